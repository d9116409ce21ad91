/** Spreads a job's drops over workers in chunks, and hands the summaries back in drop order. */
import type { Chunk } from '@core/analysis/study/chunk';
import { withoutBackground, type DropJob } from '@core/analysis/study/job';
import type { Pool } from './pool';

/** Where chunks are solved, and how many at once. */
export interface Solvers {
  count: number;
  solve(chunk: Chunk): Promise<Uint8Array>;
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

/** Rejects at once, whatever the threads are doing, when `signal` aborts. */
export function poolSolvers(pool: Pool, count: number, signal?: AbortSignal): Solvers {
  return { count, solve: (chunk) => pool.run('solveChunk', chunk, { signal }) };
}

/** Solves on the calling thread, which saves a command with one worker the start of another. */
export async function ownThreadSolver(): Promise<Solvers> {
  const { solveChunk } = await import('@core/analysis/study/chunk');
  return { count: 1, solve: async (chunk) => solveChunk(chunk) };
}

export async function solveInOrder(solvers: Solvers, { job, count, dropAt, take }: DropOrder): Promise<void> {
  const shared = { key: `job ${++jobsStarted}`, job: { ...job, scenario: withoutBackground(job.scenario) } };
  const early = new Map<number, { size: number; summaries: Uint8Array }>();
  let [handedOut, taken, wanted] = [0, 0, true];

  function deliver(): void {
    for (let next = early.get(taken); next && wanted; next = early.get(taken)) {
      early.delete(taken);
      taken += next.size;
      wanted = take(next.summaries);
    }
  }

  async function keepBusy(): Promise<void> {
    for (let affordable = 1; wanted && handedOut < count;) {
      const first = handedOut;
      // Chunks shrink towards the end, so that all workers finish together.
      const size = Math.min(affordable, Math.ceil((count - first) / (2 * solvers.count - 1)));
      handedOut += size;
      const startedAt = performance.now();
      const drops = Array.from({ length: size }, (_, i) => dropAt(first + i));
      early.set(first, { size, summaries: await solvers.solve({ ...shared, drops }) });
      affordable = Math.ceil(size * Math.min(MAX_GROWTH, CHUNK_MS / (performance.now() - startedAt)));
      deliver();
    }
  }

  try {
    await Promise.all(Array.from({ length: solvers.count }, keepBusy));
  } finally {
    wanted = false;
  }
}
