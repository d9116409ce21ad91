/** Runs one job outside the queue, on workers of its own: for the command line and for scripts. */
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { availableParallelism } from 'node:os';
import { kindOf } from '../kinds';
import type { JobInputs } from '../kinds/kind';
import { Checkpoint } from './checkpoint';
import { ownThreadSolver, poolSolvers } from './chunks';
import { Pace, type Progress } from './pace';
import { perform } from './perform';
import { Pool } from './pool';

export interface JobOptions<Result> {
  /** By default one for each core, as far as memory allows. */
  workers?: number;
  /** With one worker, lets the calling thread be that one, which saves starting another. */
  mayBlock?: boolean;
  signal?: AbortSignal;
  checkpoint?: Checkpoint<Result>;
  inputs?: JobInputs;
  /** Called a few times a second, and at the end. An error that it throws ends the job. */
  onProgress?(progress: Progress): void;
}

const REPORT_EVERY_MS = 200;

/** Rejects with an InputError where the job cannot run. A shard has no result. */
export async function runJob<K extends RunKind>(
  request: RunRequest<K>,
  options: JobOptions<ResultOf<K>> = {},
): Promise<ResultOf<K> | null> {
  const { checkpoint = new Checkpoint(), inputs = {}, onProgress } = options;
  const kind = kindOf(request);
  kind.check(request.spec);
  const workers = kind.admit(request.spec, options.workers ?? availableParallelism());

  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  const pace = new Pace();
  const timer = setInterval(() => {
    try {
      if (pace.progress && !signal.aborted) onProgress?.(pace.progress);
    } catch (error) {
      failure.abort(error);
    }
  }, REPORT_EVERY_MS);
  const pool = new Pool({ size: workers });
  try {
    const solvers =
      workers === 1 && options.mayBlock ? ownThreadSolver(signal) : poolSolvers(pool, workers, signal);
    const result = await perform(request, { solvers, checkpoint, inputs }, pace);
    onProgress?.({ share: 1, note: pace.progress?.note ?? '', secondsLeft: 0 });
    return result;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    await pool.close();
  }
}
