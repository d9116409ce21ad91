/** Coverage's part of the table in `tasks.ts`. */
import type { CoverageRequest } from '@core/analysis/coverage/result';
import type { CoverageWindow } from '@core/analysis/coverage/types';
import type { Scenario } from '@core/scenario/schema';

export const COVERAGE_TASKS = {
  coverageRaster: async ({ scenario, area }: { scenario: Scenario; area: CoverageWindow }) =>
    (await import('@core/analysis/coverage/coverage')).coverageRaster(scenario, area),
  coverageShares: async (scenario: Scenario) =>
    (await import('@core/analysis/coverage/shares')).coverageShares(scenario),
  coverageGeoTiff: async (scenario: Scenario) =>
    (await import('@core/presentation/coverage-geotiff')).coverageGeoTiff(scenario),
  coverageResult: async ({ request, done }: { request: CoverageRequest; done: Int32Array }) =>
    (await import('@core/analysis/coverage/result')).coverageResult(request, (count) =>
      Atomics.store(done, 0, count),
    ),
};
