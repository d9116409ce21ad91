/** Work that is interrupted, or whose disk fills up. */
import { middleOf } from '@core/analysis/study/timing';
import { loadExample } from '@core/scenario/examples';
import { parseScenario, readScenario, writeScenario } from '@core/scenario/parse';
import { countUsers } from '@core/scenario/traffic';
import { Pace } from '@main/jobs/pace';
import { Pool } from '@main/jobs/pool';
import { RunReader } from '@main/jobs/run-reader';
import { Runs } from '@main/jobs/runs';
import { openLibrary } from '@main/store/database';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WORKER_FILE } from '../../support/backend.js';
import { BIN, runCli, scratchFolder, startCli } from '../../support/cli.js';
import { SMALL, studySpec } from './specs.js';

const PATIENTLY = { timeout: 100_000, interval: 20 };
const onWindows = process.platform === 'win32';

function folderWithScenario() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'small.json'), writeScenario(SMALL));
  return cwd;
}

const keptChunks = (path) =>
  existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')).drops?.length ?? 0) : 0;

/** Stops a command once its file holds more drops than it did. */
async function interrupt(args, cwd, file, signal) {
  const before = keptChunks(join(cwd, file));
  const { child, exited } = startCli(args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const said = text(child.stderr);
  await vi.waitUntil(() => keptChunks(join(cwd, file)) > before, PATIENTLY);
  child.kill(signal);
  expect((await exited).signal).toBe(signal);
  return said;
}

describe.skipIf(onWindows)('run --out', () => {
  test('survives a kill, and resumes to the bytes of an unbroken run', async () => {
    const [cwd, unbroken] = [scratchFolder(), scratchFolder()];
    const args = 'run example:paper --drops 800 --tuning-drops 10 --json --out a.json --csv a.csv'.split(' ');
    const expected = runCli([...args, '--workers', 1], { cwd: unbroken });
    await interrupt([...args, '--workers', 1], cwd, 'a.json', 'SIGKILL');
    expect((await runCli(['merge', 'a.json'], { cwd })).stderr).toContain('beamplan resume a.json');

    const resumed = await runCli(['resume', 'a.json', '--workers', 2], { cwd });
    expect([resumed.status, resumed.stdout]).toEqual([0, (await expected).stdout]);
    expect(readdirSync(cwd).filter((name) => !name.startsWith('.'))).toEqual(['a.csv', 'a.json']);
    for (const name of ['a.json', 'a.csv'])
      expect(readFileSync(join(cwd, name), 'utf8')).toBe(readFileSync(join(unbroken, name), 'utf8'));
    expect((await runCli(['resume', 'a.json', '--json'], { cwd })).stdout).toBe(resumed.stdout);
  });

  test('leaves an earlier file whole after Ctrl+C, and goes on from its drops when run again', async () => {
    const cwd = folderWithScenario();
    writeFileSync(join(cwd, 'a.json'), 'earlier');
    const args = 'run small.json --drops 1000000 --workers 1 --out a.json'.split(' ');
    expect(await interrupt(args, cwd, 'a.json.unfinished', 'SIGINT')).toContain('"beamplan resume a.json"');
    const kept = JSON.parse(readFileSync(join(cwd, 'a.json.unfinished'), 'utf8')).drops;
    expect(await interrupt(args, cwd, 'a.json.unfinished', 'SIGTERM')).toContain('Going on from');
    const later = JSON.parse(readFileSync(join(cwd, 'a.json.unfinished'), 'utf8')).drops;
    expect(later.slice(0, kept.length)).toEqual(kept);
    expect(readFileSync(join(cwd, 'a.json'), 'utf8')).toBe('earlier');
  });

  test('fails plainly when its file cannot grow, and leaves no file cut short', () => {
    const cwd = folderWithScenario();
    const command = [
      process.execPath,
      BIN,
      ...'run small.json --drops 1000000 --workers 1 --out a.json'.split(' '),
    ];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...command], {
      cwd,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write a.json: the disk is full')]);
    for (const name of readdirSync(cwd))
      expect(() => JSON.parse(readFileSync(join(cwd, name), 'utf8'))).not.toThrow();
  });
});

test.each([
  [
    'takes no more pages',
    (db) => `max_page_count = ${db.pragma('page_count', { simple: true })}`,
    /disk .* is full/,
  ],
  ['takes no write at all', () => 'query_only = ON', /read-only/],
])('a study fails plainly when the library %s, and resumes once it does', async (_, limit, message) => {
  const { db } = openLibrary(scratchFolder());
  const pool = new Pool({ size: 1, workerFile: WORKER_FILE });
  onTestFinished(() => db.close());
  onTestFinished(() => pool.close());
  const context = {
    db,
    pools: { study: pool, background: pool },
    emit: vi.fn(),
    onRestore() {},
    onClose: (close) => onTestFinished(close),
  };
  const runs = new Runs(context);
  const { id } = await runs.start({ kind: 'study', spec: studySpec({ drops: 1_000_000 }) }, 'Run');
  db.pragma(limit(db));
  await vi.waitUntil(() => runs.list()[0].status !== 'running', PATIENTLY);
  const failed = { status: 'failed', error: expect.stringMatching(message) };
  expect(await new RunReader(context).get(id)).toMatchObject(failed);
  expect(context.emit).toHaveBeenLastCalledWith('runs.changed', {
    id,
    entry: expect.objectContaining(failed),
  });

  db.exec('PRAGMA max_page_count = 1000000; PRAGMA query_only = OFF');
  const { progress } = runs.list()[0];
  runs.resume(id);
  await vi.waitUntil(() => runs.list()[0].progress > progress, PATIENTLY);
  expect(runs.list()).toMatchObject([{ status: 'running', error: null }]);
});

test('serve says why the library cannot be used, and leaves it alone', async () => {
  const home = scratchFolder();
  writeFileSync(join(home, 'library.sqlite'), '');
  const { child, exited } = startCli(['serve'], { home });
  await once(child.stdout, 'data');
  child.kill();
  expect(await text(child.stderr)).toMatch(/Warning: The library .* cut to 0 bytes/);
  await exited;
  expect(readFileSync(join(home, 'library.sqlite'))).toHaveLength(0);
});

test('a scenario nested too deeply, or within itself, is bad input', () => {
  const deep = `{"format":"beamplan-scenario","version":1,"sites":${'['.repeat(50_000)}${']'.repeat(50_000)}}`;
  const circular = { ...SMALL };
  circular.users = [circular];
  for (const read of [() => readScenario(Buffer.from(deep), 'a.json'), () => parseScenario(circular)])
    expect(read).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringContaining('deep') }),
    );
});

describe('the time left', () => {
  function clockedPace() {
    let seconds = 0;
    const pace = new Pace(0, () => 1000 * seconds);
    return {
      pace,
      leftAt(now, share) {
        seconds = now;
        if (share !== undefined) pace.advance(share);
        return pace.progress.secondsLeft;
      },
    };
  }

  test('leaves out what an earlier attempt did, the start of the workers, and their first few steps', () => {
    const { leftAt } = clockedPace();
    expect([leftAt(0, 0.49), leftAt(0.5, 0.5)]).toEqual([null, null]);
    expect([leftAt(1.5, 0.55), leftAt(2, 0.575)]).toEqual([null, null]);
    expect(leftAt(2.5, 0.6)).toBeCloseTo(8);
  });

  test('is the estimate until every worker has ended a step, and grows when they are late', () => {
    const { pace, leftAt } = clockedPace();
    leftAt(0, 0);
    pace.estimate = { seconds: 3000, roundShare: 0.02 };
    expect(leftAt(3)).toBeCloseTo(2997);
    expect(leftAt(90, 0.01)).toBeCloseTo(4410);
    expect(leftAt(100, 0.02)).toBeCloseTo(4900);
  });

  test('is estimated from the middle of a network, under the same load', () => {
    const paper = loadExample('paper');
    const middle = middleOf(paper, 3);
    expect([middle.sites.length, middle.sites[0], countUsers(middle)]).toEqual([3, paper.sites[0], 36]);
  });

  test('reaches a pipe before the first drop of a large network has ended', async () => {
    const cwd = scratchFolder();
    const sites = Array.from({ length: 900 }, (_, i) => ({
      id: `s${i}`,
      xM: 500 * (i % 30),
      yM: 500 * Math.floor(i / 30),
      cells: [{ id: `c${i}` }],
    }));
    writeFileSync(
      join(cwd, 'large.json'),
      writeScenario(
        parseScenario({ format: 'beamplan-scenario', version: 1, sites, randomUsers: { perCell: 8 } }),
      ),
    );
    const { child } = startCli(['run', 'large.json', '--workers', 1], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    let said = '';
    child.stderr.on('data', (chunk) => (said += chunk));
    await vi.waitUntil(() => said.includes('left'), PATIENTLY);
    expect(said).toMatch(/^0 of 1,000 drops, about \d+ (h|min|days).* left$/m);
  });
});
