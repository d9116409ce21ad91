import { isSearch, SCHEME_IDS } from '@core/model/schemes';
import { once } from 'node:events';
import { linkSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { ROOT, runCli, runCliJson, scratchFolder, startCli } from '../../support/cli.js';

const CASES = join(ROOT, 'test/fixtures/cases');
const SMALL = join(CASES, 'mixed-rates/scenario.json');
const LONG_OUTPUT = ['solve', 'example:paper', '--set', 'antennas=64', '--schemes', 'oma-mf,oma-zf'];

/** A file that holds the small case after `change`. */
function changed(change) {
  const scenario = JSON.parse(readFileSync(SMALL, 'utf8'));
  const path = join(scratchFolder(), 'changed.json');
  writeFileSync(path, change(scenario) ?? JSON.stringify(scenario));
  return path;
}

describe.concurrent('the link that a result names', () => {
  const few = ['--schemes', 'oma-mmse', '--drops', 2, '--workers', 1];

  test('is every one that a study sweeps, with the remark on MMSE', async () => {
    const { stdout } = await runCli(['run', SMALL, '--sweep', 'link=ideal,practical', ...few]);
    expect(stdout).toMatch(/This holds on the ideal link: .*; and on the practical link: 60%/);
    expect(stdout).toContain('Local is the tuned form');
  });

  test('has no value for the setting that a capacity search varies', async () => {
    const question = ['--set', 'link=practical', '--vary', 'channelError', '--max-outage', '90%'];
    const { link } = await runCliJson(['capacity', SMALL, ...question, ...few]);
    expect(link).toMatch(/1% of each cancelled signal left, and the channel error as varied$/);
  });

  test('is that of each side of a comparison', async () => {
    const practical = changed((scenario) => void (scenario.link = 'practical'));
    const { link } = await runCliJson(['diff', SMALL, practical, ...few]);
    expect(link).toMatch(/^the practical link: .*\. The baseline is on the ideal link/);
  });
});

describe.concurrent('solve', () => {
  test('gives a stored case’s answers as JSON, with unit-norm beams', async () => {
    const expected = JSON.parse(readFileSync(join(CASES, 'mixed-rates/expected.json'), 'utf8'));
    const result = await runCliJson([
      'solve',
      SMALL,
      '--channels',
      join(CASES, 'mixed-rates/channels.npy'),
      '--verify',
    ]);
    expect(Object.keys(result.schemes)).toEqual(SCHEME_IDS);
    for (const [id, { totalPowerW, beams }] of Object.entries(result.schemes)) {
      if (!isSearch(id) && id !== 'scheduled')
        expect(totalPowerW / expected.schemes[id].totalPowerW).toBeCloseTo(1, 3);
      for (const { re, im } of beams) expect(Math.hypot(...re, ...im)).toBeCloseTo(1, 9);
      expect(result.verification[id].passed).toBe(true);
    }
  });

  test('leads on to the optimiser with the same file, settings and seed', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "north's net.json"), readFileSync(SMALL));
    const flags = ['--set', 'budgetW=1e-9', '--seed', '7'];
    const { stdout } = await runCli(['solve', "north's net.json", '--schemes', 'pcuc', ...flags], { cwd });
    expect(stdout).toContain(
      `beamplan optimise 'north'\\''s net.json' ${flags.join(' ')} --scheme pcuc --change`,
    );
  });

  test('prints the verdict and a ranked table, and keeps users’ text from driving the terminal', async () => {
    const path = changed((scenario) => void (scenario.name = 'Red\u001b[31m'));
    const options = ['--schemes', 'noma,OMA-MF', '--seed', '5,000', '--drop', 2, '--engine', 'reference'];
    const { status, stdout } = await runCli(['solve', path, ...options]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Red\\x1b\[31m: seed 5000, drop 2/);
    expect(stdout).toMatch(/ serves .*─\nMISO-(OMA-MF|NOMA) +\d+ of \d+ +[\d.]+ .?W /s);
    expect(stdout).not.toContain('PCUC');
  });

  test('sends all of a long output down a pipe', async () => {
    const { schemes } = await runCliJson(LONG_OUTPUT);
    expect(JSON.stringify(schemes).length).toBeGreaterThan(300_000);
    expect(schemes['oma-mf'].beams[0].re).toHaveLength(64);
  });

  test('is quiet when the reader stops reading', async () => {
    const { child, exited } = startCli([...LONG_OUTPUT, '--json']);
    child.stdout.destroy();
    expect([await text(child.stderr), (await exited).status]).toEqual(['', 0]);
  });

  test('reads the file that `examples` prints as the example itself', async () => {
    const { stdout } = await runCli(['examples', 'overloaded']);
    const [fromFile, fromName] = await Promise.all(
      [changed(() => stdout), 'example:overloaded'].map((source) => runCliJson(['solve', source])),
    );
    expect(fromFile).toEqual(fromName);
  });
});

test.concurrent.each([
  ['an unknown command', () => ['slove'], /unknown command 'slove'.*solve/s],
  ['an unknown scheme', () => ['solve', SMALL, '--schemes', 'best'], /no scheme "best".*pcuc/],
  ['a fractional seed', () => ['solve', SMALL, '--seed', '1.5'], /--seed.*whole number/],
  ['a setting without a value', () => ['solve', SMALL, '--set', 'alpha'], /NAME=VALUE/],
  [
    'a comma that reads two ways',
    () => ['solve', SMALL, '--set', 'usersPerCell=1,000'],
    /may mean 1000 or 1\./,
  ],
  ['an example without its prefix', () => ['solve', 'paper'], /write example:paper/],
  [
    'a key given twice',
    () => ['solve', changed(() => '{"name": "{\\"", "radio": {"name": 1},\n"name": ""}')],
    /changed\.json, line 2, column 1: the key "name" is given twice/,
  ],
  [
    'no room for users',
    () => ['solve', changed((scenario) => void (scenario.randomUsers = { perCell: 1, minDistanceM: 9000 }))],
    /changed\.json: randomUsers\.minDistanceM/,
  ],
  [
    'two results in one file',
    () => ['run', SMALL, '--out', join(SMALL, 'both'), '--csv', `${SMALL}/./both`],
    /--out and --csv both name/,
  ],
  [
    'no room for a study’s users',
    () => ['run', changed((scenario) => void (scenario.randomUsers = { perCell: 1, minDistanceM: 9000 }))],
    /changed\.json: randomUsers\.minDistanceM/,
  ],
  [
    'a range that reads two ways',
    () => ['run', SMALL, '--sweep', 'budgetW=1,000:2,000:500'],
    /may mean 1000 or 1\./,
  ],
  ['a file for a folder', () => ['paper', '--out', SMALL], /it is a file\. Name a folder/],
  ['a missing file', () => ['solve', 'absent.json'], /absent\.json: there is no such file/],
  ['bad JSON', () => ['solve', changed(() => '{\n"format": }')], /changed\.json.*line 2/],
  [
    'a negative rate',
    () => ['solve', changed(({ users }) => void (users[1].rateMbps = -1))],
    /changed\.json.*rateMbps/,
  ],
  [
    'channels of the wrong shape',
    () => ['solve', SMALL, '--channels', join(CASES, 'overloaded/channels.npy')],
    /channels\.npy.*shape/,
  ],
  [
    'an export that cannot be written',
    () => ['solve', SMALL, '--csv', join(SMALL, 'a.csv')],
    /Cannot write .*a\.csv/,
  ],
  ['a backup that is none', () => ['restore', SMALL], /scenario\.json is not a Beamplan backup/],
])('%s gets one message and status 2', async (_name, args, message) => {
  const { status, stdout, stderr } = await runCli(args());
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^Error: .*\n(\(Did you mean.*\n)?$/);
});

test.concurrent.for([
  ['run', '--out'],
  ['solve', '--pdf'],
  ['coverage', '--csv'],
  ['export', '--geojson'],
  ['merge', '--out'],
])('%s %s does not write over its input, even by another name', async ([command, flag], { expect }) => {
  const path = changed(() => undefined);
  const before = readFileSync(path, 'utf8');
  linkSync(path, `${path}.link`);
  const { status, stderr } = await runCli([command, path, flag, `${path}.link`]);
  expect([status, readFileSync(`${path}.link`, 'utf8')]).toEqual([2, before]);
  expect(stderr).toContain(`${flag} would overwrite ${path}`);
});

test.concurrent('a backup does not replace the library’s log', async ({ expect }) => {
  const home = scratchFolder();
  const { status, stderr } = await runCli(['backup', join(home, 'library.sqlite-wal')], { home });
  expect([status, stderr]).toEqual([2, expect.stringContaining('is the library itself')]);
});

test.concurrent('the help lists every command', async () => {
  const { status, stdout } = await runCli(['--help']);
  expect(status).toBe(0);
  for (const command of [
    'serve',
    'solve',
    'run',
    'merge',
    'import',
    'coverage',
    'capacity',
    'backup',
    'restore',
  ]) {
    expect(stdout).toMatch(new RegExp(`^  ${command} `, 'm'));
  }
});

test.concurrent.skipIf(process.platform !== 'linux').for([
  ['no display', {}, 'There is no display'],
  ['no runtime', { DISPLAY: ':99' }, "Electron's runtime is not installed"],
  [
    'a runtime that fails',
    { DISPLAY: ':99', runtime: '#!/bin/sh\necho no libgtk >&2; exit 127' },
    'could not start (no libgtk)',
  ],
  [
    'a blocked sandbox',
    {
      DISPLAY: ':99',
      runtime: '#!/bin/sh\necho "FATAL: The SUID sandbox helper binary\n#0 trace" >&2; exit 133',
    },
    'sudo chmod 4755',
  ],
])(
  'with %s, `beamplan` says so in one line and serves the workbench',
  async ([, { runtime, ...env }, reason], { onTestFinished }) => {
    const dist = scratchFolder();
    if (runtime) writeFileSync(join(dist, 'electron'), runtime, { mode: 0o755 });
    // With an empty PATH no browser can be opened.
    const { child } = startCli([], {
      env: {
        DISPLAY: '',
        WAYLAND_DISPLAY: '',
        PATH: '',
        BROWSER: '',
        ELECTRON_OVERRIDE_DIST_PATH: dist,
        ...env,
      },
    });
    onTestFinished(() => void child.kill());
    const stderr = text(child.stderr);
    const [address] = await once(child.stdout, 'data');
    expect(await (await fetch(String(address).trim())).text()).toContain('<title>Beamplan');
    child.kill();
    const [line] = (await stderr).split('\n');
    expect(line).toContain(reason);
    expect(line).toMatch(/serving the same workbench to your browser\.$/);
  },
);
