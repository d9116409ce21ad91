/** Spreads a job's steps over workers in chunks, and hands the answers back in order. */
import type { Chunk } from '@core/analysis/study/chunk';
import { withoutBackground, type DropJob } from '@core/analysis/study/job';
import { setImmediate } from 'node:timers/promises';
import type { Pool } from './pool';
import { TASKS, type RunTask } from './tasks';

/** Where a job's tasks run, and how many at once. */
export interface Solvers {
  count: number;
  solve(chunk: Chunk): Promise<Uint8Array>;
  run: RunTask;
}

export interface Steps<T> {
  count: number;
  /** Works on the positions from `first` to `first` + `size` − 1. */
  solve(first: number, size: number): Promise<T>;
  /** Receives the answer for the next positions. Returns whether to go on. */
  take(answer: T, first: number, size: number): boolean;
}

export interface DropOrder {
  job: DropJob;
  count: number;
  /** The number of the drop at each position from 0 to `count` − 1. */
  dropAt(position: number): number;
  /** Receives the summaries of the next positions. Returns whether to go on. */
  take(summaries: Uint8Array): boolean;
}

/** Long enough that messages cost nothing, and short enough that progress flows. */
const CHUNK_MS = 300;
const MAX_GROWTH = 3;

let jobsStarted = 0;

const solversOf = (count: number, run: RunTask): Solvers => ({
  count,
  run,
  solve: (chunk) => run('solveChunk', chunk),
});

/** Rejects at once, whatever the threads are doing, when `signal` aborts. */
export function poolSolvers(pool: Pool, count: number, signal?: AbortSignal): Solvers {
  return solversOf(count, (task, params) => pool.run(task, params, { signal }));
}

/** Solves on the calling thread, and lets its timers and signals have their turn between tasks. */
export function ownThreadSolver(signal?: AbortSignal): Solvers {
  return solversOf(1, async (task, params) => {
    await setImmediate(undefined, { signal });
    return (await TASKS[task](params as never)) as never;
  });
}

/** Keeps `workers` chunks under way. How the steps fall into chunks depends on their timing, so no result may. */
export async function inChunks<T>(workers: number, { count, solve, take }: Steps<T>): Promise<void> {
  const early = new Map<number, { size: number; answer: T }>();
  let [handedOut, taken, wanted] = [0, 0, true];

  function deliver(): void {
    for (let next = early.get(taken); next && wanted; next = early.get(taken)) {
      early.delete(taken);
      wanted = take(next.answer, taken, next.size);
      taken += next.size;
    }
  }

  async function keepBusy(): Promise<void> {
    for (let affordable = 1; wanted && handedOut < count;) {
      const first = handedOut;
      // Chunks shrink towards the end, so that all workers finish together.
      const size = Math.min(affordable, Math.ceil((count - first) / (2 * workers - 1)));
      handedOut += size;
      const startedAt = performance.now();
      early.set(first, { size, answer: await solve(first, size) });
      affordable = Math.ceil(size * Math.min(MAX_GROWTH, CHUNK_MS / (performance.now() - startedAt)));
      deliver();
    }
  }

  try {
    await Promise.all(Array.from({ length: workers }, keepBusy));
  } finally {
    wanted = false;
  }
}

export function solveInOrder(solvers: Solvers, { job, count, dropAt, take }: DropOrder): Promise<void> {
  const shared = { key: `job ${++jobsStarted}`, job: { ...job, scenario: withoutBackground(job.scenario) } };
  const solve = (first: number, size: number) =>
    solvers.solve({ ...shared, drops: Array.from({ length: size }, (_, i) => dropAt(first + i)) });
  return inChunks(solvers.count, { count, solve, take });
}
