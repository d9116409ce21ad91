import { checkBeamLimits, whyBeyondBeams } from '../../analysis/service/size';
import { checkDrops, checkNetwork, checkSchemes } from '../../analysis/study/sweep';
import { CUSTOM_NEEDS_BEAMS, InputError } from '../../model/errors';
import { designsBeams, type SchemeId } from '../../model/schemes';
import { LIMITS, type Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import { formatCount } from '../../text/units';
import type { ForecastSpec } from './types';

export const DEFAULT_YEARS = 5;
export const DEFAULT_MAX_OUTAGE = 0.02;

/** A cell's load scatters by about 25 points from drop to drop, so 200 drops know its mean to 2. Slower work gets fewer. */
const DROPS = { least: 20, most: 200, underBeams: 40 } as const;
const USERS_IN_ALL_DROPS = 500_000;
/** Growth may take a drop beyond what a scenario holds, but not without end. */
const MOST_USERS = 5 * LIMITS.users;

export function steadyDrops(scenario: Scenario, schemes: SchemeId[]): number {
  const most = schemes.some(designsBeams) ? DROPS.underBeams : DROPS.most;
  return Math.min(Math.max(Math.round(USERS_IN_ALL_DROPS / countUsers(scenario)), DROPS.least), most);
}

export function forecastSpec(
  scenario: Scenario,
  choices: Partial<Omit<ForecastSpec, 'scenario'>> = {},
): ForecastSpec {
  const { seed = scenario.seed, years = DEFAULT_YEARS, maxOutage = DEFAULT_MAX_OUTAGE } = choices;
  const schemes = choices.schemes ?? ['scheduled'];
  return {
    scenario,
    seed,
    schemes,
    drops: choices.drops ?? steadyDrops(scenario, schemes),
    years,
    maxOutage,
  };
}

/** With that many more years of growth. */
export const inYear = (scenario: Scenario, year: number): Scenario =>
  year === 0 ? scenario : { ...scenario, year: (scenario.year ?? 0) + year };

export const yearsOf = ({ years }: ForecastSpec): number[] =>
  Array.from({ length: years + 1 }, (_, year) => year);

/** Traffic may shrink, too. */
export function busiestYear({ scenario, years }: ForecastSpec): Scenario {
  const last = inYear(scenario, years);
  return countUsers(last) > countUsers(scenario) ? last : scenario;
}

export function checkForecast(spec: ForecastSpec): void {
  const { scenario, schemes, years, maxOutage } = spec;
  checkDrops(spec.drops);
  checkSchemes(schemes);
  if (schemes.includes('custom')) throw new InputError(CUSTOM_NEEDS_BEAMS);
  const mostYears = Math.floor(LIMITS.years - (scenario.year ?? 0));
  if (!Number.isInteger(years) || years < 0 || years > mostYears)
    throw new InputError(`A forecast takes a whole number of years from 0 to ${mostYears}, not ${years}.`);
  if (!(maxOutage >= 0 && maxOutage < 1))
    throw new InputError('The outage target must be at least 0 and below 1: 0.02 means 2%.');
  checkNetwork(scenario);
  checkBeamLimits(scenario, schemes);
  for (const year of yearsOf(spec).slice(1)) {
    const grown = inYear(scenario, year);
    const beyond =
      countUsers(grown) > MOST_USERS
        ? `${formatCount(countUsers(grown), 'user')} are active at once, and a forecast takes ${formatCount(MOST_USERS)}.`
        : schemes.some(designsBeams) && whyBeyondBeams(grown);
    if (beyond)
      throw new InputError(
        `Year ${year} is too large, so ask for at most ${formatCount(year - 1, 'year')}. ${beyond}`,
      );
  }
}
