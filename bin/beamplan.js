#!/usr/bin/env node
/** Starts the command line, under the Node of the `node` package where the system's is too old for SQLite. */
import { existsSync } from 'node:fs';
import module from 'node:module';

const cli = new URL('../out/main/cli.js', import.meta.url);

if (!existsSync(cli)) {
  console.error('Error: Beamplan has not been built. Run "npm start" in its folder.');
  process.exitCode = 1;
} else if (parseInt(process.versions.node) < 22) {
  const { restart } = await import('./restart.js');
  restart(process.argv.slice(2));
} else {
  const launcher = Number(process.env.BEAMPLAN_LAUNCHER);
  if (launcher) {
    delete process.env.BEAMPLAN_LAUNCHER;
    const { Worker } = await import('node:worker_threads');
    new Worker(new URL('watch-launcher.js', import.meta.url), { workerData: launcher }).unref();
  }
  module.enableCompileCache?.();
  await import(cli);
}
