/** The built product has no way in to its parts, so a trial of those is bundled from the source. */
import { join } from 'node:path';
import { build } from 'vite';
import { alias } from '../../scripts/aliases.js';
import { scratch, timed } from './processes.js';

/** Gives a function that runs one export of `network-trials.js` in a process of its own, and returns its answer. */
export async function networkTrials() {
  await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias },
    ssr: { noExternal: true },
    build: {
      ssr: join(import.meta.dirname, 'network-trials.js'),
      outDir: scratch,
      emptyOutDir: false,
      rollupOptions: { output: { entryFileNames: 'trials.mjs' } },
    },
  });
  const script = `const trials = await import('file://' + process.argv[1]);
    console.log(JSON.stringify(trials[process.argv[2]](JSON.parse(process.argv[3]))));`;
  return (name, options) => {
    const args = [
      '--input-type=module',
      '-e',
      script,
      join(scratch, 'trials.mjs'),
      name,
      JSON.stringify(options),
    ];
    return JSON.parse(timed(process.execPath, args).stdout);
  };
}
