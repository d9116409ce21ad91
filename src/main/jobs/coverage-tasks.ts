/** Coverage's part of the table in `tasks.ts`. */
import type { RasterOptions } from '@core/analysis/coverage/coverage';
import { joinRasters, type PackedRaster, packRaster } from '@core/analysis/coverage/raster-parts';
import type { CoverageRequest } from '@core/analysis/coverage/result';
import type { CoverageWindow } from '@core/analysis/coverage/types';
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
    packRaster((await import('@core/analysis/coverage/coverage')).coverageRaster(scenario, area, options)),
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
    parts,
  }: {
    format: CoverageFormat;
    scenario: Scenario;
    parts: PackedRaster[];
  }) => (await import('../coverage-files')).coverageFile(format, scenario, joinRasters(parts)),
};
