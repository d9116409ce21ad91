/** Says how long work will take whose first steps are slow, by timing a small part of it on a spare thread. */
import { linksOfStep, withoutBackground } from '@core/analysis/study/job';
import { availableParallelism } from 'node:os';
import type { Workload } from '../kinds/kind';
import type { Pace } from './pace';
import type { Pool } from './pool';

/** Work that is moving by then gives its own pace. */
const WAIT_MS = 1200;
/** Unless its steps are too few for that. */
const LAST_WAIT_MS = 3000;
/** Work of this size is usually over within this time, and a trial would slow it by a tenth. */
const SHORT_WORK = { links: 3e7, waitMs: 10_000 };

export const isShortWork = ({ job, drops }: Workload): boolean =>
  linksOfStep(job) * job.schemes.length * drops <= SHORT_WORK.links;

export interface Estimator {
  pace: Pace;
  workload?: Workload;
  workers: number;
  /** Not the pool that does the work. */
  spare: Pool;
}

export async function withEstimate<T>(
  { pace, workload, workers, spare }: Estimator,
  work: () => Promise<T>,
): Promise<T> {
  const ended = new AbortController();
  let trial: Promise<void> | undefined;
  async function estimate({ job, drops }: Workload): Promise<void> {
    // The trial draws its own channels, and has no beams for `custom`.
    const schemes = job.schemes.map((id) => (id === 'custom' ? 'oma-mf' : id));
    const lean = { ...job, schemes, scenario: withoutBackground(job.scenario) };
    const timed = await spare.run('timeDrop', lean, { signal: ended.signal });
    const [busy, cores] = [Math.min(workers, drops), availableParallelism()];
    // The trial shared the cores with the workers, who then have them to themselves.
    const dropSeconds = (timed * Math.max(cores, busy)) / Math.max(cores, busy + 1);
    const rounds = Math.ceil(drops / busy);
    pace.estimate = { seconds: dropSeconds * rounds, roundShare: 1 / rounds };
  }
  // Where the trial fails, the work itself still gives its pace, or the reason.
  const start = () => (trial ??= workload && estimate(workload).catch(() => undefined));
  const timers =
    workload && isShortWork(workload)
      ? [setTimeout(() => pace.progress.secondsLeft ?? start(), SHORT_WORK.waitMs)]
      : [
          setTimeout(() => pace.isMoving || start(), WAIT_MS),
          setTimeout(() => pace.progress.secondsLeft ?? start(), LAST_WAIT_MS),
        ];
  try {
    return await work();
  } finally {
    timers.forEach(clearTimeout);
    ended.abort();
  }
}
