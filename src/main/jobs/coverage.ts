import type { PackedRaster } from '@core/analysis/coverage/raster-parts';
import type { Listening } from '@core/analysis/coverage/receiver';
import type { CoverageRequest, CoverageResult } from '@core/analysis/coverage/result';
import type { CoverageWindow } from '@core/analysis/coverage/types';
import type { CoverageFormat } from '@core/api/coverage';
import type { Exported } from '@core/api/exports';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { poolSolvers } from './chunks';
import type { Pool } from './pool';
import type { RunTask } from './tasks';
import { withWorkers, type WorkOptions } from './workers';

const LOOK_EVERY_MS = 100;

/** No map depends on these, and they are most of what each thread would be sent. */
const withoutDemand = (scenario: Scenario): Scenario => ({
  ...scenario,
  users: [],
  areas: [],
  background: { image: null, lines: [] },
});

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

/** One raster from `parts` tasks, which a pool runs side by side. Joined, they do not depend on their number. */
export function rasterInParts(
  run: RunTask,
  parts: number,
  params: { scenario: Scenario; area: CoverageWindow } & Listening,
): Promise<PackedRaster[]> {
  const of = Math.min(parts, params.area.rows);
  const scenario = withoutDemand(params.scenario);
  const asked = Array.from({ length: of }, (_, index) => ({ ...params, scenario, part: { index, of } }));
  return Promise.all(asked.map((part) => run('coverageRaster', part)));
}

export async function exportCoverage(
  pool: Pool,
  scenario: Scenario,
  { format = 'geotiff', carrier }: { format?: CoverageFormat; carrier?: string } = {},
): Promise<Exported> {
  const { run } = poolSolvers(pool, pool.size);
  const { area, warnings } = await run('coverageFileWindow', { scenario, carrier });
  const parts = await rasterInParts(run, pool.size, { scenario, area, carrier, once: true });
  const bytes = await run('coverageFile', { format, scenario, parts });
  return { name: [scenario.name, carrier ?? [], 'coverage'].flat().join(' '), bytes, warnings };
}
