/** What each accelerator of power control earns. The built product has no switches, so this bundles the source. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { alias } from '../scripts/aliases.js';
import { scratch } from './support/processes.js';

export default async function measure() {
  await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias },
    ssr: { noExternal: true },
    build: {
      ssr: join(import.meta.dirname, 'support/without-accelerators.js'),
      outDir: scratch,
      emptyOutDir: false,
      rollupOptions: { output: { entryFileNames: 'trials.mjs' } },
    },
  });
  const { measureAll } = await import(pathToFileURL(join(scratch, 'trials.mjs')));
  return measureAll();
}
