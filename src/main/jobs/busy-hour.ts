import type { SchemeId } from '@core/model/schemes';
import { forecastSpec } from '@core/planning/forecast/spec';
import type { ForecastResult } from '@core/planning/forecast/types';
import type { Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { runJob, type JobOptions } from './run-job';

/** A forecast of year 0 alone, for a report. Null for a network without users. */
export async function busyHourOf(
  { scenario, seed, scheme, drops }: { scenario: Scenario; seed: number; scheme: SchemeId; drops?: number },
  options: JobOptions<ForecastResult>,
): Promise<ForecastResult | null> {
  if (countUsers(scenario) === 0) return null;
  const spec = forecastSpec(scenario, { seed, drops, schemes: [scheme], years: 0 });
  return runJob({ kind: 'forecast', spec }, options);
}
