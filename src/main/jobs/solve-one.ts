/** Solves one drop outside the window: for the command line and for scripts. */
import type { DropRequest, DropResult, SchemeVerification } from '@core/analysis/drop/types';
import { checkBeamLimits } from '@core/analysis/service/size';
import type { ByScheme } from '@core/model/schemes';
import { formatCount } from '@core/text/units';
import { affordableWorkers } from './memory';
import type { Progress } from './pace';
import { withWorkers, type WorkOptions } from './workers';

export interface SolveOneOptions extends WorkOptions {
  engine?: 'fast' | 'reference';
  verify?: boolean;
}

export async function solveOne(
  request: DropRequest,
  { engine, verify, ...options }: SolveOneOptions,
): Promise<DropResult & { verification?: ByScheme<SchemeVerification> }> {
  const { scenario, seed, schemes } = request;
  checkBeamLimits(scenario, schemes);
  affordableWorkers(request, 1);
  const workload = { job: { scenario, seed, schemes, points: [{}] }, drops: 1 };
  const startedAt = performance.now();
  let share = 0;
  // A drop has no steps to count, so its share goes by the time expected.
  function onProgress(progress: Progress): void {
    const { secondsLeft } = progress;
    const spent = (performance.now() - startedAt) / 1000;
    if (secondsLeft !== null) share = Math.max(share, spent / (spent + secondsLeft));
    options.onProgress?.({ ...progress, share });
  }
  return withWorkers(
    1,
    workload,
    { ...options, onProgress: options.onProgress && onProgress },
    async ({ run }, pace) => {
      pace.advance(0, `Solving ${formatCount(schemes.length, 'scheme')}`);
      const result = await run('solveDrop', { request, options: { engine, weights: true } });
      if (!verify) return result;
      pace.advance(0, 'Verifying');
      return { ...result, verification: await run('verifyDrop', request) };
    },
  );
}
