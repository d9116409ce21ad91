import vue from '@vitejs/plugin-vue';
import { defineConfig, type UserConfig } from 'electron-vite';
import { alias } from './scripts/aliases.js';

const aliases = Object.entries(alias).map(([find, replacement]) => ({ find, replacement }));

/** On a slow machine the bundler would otherwise print where its time went. */
const checks = { bundlerTimings: false };

/** Node pays for each file that it opens, so what is loaded together goes in one, with all that it imports. */
const GROUPS = [
  {
    name: 'engine',
    test: /core[\\/](model|text|kernels|channel|solver|scenario[\\/](?!problems|examples)|analysis[\\/]statistics)/,
  },
  { name: 'study', test: /analysis[\\/]study[\\/](chunk|result)/ },
  { name: 'tasks', test: /jobs[\\/](tasks|blob-requests|machine)/ },
  { name: 'jobs', test: /main[\\/](kinds|scripting[\\/]requests|jobs[\\/](run-job|workers))/ },
  { name: 'commands', test: /main[\\/]cli[\\/](job|options|exports|running)\./ },
];

const main: UserConfig['main'] = {
  // fflate's entry for Node declares `require`, as the bundler does. The other has all that is used.
  resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }, ...aliases] },
  build: {
    // Every command and worker loads these. Bundled, and cut down to what is used, they load several times faster.
    externalizeDeps: {
      exclude: [
        'zod',
        '@noble/hashes',
        'fflate',
        'proj4',
        'simple-statistics',
        'commander',
        'chardet',
        'cli-table3',
        'fastest-levenshtein',
        'quick-lru',
      ],
    },
    rollupOptions: {
      checks,
      input: {
        desktop: 'src/main/desktop/index.ts',
        cli: 'src/main/cli/index.ts',
        beamplan: 'src/main/scripting/index.ts',
        worker: 'src/main/jobs/worker.ts',
      },
      output: {
        // Chunks sit beside the entries, so that any module finds worker.js from its own URL.
        chunkFileNames: 'chunk-[name]-[hash].js',
        codeSplitting: { groups: GROUPS },
        // Node reads a file that is all ASCII much faster. Names and lines stay, for stack traces.
        minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
        comments: { legal: true, annotation: false, jsdoc: false },
      },
    },
  },
};

const preload: UserConfig['preload'] = {
  resolve: { alias },
  build: {
    // A sandboxed preload must be one CommonJS file.
    externalizeDeps: false,
    rollupOptions: {
      checks,
      input: { preload: 'src/main/desktop/preload.ts' },
      output: { format: 'cjs', entryFileNames: '[name].cjs' },
    },
  },
};

const renderer: UserConfig['renderer'] = {
  resolve: { alias },
  plugins: [vue()],
  worker: { format: 'es' },
  // The page is read from the local disk, where one large script costs nothing.
  build: { minify: true, chunkSizeWarningLimit: 4000, rollupOptions: { checks } },
};

export default defineConfig(({ mode }) =>
  mode === 'backend' ? { main, preload } : { main, preload, renderer },
);
