/** Coverage's part of the table in `tasks.ts`. */
import type { RasterOptions } from '@core/analysis/coverage/coverage';
import type { CoverageRequest } from '@core/analysis/coverage/result';
import type { CoverageRaster, CoverageWindow } from '@core/analysis/coverage/types';
import type { CoverageFormat } from '@core/api/coverage';
import type { Scenario } from '@core/scenario/schema';

interface OfCarrier {
  scenario: Scenario;
  carrier?: string;
}

export const COVERAGE_TASKS = {
  coverageRaster: async ({
    scenario,
    area,
    ...options
  }: OfCarrier & RasterOptions & { area: CoverageWindow }) =>
    (await import('@core/analysis/coverage/coverage')).coverageRaster(scenario, area, options),
  coverageShares: async ({ scenario, carrier }: OfCarrier) =>
    (await import('@core/analysis/coverage/shares')).coverageShares(scenario, { carrier }),
  coverageResult: async ({ request, done }: { request: CoverageRequest; done?: Int32Array }) =>
    (await import('@core/analysis/coverage/result')).coverageResult(
      request,
      done && ((count) => Atomics.store(done, 0, count)),
    ),
  coverageFileWindow: async ({ scenario, ...options }: OfCarrier & { pixelM?: number }) =>
    (await import('@core/analysis/coverage/network-raster')).fileWindow(scenario, options),
  coverageFile: async ({
    format,
    scenario,
    raster,
  }: {
    format: CoverageFormat;
    scenario: Scenario;
    raster: CoverageRaster;
  }) => (await import('../coverage-files')).coverageFile(format, scenario, raster),
};
