/** Electron's runtime is downloaded apart from its npm package. Nothing here imports `electron`, which would start that. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from './checkout.js';

const PACKAGE = join(ROOT, 'node_modules/electron');

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The installed runtime's executable, or undefined. */
export function findElectron(folder = PACKAGE) {
  const pathFile = join(folder, 'path.txt');
  const runtime = existsSync(pathFile) && join(folder, 'dist', readFileSync(pathFile, 'utf8'));
  return runtime && existsSync(runtime) ? runtime : undefined;
}

function bytesIn(folder) {
  const sizeOf = (name) => statSync(join(folder, name), { throwIfNoEntry: false });
  const files = readdirSync(folder, { recursive: true }).map(sizeOf);
  return files.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
}

/** The installer needs Node 22.12, so it gets the checkout's own Node and not the system's. */
function checkoutNode() {
  const folder = join(ROOT, 'node_modules/node');
  return join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin.node);
}

/** The installer uses a proxy only when told to, and does not know of npm's. */
function proxySettings(env) {
  const own = env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy;
  const npms = env.npm_config_https_proxy || env.npm_config_proxy;
  if (own) return { ELECTRON_GET_USE_PROXY: '1' };
  const bypassed = env.NO_PROXY || env.no_proxy || env.npm_config_noproxy || '';
  return npms ? { ELECTRON_GET_USE_PROXY: '1', HTTPS_PROXY: npms, NO_PROXY: bypassed } : {};
}

/**
 * Runs Electron's installer where there is a display to use it on, and gives up on a download that
 * stands still. Resolves to the reason if it fails.
 */
export async function fetchElectron({ folder = PACKAGE, patienceMs = 10_000 } = {}) {
  if (!hasDisplay() || findElectron(folder)) return undefined;
  const downloads = mkdtempSync(join(tmpdir(), 'beamplan-electron-'));
  const env = { ...process.env, ...proxySettings(process.env), TMPDIR: downloads, TEMP: downloads };
  const args = ['--import', new URL('explain-fetch.js', import.meta.url).href, join(folder, 'install.js')];
  const installer = spawn(checkoutNode(), args, { env, stdio: ['ignore', 'ignore', 'pipe'] });

  let received = 0;
  const watch = setInterval(() => {
    if (existsSync(join(folder, 'dist'))) return; // Unpacking.
    const bytes = bytesIn(downloads);
    if (bytes === received) installer.kill();
    else if (received === 0) console.error("Downloading Electron's runtime, this once…");
    received = bytes;
  }, patienceMs);
  try {
    const [complaint, [status]] = await Promise.all([text(installer.stderr), once(installer, 'exit')]);
    if (status === 0) return undefined;
    if (installer.killed) return `nothing arrived for ${patienceMs / 1000} s`;
    return /^\w*Error.*?: (.+)/m.exec(complaint)?.[1] ?? `its installer ended with status ${status}`;
  } catch (error) {
    return error.message;
  } finally {
    clearInterval(watch);
    rmSync(downloads, { recursive: true, force: true });
  }
}
