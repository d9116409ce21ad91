/** Runs one job outside the queue, on workers of its own: for the command line and for scripts. */
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { availableParallelism } from 'node:os';
import { kindOf } from '../kinds';
import type { JobInputs } from '../kinds/kind';
import { Checkpoint } from './checkpoint';
import { perform } from './perform';
import { withWorkers, type WorkOptions } from './workers';

export interface JobOptions<Result> extends WorkOptions {
  /** By default one for each core, as far as memory allows. */
  workers?: number;
  checkpoint?: Checkpoint<Result>;
  inputs?: JobInputs;
}

/** Rejects with an InputError where the job cannot run. A shard has no result. */
export async function runJob<K extends RunKind>(
  request: RunRequest<K>,
  options: JobOptions<ResultOf<K>> = {},
): Promise<ResultOf<K> | null> {
  const { checkpoint = new Checkpoint(), inputs = {} } = options;
  const kind = kindOf(request);
  kind.check(request.spec);
  const workers = kind.admit(request.spec, options.workers ?? availableParallelism());
  return withWorkers(workers, kind.workload?.(request.spec, inputs), options, (solvers, pace) =>
    perform(request, { solvers, checkpoint, inputs }, pace),
  );
}
