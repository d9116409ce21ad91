import { joinRasters } from '@core/analysis/coverage/raster-parts';
import { COVERAGE_FORMATS, type CoverageApi } from '@core/api/coverage';
import { formatCount } from '@core/text/units';
import { z } from 'zod';
import { poolSolvers } from '../jobs/chunks';
import { exportCoverage, rasterInParts } from '../jobs/coverage';
import { idParam, scenarioParam, type Context, type Handlers } from './define';

const MAX_PIXELS = 1024 * 1024;
/** Fewer are not worth a thread of their own. */
const LEAST_PART_PIXELS = 4000;

const edgeM = z.number().min(-1e9).max(1e9);
const windowParam = z
  .object({
    westM: edgeM,
    northM: edgeM,
    pixelM: z.number().positive().max(1e9),
    columns: z.int().min(1),
    rows: z.int().min(1),
  })
  .refine(
    ({ columns, rows }) => columns * rows <= MAX_PIXELS,
    `ask for at most ${formatCount(MAX_PIXELS)} pixels`,
  );

const ofCarrier = z.object({ scenario: scenarioParam, carrier: idParam.optional() });

export function coverageHandlers({ pools: { background } }: Context): Handlers<CoverageApi> {
  return {
    'coverage.raster': {
      params: ofCarrier.extend({ lane: idParam, window: windowParam }),
      run({ lane, scenario, carrier, window: area }, call) {
        const { run } = poolSolvers(background, background.size, call.enterLane(lane));
        const parts = Math.min(background.size, Math.ceil((area.columns * area.rows) / LEAST_PART_PIXELS));
        return rasterInParts(run, parts, { scenario, area, carrier }).then(joinRasters);
      },
    },
    'coverage.shares': {
      params: ofCarrier.extend({ lane: idParam }),
      run: ({ lane, ...params }, call) =>
        background.run('coverageShares', params, { signal: call.enterLane(lane) }),
    },
    'coverage.file': {
      params: ofCarrier.extend({ format: z.enum(COVERAGE_FORMATS) }),
      run: ({ scenario, ...options }) => exportCoverage(background, scenario, options),
    },
  };
}
