/** Installs and builds what a checkout lacks. It runs before anything is installed, so it uses only Node 20. */
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../', import.meta.url));

const SOURCES = [
  'src',
  'resources',
  'scripts',
  'package.json',
  'package-lock.json',
  'electron.vite.config.ts',
];
/** One file from each part of the build. */
const OUTPUTS = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html'];
/** Written by the build itself. */
const GENERATED = join('src', 'core', 'kernels', 'compiled.ts');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs npm with its output on standard error, and ends the process if it fails. */
export function npm(command, cwd = ROOT) {
  const { npm_node_execpath: node, npm_execpath: script } = process.env;
  // Below errors, npm warns of each package that wants a newer Node than the system's; the `node` package is that Node.
  const args = ['--loglevel=error', ...command, '--global=false', '--no-audit', '--no-fund'];
  const options = { cwd, stdio: ['ignore', 2, 2] };
  const { status } =
    node && script?.endsWith('npm-cli.js')
      ? spawnSync(node, [script, ...args], options)
      : spawnSync(`npm ${args.join(' ')}`, { ...options, shell: true });
  if (status !== 0) fail(`"npm ${command.join(' ')}" failed; its messages are above.`);
}

/** Whether npm's own record of a finished installation has every package of the lockfile at its version. */
export function isInstalled(root = ROOT) {
  const read = (file) => JSON.parse(readFileSync(join(root, file), 'utf8')).packages;
  const record = 'node_modules/.package-lock.json';
  if (![record, 'node_modules/node/bin/node'].every((file) => existsSync(join(root, file)))) return false;
  const installed = read(record);
  return Object.entries(read('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

export function isBuilt(root = ROOT) {
  const modifiedMs = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const builtMs = Math.min(...OUTPUTS.map(modifiedMs));
  const isOlder = (path) =>
    path === GENERATED ||
    (modifiedMs(path) < builtMs &&
      (!statSync(join(root, path)).isDirectory() ||
        readdirSync(join(root, path)).every((name) => isOlder(join(path, name)))));
  return SOURCES.every(isOlder);
}

export function installAndBuild() {
  if (parseInt(process.versions.node) < 20)
    fail(`Beamplan needs Node 20 or newer; this is ${process.version}.`);
  if (!isInstalled()) install();
  if (isBuilt()) return;
  console.error('Building Beamplan…');
  npm(['run', 'build', '--silent']);
}

function install() {
  const existing = lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false });
  if (existing?.isSymbolicLink()) {
    console.error(
      'node_modules is out of date, but it is a link to a shared folder, so it is left as it is.',
    );
    return;
  }
  console.error('Installing what Beamplan needs…');
  // "npm ci" empties node_modules, and Windows cannot delete the Node in there that runs this script.
  const verb = existing && process.platform === 'win32' ? 'install' : 'ci';
  // Only `node` needs its script. From a lockfile npm would also run node-gyp for better-sqlite3, which
  // ships its binary, and fail on a machine without a compiler.
  npm([verb, '--include=dev', '--ignore-scripts']);
  npm(['rebuild', 'node', '--ignore-scripts=false']);
}
