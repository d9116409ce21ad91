/** The launcher on an old Node, and the scripts behind `npm start`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fetchElectron, findElectron } from '../../../scripts/electron-runtime.js';
import { isBuilt, isInstalled } from '../../../scripts/checkout.js';
import { BIN, scratchFolder } from '../../support/cli.js';

function write(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof contents === 'string' ? contents : JSON.stringify(contents));
  }
  return folder;
}

describe.skipIf(process.platform === 'win32')('on Node 20, the launcher', () => {
  const AS_NODE_20 = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"20.0.0"})';

  function launch(...args) {
    const env = { ...process.env, BEAMPLAN_HOME: scratchFolder() };
    const child = spawn(process.execPath, ['--import', AS_NODE_20, BIN, ...args], { env });
    onTestFinished(() => void child.kill());
    return child;
  }

  test('passes on arguments, messages and the exit status', async () => {
    const child = launch('solve', 'two words.json');
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('two words.json')]);
  });

  test.each([
    ['SIGTERM', [0, null]],
    ['SIGKILL', [null, 'SIGKILL']],
  ])('leaves no server behind after %s', async (signal, ending) => {
    const child = launch('serve');
    await once(child.stdout, 'data');
    child.kill(signal);
    // The streams close only when the restarted process, which shares them, has ended too.
    expect(await once(child, 'close')).toEqual(ending);
  });

  test('leaves no child computing when it is killed, though the child’s main thread is busy', async () => {
    const child = launch('coverage', 'example:paper', '--samples', '10000000');
    await once(child.stderr, 'data');
    child.kill('SIGKILL');
    expect(await text(child.stdout)).toBe('');
  });
});

test('a checkout counts as installed only with the lockfile’s versions', () => {
  const packages = (version) => ({ 'node_modules/a': { version } });
  const lock = {
    packages: { '': {}, ...packages('2.0.0'), 'node_modules/mac-only': { version: '1.0.0', optional: true } },
  };
  const root = write(scratchFolder(), { 'package-lock.json': lock, 'node_modules/node/bin/node': '' });
  const installing = (version) =>
    write(root, { 'node_modules/.package-lock.json': { packages: packages(version) } });
  expect([isInstalled(root), isInstalled(installing('1.0.0')), isInstalled(installing('2.0.0'))]).toEqual([
    false,
    false,
    true,
  ]);
});

test('a checkout counts as built only while no source is newer than the build', () => {
  const sources = [
    'src/core/a.ts',
    'resources/a',
    'scripts/a',
    'package.json',
    'package-lock.json',
    'electron.vite.config.ts',
  ];
  const outputs = ['out/main/cli.js', 'out/preload/preload.cjs', 'out/renderer/index.html'];
  const root = scratchFolder();
  function writeLater(paths, seconds) {
    const time = Date.now() / 1000 + seconds;
    for (const path of paths) utimesSync(join(write(root, { [path]: '' }), path), time, time);
    return isBuilt(root);
  }
  expect([writeLater(sources, 0), writeLater(outputs, 100), writeLater([sources[0]], 200)]).toEqual([
    false,
    true,
    false,
  ]);
});

describe('fetching Electron with a stand-in for its installer', () => {
  async function install(script, patienceMs) {
    vi.stubEnv('DISPLAY', ':99');
    onTestFinished(() => vi.unstubAllEnvs());
    const folder = write(scratchFolder(), { 'install.js': script, 'dist-to-be/electron': '' });
    await fetchElectron({ folder, patienceMs });
    return findElectron(folder);
  }

  test('finds the runtime that it leaves', async () => {
    const script = `process.chdir(__dirname); const fs = require('fs');
      fs.renameSync('dist-to-be', 'dist'); fs.writeFileSync('path.txt', 'electron');`;
    expect(await install(script, 60_000)).toMatch(/dist.electron$/);
  });

  test('gives up on a download that stands still', async () => {
    expect(await install('setInterval(() => {}, 1000)', 20)).toBeUndefined();
  });
});
