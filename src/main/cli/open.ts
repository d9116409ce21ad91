/** `beamplan` alone: the desktop app where it can run, and otherwise the same workbench in a browser. */
import { shellWord } from '@core/presentation/report/command';
import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printNote } from './output';
import { serve } from './serve';
import { STOP_SIGNALS } from './signals';

const PACKAGE_ROOT = join(import.meta.dirname, '../..');

/** An app that fails this soon never showed its window. */
const START_UP_MS = 10_000;
const LONGEST_COMPLAINT = 10_000;

export function register(program: Command): void {
  program
    .command('open')
    .description('open the workbench: as a desktop app where it can, otherwise in the browser')
    .action(openWorkbench);
}

async function openWorkbench(): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const hasDisplay = process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);
  const obstacle = hasDisplay ? await runDesktop() : 'There is no display for the desktop app';
  if (obstacle === null) return;
  printNote(`${obstacle}, so Beamplan is serving the same workbench to your browser.`);
  await serve({ open: hasDisplay });
}

/** Reads what Electron's installer leaves behind, because importing `electron` here would start a download. */
function findRuntime(): string | null {
  const folder = join(PACKAGE_ROOT, 'node_modules/electron');
  const pathFile = join(folder, 'path.txt');
  const runtime = join(
    process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'),
    existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron',
  );
  return existsSync(runtime) ? runtime : null;
}

/** Ubuntu 24.04 denies the sandbox its user namespaces. Chromium then needs its helper to be setuid root. */
function sandboxRemedy(complaint: string, runtime: string): string | null {
  if (!/SUID sandbox helper|No usable sandbox/.test(complaint)) return null;
  const helper = shellWord(join(dirname(runtime), 'chrome-sandbox'));
  return `this system blocks its sandbox; install the .deb, or run: sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}

/** Resolves to null once the app has run and closed, or to the reason why it could not start. */
function runDesktop(): Promise<string | null> {
  const runtime = findRuntime();
  if (runtime === null) return Promise.resolve("Electron's runtime is not installed");

  const startedAt = performance.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const app = spawn(runtime, [PACKAGE_ROOT], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const forward = (signal: NodeJS.Signals) => app.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  let complaint = '';
  app.stderr.on('data', (chunk) => (complaint = (complaint + chunk).slice(-LONGEST_COMPLAINT)));
  app.on('error', (error) => (complaint = error.message));

  return new Promise((resolve, reject) => {
    app.on('close', (status, signal) => {
      for (const stop of STOP_SIGNALS) process.off(stop, forward);
      const cause =
        sandboxRemedy(complaint, runtime) ||
        complaint.trim().split('\n').at(-1) ||
        signal ||
        `exit status ${status}`;
      if (status === 0 || app.killed) resolve(null);
      else if (performance.now() - startedAt < START_UP_MS)
        resolve(`The desktop app could not start (${cause})`);
      else reject(new Error(`The desktop app stopped unexpectedly (${cause}).`));
    });
  });
}
