import { studyResult } from '@core/analysis/study/result';
import { runCapacity } from '@main/jobs/capacity-run';
import { ownThreadSolver } from '@main/jobs/chunks';
import { createBackend } from '@main/backend';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startBackend, WORKER_FILE } from '../../support/backend.js';
import { scratchFolder } from '../../support/cli.js';
import { Server } from '../../support/server.js';
import { capacitySpec, SMALL, solveHere, studySpec } from './specs.js';

/** More drops than any test waits for. */
const ENDLESS = studySpec({ drops: 1_000_000 });

const unbroken = async (spec) => studyResult(await solveHere(spec));
const start = async (call, spec, kind = 'study') =>
  (await call('runs.start', { kind, spec, name: 'Run' })).id;
const dropsOf = (run) => run.result?.points[0].drops ?? 0;

function until(call, id, isReached) {
  const check = async () => {
    const run = await call('runs.get', { id });
    if (run.status === 'failed') expect.soft(run.error).toBeNull();
    return (run.status === 'failed' || isReached(run)) && run;
  };
  return vi.waitUntil(check, { timeout: 100_000, interval: 100 });
}

const untilDone = (call, id) => until(call, id, (run) => run.status === 'done');
const untilBeyond = (call, id, drops) => until(call, id, (run) => dropsOf(run) > drops);

/** Stops an endless run, and checks that its drops so far are those of an unbroken one. */
async function expectUnbrokenSoFar(call, id) {
  await call('runs.cancel', { id });
  const run = await call('runs.get', { id });
  expect(run.status).toBe('cancelled');
  expect(run.result).toEqual(await unbroken({ ...run.spec, drops: dropsOf(run) }));
}

test('runs wait their turn, and a paused one lets the next go and resumes where it was', async () => {
  const { call, events } = startBackend({ workers: 1 });
  const [first, second] = [await start(call, ENDLESS), await start(call, studySpec())];
  await untilBeyond(call, first, 0);
  expect((await call('runs.list')).map(({ status }) => status)).toEqual(['queued', 'running']);

  await call('runs.pause', { id: first });
  expect((await untilDone(call, second)).result).toEqual(await unbroken(studySpec()));
  const paused = await call('runs.get', { id: first });
  expect(paused).toMatchObject({ status: 'paused', progress: dropsOf(paused) / ENDLESS.drops });

  await call('runs.resume', { id: first });
  await untilBeyond(call, first, dropsOf(paused));
  await expectUnbrokenSoFar(call, first);
  const heard = events
    .filter(({ payload }) => payload.id === second)
    .map(({ payload }) => payload.entry.status);
  expect([...new Set(heard)]).toEqual(['queued', 'running', 'done']);
});

test('a run cut off by a kill, and then by quitting, resumes to the same result', async () => {
  const server = await new Server().start();
  onTestFinished(() => server.kill());
  const remote = (method, params) => server.call(method, params);
  const id = await start(remote, { ...ENDLESS, tuneAlpha: true, tuningDrops: 50 });
  await untilBeyond(remote, id, 0);
  await server.kill();

  const second = startBackend({ folder: server.home, workers: 1 });
  const afterKill = await second.call('runs.get', { id });
  expect(afterKill.status).toBe('interrupted');
  await second.call('runs.resume', { id });
  await untilBeyond(second.call, id, dropsOf(afterKill));
  await second.close();

  const { call } = startBackend({ folder: server.home });
  expect((await call('runs.get', { id })).status).toBe('interrupted');
  await expectUnbrokenSoFar(call, id);
});

test('two backends on one library never run the same run, and either can stop it', async () => {
  const one = startBackend({ workers: 1 });
  const id = await start(one.call, ENDLESS);
  await untilBeyond(one.call, id, 0);
  const two = startBackend({ folder: one.folder, workers: 1 });
  await two.call('runs.resume', { id });
  expect((await two.call('runs.get', { id })).status).toBe('running');

  await two.call('runs.pause', { id });
  const paused = await two.call('runs.get', { id });
  await two.call('runs.resume', { id });
  await untilBeyond(one.call, id, dropsOf(paused));
  await expectUnbrokenSoFar(one.call, id);
});

test('a worker that dies is replaced, and its drops are solved again', async () => {
  const folder = scratchFolder();
  const [workerFile, marker] = [join(folder, 'dying-worker.mjs'), join(folder, 'died')];
  writeFileSync(
    workerFile,
    `import { existsSync, writeFileSync } from 'node:fs';
    import { parentPort } from 'node:worker_threads';
    parentPort.on('message', ({ params }) => {
      if (!params.drops?.includes(50) || existsSync(${JSON.stringify(marker)})) return;
      writeFileSync(${JSON.stringify(marker)}, '');
      process.exit(1);
    });
    await import(${JSON.stringify(pathToFileURL(WORKER_FILE))});`,
  );
  const backend = createBackend({ folder, workers: 2, workerFile });
  onTestFinished(() => backend.close());
  const call = async (method, params) => (await backend.call(method, params)).value;
  const run = await untilDone(call, await start(call, studySpec()));
  expect(existsSync(marker)).toBe(true);
  expect(run.result).toEqual(await unbroken(studySpec()));
});

test('a finished study takes more drops, replays them, and can be annotated and deleted', async () => {
  const { call, events } = startBackend({ workers: 1 });
  const spec = studySpec({ tuneAlpha: true, tuningDrops: 20, drops: 5000, targetPrecision: 0.2 });
  const id = await start(call, spec);
  expect(dropsOf(await untilDone(call, id))).toBe(100);
  await call('runs.addDrops', { id, drops: 30 });
  const longer = { ...spec, drops: 130, targetPrecision: null };
  expect(await untilDone(call, id)).toMatchObject({
    spec: longer,
    result: await unbroken(longer),
    progress: 1,
  });

  const [worst] = await call('runs.worstDrops', { id, point: 1, scheme: 'pcuc', count: 3 });
  const request = await call('runs.replay', { id, point: 1, drop: worst.drop });
  const replayed = await call('drop.solve', { ...request, lane: 'test', options: {} });
  expect(replayed.schemes.pcuc.totalPowerW).toBe(worst.totalPowerW);
  expect((await call('runs.outageMap', { id, point: 1, scheme: 'pcuc' })).outages).not.toEqual([]);
  await expect(call('runs.replay', { id, point: 2, drop: 0 })).rejects.toThrow('no point 2');

  await call('runs.annotate', { id, name: "'; DROP TABLE runs", notes: 'Für später' });
  expect(await call('runs.list')).toMatchObject([{ name: "'; DROP TABLE runs", notes: 'Für später' }]);
  await call('runs.delete', { id });
  expect(events.at(-1).payload).toEqual({ id, entry: null });
  await expect(call('runs.get', { id })).rejects.toThrow('no longer in History');
});

test('capacity searches, single drops and run files go into History; a bad study does not', async () => {
  const { call } = startBackend({ workers: 1 });
  const capacity = await untilDone(call, await start(call, capacitySpec(), 'capacity'));
  expect(capacity.result).toEqual(await runCapacity(capacitySpec(), await ownThreadSolver()));

  const request = { scenario: SMALL, seed: 1, drop: 3, schemes: ['pcuc'] };
  const kept = await call('runs.get', { id: await start(call, request, 'drop') });
  expect(kept).toMatchObject({ status: 'done', spec: request, result: { drop: 3 } });

  const fixture = (name) => ({ name, bytes: readFileSync(`test/fixtures/runs-v1/${name}`) });
  const { id } = await call('runs.import', fixture('whole.run.json'));
  const expected = JSON.parse(fixture('result.json').bytes);
  expect(await call('runs.get', { id })).toMatchObject({ name: 'whole', status: 'done', result: expected });
  expect(await call('runs.worstDrops', { id, point: 0, scheme: 'pcuc', count: 5 })).toHaveLength(5);
  expect(await call('runs.import', fixture('capacity.run.json'))).toMatchObject({ kind: 'capacity' });

  await expect(call('runs.import', fixture('shard-1.json'))).rejects.toThrow('shard 1 of 2');
  await expect(call('runs.import', fixture('result.json'))).rejects.toThrow('not a Beamplan run file');
  await expect(start(call, studySpec({ sweeps: [{ name: 'alpha', values: [] }] }))).rejects.toThrow(
    'is empty',
  );
  expect(await call('runs.list')).toHaveLength(4);
});
