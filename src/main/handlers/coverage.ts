import type { CoverageApi } from '@core/api/coverage';
import { formatCount } from '@core/text/units';
import { z } from 'zod';
import { idParam, scenarioParam, type Context, type Handlers } from './define';

const MAX_PIXELS = 1024 * 1024;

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

export function coverageHandlers({ pools }: Context): Handlers<CoverageApi> {
  return {
    'coverage.raster': {
      params: z.object({ lane: idParam, scenario: scenarioParam, window: windowParam }),
      run: ({ lane, scenario, window: area }, call) =>
        pools.background.run('coverageRaster', { scenario, area }, { signal: call.enterLane(lane) }),
    },
    'coverage.shares': {
      params: z.object({ lane: idParam, scenario: scenarioParam }),
      run: ({ lane, scenario }, call) =>
        pools.background.run('coverageShares', scenario, { signal: call.enterLane(lane) }),
    },
  };
}
