import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.js';

const NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only src/main runs on Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only src/main/desktop imports electron.' };
const VUE = { regex: '^(vue|pinia|@vueuse/.*)$', message: 'Only src/renderer uses Vue.' };
const MAIN = { regex: '(^@|\\.\\./)main/', message: 'Reach the backend through core/api.' };
const RENDERER = { regex: '(^@|\\.\\./)renderer/', message: 'Nothing imports the renderer.' };
const KERNELS = {
  regex: '/kernels/',
  message: 'The reference engine and the audit share no code with the fast engine.',
};

/** The folders of src/core, top row first. Each imports only from the rows below its own, types included. */
const CORE_ROWS = [
  ['api'],
  ['presentation'],
  ['planning'],
  ['analysis'],
  ['solver', 'reference', 'channel', 'formats'],
  ['scenario'],
  ['ground'],
  ['geometry', 'kernels'],
  ['text'],
  ['model'],
];

/** The same for src/renderer. The files at its top start the page, or reach the backend. */
const WINDOW_ROWS = [
  ['shell'],
  ['history', 'compare', 'library'],
  ['kinds', 'plan'],
  ['study', 'improve', 'calibration'],
  ['runs', 'import', 'export'],
  ['edits'],
  ['map'],
  ['stores'],
  ['ui'],
];

const zonesOf = (root, rows, forAll = []) =>
  rows.flatMap((row, depth) =>
    row.map((folder) => ({
      target: `${root}/${folder}`,
      from: root,
      except: [folder, ...rows.slice(depth + 1).flat(), ...forAll].map((allowed) => `./${allowed}`),
      message: `${folder} imports only from the rows below it.`,
    })),
  );

const zones = [
  ...zonesOf('src/core', CORE_ROWS),
  ...zonesOf('src/renderer', WINDOW_ROWS, ['bridge.ts', 'blobs.ts']),
];

const layer = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default ts.config(
  { ignores: ['out', 'release', '.cache', 'test-results', 'src/core/kernels/compiled.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      'vue/no-v-html': 'error',
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**', 'bench/**', 'scripts/**'], languageOptions: { globals: globals.browser } },
  layer('src/core/**', NODE, ELECTRON, VUE, MAIN, RENDERER),
  layer('src/core/reference/**', NODE, ELECTRON, VUE, MAIN, RENDERER, KERNELS),
  {
    files: ['src/core/**', 'src/renderer/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver({ project: 'tsconfig.node.json' })],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { zones }] },
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'local/no-import-cycle': 'error' },
  },
  layer('src/main/**', ELECTRON, VUE, RENDERER),
  layer('src/main/desktop/**', VUE, RENDERER),
  layer('src/renderer/**', NODE, ELECTRON, MAIN),
  {
    files: ['src/core/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'] },
  },
  {
    files: ['src/renderer/**'],
    rules: { 'no-restricted-globals': ['error', 'alert', 'confirm', 'prompt', 'process', 'Buffer'] },
  },
  // AssemblyScript's 64-bit integer literals are exact, whatever JavaScript would make of them.
  { files: ['src/core/kernels/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
);
