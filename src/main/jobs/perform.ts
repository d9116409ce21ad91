/** Carries out a job of any kind, from wherever its checkpoint stands. */
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { kindOf } from '../kinds';
import type { Job } from '../kinds/kind';
import type { Pace } from './pace';

/** Leaves the result in the checkpoint too. A shard has none. */
export async function perform<K extends RunKind>(
  request: RunRequest<K>,
  job: Omit<Job<ResultOf<K>>, 'progress'>,
  pace: Pace,
): Promise<ResultOf<K> | null> {
  const { checkpoint, solvers, inputs } = job;
  const kind = kindOf(request);
  await kind.run(request.spec, { ...job, progress: (share, note) => pace.advance(share, note) });
  if (inputs.shard) return null;
  const ofDrops = await kind.resultOfDrops?.(request.spec, checkpoint, solvers.run);
  if (ofDrops) checkpoint.set('result', ofDrops);
  return ofDrops ?? checkpoint.get('result');
}
