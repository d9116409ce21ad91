/** From a script's options, or the command line's flags, to a forecast. */
import { forecastSpec } from '@core/planning/forecast/spec';
import type { RunRequest } from '@core/presentation/kinds';
import type { Scenario } from '@core/scenario/schema';
import { z } from 'zod';
import { type SchemeOptions, schemeOptions } from './options';
import { schemesOf, seeded } from './requests';

export interface ForecastOptions extends SchemeOptions {
  /** How far to look ahead. By default 5. */
  years?: number;
  /** The share of users that may go unserved. By default 0.02. */
  maxOutage?: number;
  /** In each year. By default 20 to 200, by the network's size and the schemes. */
  drops?: number;
}

export const forecastOptions: z.ZodType<ForecastOptions> = schemeOptions
  .extend({ years: z.number(), maxOutage: z.number(), drops: z.number() })
  .partial();

export function forecastRequest(given: Scenario, options: ForecastOptions): RunRequest<'forecast'> {
  const { scenario, seed } = seeded(given, options);
  return {
    kind: 'forecast',
    spec: forecastSpec(scenario, { ...options, seed, schemes: schemesOf(options, ['scheduled']) }),
  };
}
