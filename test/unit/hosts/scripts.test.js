/** The built package as a script sees it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tryLibrary } from '../../../scripts/try-library.js';
import { ROOT, runCliJson, scratchFolder } from '../../support/cli.js';

const beamplan = createRequire(import.meta.url)('beamplan');
const { capacity, coverage, InputError, loadScenario, run, solve } = beamplan;
const paper = await loadScenario('example:paper');

/** The system's own Node where it has one, which may be older than the project's. */
const systemNode = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .map((folder) => join(folder, 'node'))
  .find(existsSync);

function project() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/beamplan'), 'junction');
  return cwd;
}

test('the documented example type-checks, runs and ends, without touching the library', async () => {
  const cwd = project();
  const home = join(cwd, 'home');
  await tryLibrary({
    cwd,
    node: systemNode ?? process.execPath,
    env: { ...process.env, BEAMPLAN_HOME: home },
  });
  expect(existsSync(home)).toBe(false);
});

test('it works from a script given on the command line, and the package’s files stay reachable', () => {
  const script = `import { loadScenario, solve } from 'beamplan';
    import 'beamplan/package.json' with { type: 'json' };
    console.log((await solve(await loadScenario('example:paper'), { schemes: ['oma-mf'] })).users.length);`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: project() });
  expect(String(printed)).toBe('84\n');
  expect(existsSync(createRequire(import.meta.url).resolve('beamplan/bin/beamplan.js'))).toBe(true);
});

test.each([
  ['solve', '--drop 2 --seed 5 --set antennas=8', { drop: 2, seed: 5, set: { antennas: 8 } }],
  [
    'run',
    '--drops 5 --sweep rateMbps=1,2 --sweep alpha=0.2,0.4',
    { drops: 5, sweep: ['rateMbps=1,2', { alpha: [0.2, 0.4] }] },
  ],
  [
    'capacity',
    '--schemes pcuc,oma-mf --vary rateMbps --max-outage 0.2 --drops 5',
    { schemes: ['pcuc', 'oma-mf'], vary: 'rateMbps', maxOutage: 0.2, drops: 5 },
  ],
  ['coverage', '--samples 500', { samples: 500 }],
])('%s gives what its command prints', async (name, flags, options) => {
  const [printed, result] = await Promise.all([
    runCliJson([name, 'example:paper', ...flags.split(' ')]),
    beamplan[name](paper, { ...options, workers: 1 }),
  ]);
  expect(JSON.stringify(result)).toBe(JSON.stringify(printed));
});

describe('bad input rejects with an InputError', () => {
  test.each([
    ['no such file', () => loadScenario('absent.json')],
    ['expected string', () => loadScenario(5)],
    ['not a Beamplan scenario', () => solve('example:paper')],
    [
      'antennas',
      () => solve({ ...paper, sites: [{ ...paper.sites[0], cells: [{ id: 'a', antennas: 0 }] }] }),
    ],
    ['no sites', () => coverage({ ...paper, sites: [], grid: null })],
    ['dorps', () => run(paper, { dorps: 5 })],
    ['schemes.0', () => run(paper, { schemes: ['best'] })],
    ['speed', () => run(paper, { sweep: { speed: [1] } })],
    ['rateMbps', () => run(paper, { sweep: { rateMbps: [-1] } })],
    ['maxOutage', () => capacity(paper, { vary: 'rateMbps' })],
  ])('%s', async (cause, call) => {
    const error = await call().catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(cause)]);
  });
});

test('a signal stops a run with its reason, and so does an error in onProgress', async () => {
  const endless = { drops: 1_000_000, workers: 1 };
  const controller = new AbortController();
  const onProgress = ({ share }) => share > 0 && controller.abort();
  await expect(run(paper, { ...endless, signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await expect(solve(paper, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
  const failing = () => expect.unreachable('from the script');
  await expect(run(paper, { ...endless, onProgress: failing })).rejects.toThrow('from the script');
});
