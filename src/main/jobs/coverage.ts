import type { CoverageRequest, CoverageResult } from '@core/analysis/coverage/result';
import type { Exported } from '@core/api/exports';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import type { Pool } from './pool';
import { withWorkers, type WorkOptions } from './workers';

const LOOK_EVERY_MS = 100;

export function coverageOnWorker(request: CoverageRequest, options: WorkOptions): Promise<CoverageResult> {
  const { samples } = request;
  // The worker counts its samples here.
  const done = new Int32Array(new SharedArrayBuffer(4));
  return withWorkers(1, undefined, options, async ({ run }, pace) => {
    const look = () =>
      pace.advance(done[0] / samples, `${formatCount(done[0])} of ${formatCount(samples, 'sample')}`);
    const timer = setInterval(look, LOOK_EVERY_MS);
    try {
      return await run('coverageResult', { request, done });
    } finally {
      clearInterval(timer);
      done[0] = samples;
      look();
    }
  });
}

export async function exportCoverage(pool: Pool, scenario: Scenario): Promise<Exported> {
  return { name: `${scenario.name} coverage`, ...(await pool.run('coverageGeoTiff', scenario)) };
}
