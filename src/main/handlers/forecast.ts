import { checkBeamLimits } from '@core/analysis/service/size';
import { withoutBackground } from '@core/analysis/study/job';
import type { ForecastApi } from '@core/api/forecast';
import { z } from 'zod';
import { affordableWorkers } from '../jobs/memory';
import { tallySchema } from '../kinds/shapes';
import { idParam, scenarioParam, schemeParam, seedParam, type Context, type Handlers } from './define';

export function forecastHandlers({ pools }: Context): Handlers<ForecastApi> {
  return {
    'forecast.meanLoad': {
      params: z.object({
        lane: idParam,
        scenario: scenarioParam,
        seed: seedParam,
        scheme: schemeParam,
        earlier: tallySchema.nullable(),
      }),
      run({ lane, scenario, ...request }, call) {
        const signal = call.enterLane(lane);
        checkBeamLimits(scenario, [request.scheme]);
        affordableWorkers({ scenario, schemes: [request.scheme] }, 1);
        return pools.background.run(
          'refineMeanLoad',
          { ...request, scenario: withoutBackground(scenario) },
          { signal },
        );
      },
    },
  };
}
