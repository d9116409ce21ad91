/** `npm start`: installs and builds what is missing, then opens the workbench. */
import { restart } from '../bin/restart.js';
import { fetchElectron } from './electron-runtime.js';
import { installAndBuild } from './checkout.js';

installAndBuild();
const args = process.argv.slice(2);
const failure = args.length === 0 && (await fetchElectron());
if (failure) {
  console.error(
    `Electron's runtime could not be downloaded (${failure}). Behind a proxy, set HTTPS_PROXY; for a mirror, ELECTRON_MIRROR.`,
  );
}
restart(args);

// npm passes a signal only to the shell between it and this script, which ends without passing it on.
const parent = process.ppid;
setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 500).unref();
