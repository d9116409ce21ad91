/** Workers for one piece of work, which end with it, and reports of its progress. */
import { linksOfStep } from '@core/analysis/study/job';
import type { Workload } from '../kinds/kind';
import { ownThreadSolver, poolSolvers, type Solvers } from './chunks';
import { isShortWork, withEstimate } from './estimate';
import { Pace, type Progress } from './pace';
import { Pool } from './pool';

export interface WorkOptions {
  /** Lets the calling thread be the one worker of work that is short or has short steps, which saves starting another. */
  mayBlock?: boolean;
  /** Used instead of a new pool, and left open. */
  pool?: Pool;
  /** The work rejects with its reason. */
  signal?: AbortSignal;
  /** Called a few times a second, and at the end. An error that it throws ends the work. */
  onProgress?(progress: Progress): void;
}

const REPORT_EVERY_MS = 200;
/** Users × cells × points of a drop that takes well under a second. */
const SHORT_STEP_LINKS = 150_000;

export async function withWorkers<T>(
  workers: number,
  workload: Workload | undefined,
  { mayBlock, pool: shared, signal: outer, onProgress }: WorkOptions,
  work: (solvers: Solvers, pace: Pace) => Promise<T>,
): Promise<T> {
  outer?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const abort = () => controller.abort(outer?.reason);
  outer?.addEventListener('abort', abort);
  const pace = new Pace();
  const timer = setInterval(() => {
    try {
      if (!signal.aborted) onProgress?.(pace.progress);
    } catch (error) {
      controller.abort(error);
    }
  }, REPORT_EVERY_MS);
  const [pool, spare] = [new Pool({ size: workers }), new Pool({ size: 1, idleMs: 100 })];
  const blocks =
    mayBlock &&
    workers === 1 &&
    workload &&
    (linksOfStep(workload.job) <= SHORT_STEP_LINKS || isShortWork(workload));
  const solvers = blocks ? ownThreadSolver(signal) : poolSolvers(shared ?? pool, workers, signal);
  try {
    const result = await withEstimate({ pace, workload: onProgress && workload, workers, spare }, () =>
      work(solvers, pace),
    );
    signal.throwIfAborted();
    onProgress?.({ ...pace.progress, share: 1, secondsLeft: 0 });
    return result;
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    outer?.removeEventListener('abort', abort);
    await Promise.all([pool.close(), spare.close()]);
  }
}
