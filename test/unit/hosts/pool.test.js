import { loadExample } from '@core/scenario/examples';
import { Lanes } from '@main/jobs/lanes';
import { affordableWorkers } from '@main/jobs/memory';
import { Pool } from '@main/jobs/pool';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

function startPool(options) {
  const pool = new Pool({ size: 1, workerFile: new URL('pool-worker.js', import.meta.url), ...options });
  onTestFinished(() => pool.close());
  return pool;
}

const shared = (first = 0) => new Int32Array(new SharedArrayBuffer(8)).fill(first, 0, 1);
const arrivals = (gate, count) =>
  vi.waitFor(() => expect(gate[1]).toBe(count), { timeout: 30_000, interval: 5 });

function open(gate) {
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
}

async function cancelWhileRunning(pool, gate) {
  const controller = new AbortController();
  const running = pool.run('wait', gate, { signal: controller.signal });
  await arrivals(gate, 1);
  controller.abort();
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
}

describe('the pool', () => {
  test('runs as many tasks at once as it has threads, and queues the rest', async () => {
    const [pool, gate] = [startPool({ size: 2 }), shared()];
    const tasks = [1, 2, 3, 4].map(() => pool.run('wait', gate));
    await arrivals(gate, 2);
    open(gate);
    expect(new Set(await Promise.all(tasks)).size).toBe(2);
  });

  test('keeps the thread of a cancelled task that ends soon', async () => {
    const [pool, gate] = [startPool({ graceMs: 60_000 }), shared()];
    const thread = await pool.run('thread');
    await cancelWhileRunning(pool, gate);
    const next = pool.run('thread');
    open(gate);
    expect(await next).toBe(thread);
  });

  test('ends the thread of a cancelled task that runs on', async () => {
    const pool = startPool({ graceMs: 1 });
    const thread = await pool.run('thread');
    await cancelWhileRunning(pool, shared());
    expect(await pool.run('thread')).not.toBe(thread);
  });

  test('never starts a task that was cancelled in the queue', async () => {
    const [pool, gate, controller] = [startPool(), shared(1), new AbortController()];
    const queued = pool.run('wait', gate, { signal: controller.signal });
    controller.abort();
    await expect(queued).rejects.toMatchObject({ name: 'AbortError' });
    await pool.run('thread');
    expect(gate[1]).toBe(0);
  });

  test('replaces a dead thread and runs its task again, once', async () => {
    const pool = startPool();
    expect(await pool.run('die', shared(1))).toBe('survived');
    await expect(pool.run('die', shared(2))).rejects.toThrow('stopped twice');
    expect(await pool.run('die', shared(0))).toBe('survived');
  });

  test('replaces a thread after an unexpected error, and keeps it after bad input', async () => {
    const pool = startPool();
    const first = await pool.run('thread');
    await expect(pool.run('fail', 'input')).rejects.toThrow('Failed.');
    expect(await pool.run('thread')).toBe(first);
    const [failing, queued] = [pool.run('fail', 'internal'), pool.run('thread')];
    await expect(failing).rejects.toThrow('Failed.');
    expect(await queued).not.toBe(first);
  });

  test('fails, rather than hangs, when no thread can start', async () => {
    const pool = startPool({ workerFile: new URL('absent.js', import.meta.url) });
    await expect(pool.run('thread')).rejects.toThrow('absent.js');
  });

  test('refuses what cannot be sent to a thread, and carries on', async () => {
    const pool = startPool();
    await expect(pool.run('thread', () => 1)).rejects.toThrow('could not be sent');
    expect(await pool.run('thread')).toBeGreaterThan(0);
  });

  test('cancels running and queued tasks when it closes', async () => {
    const [pool, gate] = [startPool(), shared()];
    const tasks = Promise.allSettled([pool.run('wait', gate), pool.run('wait', gate)]);
    await arrivals(gate, 1);
    await pool.close();
    expect((await tasks).map(({ reason }) => reason.name)).toEqual(['AbortError', 'AbortError']);
  });
});

describe('lanes', () => {
  test('cancel only the same window’s older call in the same lane', () => {
    const lanes = new Lanes();
    const enter = (client, lane) => lanes.enter({ client, sequence: 1 }, lane);
    const signals = [enter('a', 'live'), enter('a', 'verify'), enter('b', 'live'), enter('a', 'live')];
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false, false, false]);
  });

  test('keep the newer call when an older one arrives after it', () => {
    const lanes = new Lanes();
    const signals = [2, 1].map((sequence) => lanes.enter({ client: 'a', sequence }, 'live'));
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
  });
});

test('short memory means fewer workers, then a refusal', () => {
  const workers = (bytes) => affordableWorkers(loadExample('paper'), 1000, bytes);
  expect(workers(1e15)).toBe(1000);
  expect(workers(1e9)).toSatisfy((count) => count >= 1 && count < 1000);
  expect(() => workers(1000)).toThrow(/84 users in 7 cells needs about .*B of memory/);
});
