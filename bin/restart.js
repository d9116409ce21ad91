/** Runs the command line in a new process, under a Node that is new enough, and ends as it ends. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const LAUNCHER = fileURLToPath(new URL('beamplan.js', import.meta.url));
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** This Node from version 22 on, and otherwise that of the `node` package, whose install script fetches it. */
function modernNode() {
  if (parseInt(process.versions.node) >= 22) return process.execPath;
  const require = createRequire(import.meta.url);
  const manifests = require.resolve.paths('node').map((folder) => join(folder, 'node/package.json'));
  const manifest = manifests.find(existsSync);
  const node = manifest && join(dirname(manifest), require(manifest).bin.node);
  if (node && existsSync(node)) return node;
  console.error(
    `Error: Beamplan needs a newer Node than ${process.version}, and the one it installs for itself is missing. ` +
      'Install Beamplan again with install scripts allowed, or use Node 22 or newer.',
  );
  process.exit(1);
}

export function restart(args) {
  const child = spawn(modernNode(), [LAUNCHER, ...args], {
    stdio: 'inherit',
    env: { ...process.env, BEAMPLAN_LAUNCHER: String(process.pid) },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    if (signal === null) process.exit(status);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}
