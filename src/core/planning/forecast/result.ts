/** From each year's tally to the forecast: when the network and its cells fill, and the years that each scheme buys. */
import { describeModel, modelWarnings } from '../../channel/path-loss';
import { linkNote } from '../../scenario/link';
import { cellsOf } from '../../scenario/schema';
import { countSubscribers, countUsers, demandMbps, trafficOf } from '../../scenario/traffic';
import { formatCount } from '../../text/units';
import { inYear } from './spec';
import { busyHourOf } from './tally';
import type { BusyHour, ForecastResult, ForecastSpec, Outlook, Tally } from './types';

type Outages = Pick<BusyHour, 'userOutage' | 'outOfReach'>;

const amongAll = ({ userOutage }: Outages): number => userOutage;
const withinReach = ({ userOutage, outOfReach }: Outages): number =>
  outOfReach < 1 ? (userOutage - outOfReach) / (1 - outOfReach) : 0;

function firstOver(outages: number[], maxOutage: number): number | null {
  const year = outages.findIndex((outage) => outage > maxOutage);
  return year < 0 ? null : year;
}

/** When the outage reaches the target, between whole years. `side` is −1 if that was before year 0, and 1 after the last. */
function crossing(outages: number[], maxOutage: number): { year: number; side: number } {
  const over = firstOver(outages, maxOutage);
  if (over === null) return { year: outages.length - 1, side: 1 };
  if (over === 0) return { year: 0, side: -1 };
  return { year: over - (outages[over] - maxOutage) / (outages[over] - outages[over - 1]), side: 0 };
}

/** Where reach alone misses the target, no scheme could meet it, so only the users within reach count. */
function yearsBought(own: BusyHour[], scheduled: BusyHour[], maxOutage: number): Outlook['yearsBought'] {
  const outageOf = scheduled[0].outOfReach > maxOutage ? withinReach : amongAll;
  const [mine, today] = [own, scheduled].map((years) => crossing(years.map(outageOf), maxOutage));
  if (mine.side === today.side && mine.side !== 0) return null;
  const bound = mine.side === today.side ? null : mine.side > today.side ? 'at least' : 'at most';
  return { years: Math.round(10 * (mine.year - today.year)) / 10 + 0, bound };
}

/** Where the target allows a cell fewer outages than this in all its drops, chance decides whether it is full. */
const LEAST_OUTAGES = 3;

function samplingWarnings({ scenario, drops, maxOutage }: ForecastSpec, cells: number): string[] {
  const users = Math.round((drops * countUsers(scenario)) / cells);
  if (maxOutage === 0 || users * maxOutage >= LEAST_OUTAGES) return [];
  return [
    `An average cell’s figures rest on ${formatCount(users, 'user')}, so they are rough. More drops sharpen them.`,
  ];
}

/** `tallies` are those of the first years, from year 0. */
export function forecastResult(spec: ForecastSpec, tallies: Tally[]): ForecastResult {
  const { scenario, schemes, seed, drops, maxOutage } = spec;
  const cellIds = cellsOf(scenario).map(({ cell }) => cell.id);
  const hours = schemes.map((_, scheme) => tallies.map((tally) => busyHourOf(tally, scheme, cellIds)));
  const byScheme = <T>(make: (years: BusyHour[]) => T) =>
    Object.fromEntries(schemes.map((id, scheme) => [id, make(hours[scheme])]));
  const filling = (years: Outages[]) => ({
    fullInYear: firstOver(years.map(amongAll), maxOutage),
    congestedInYear: firstOver(years.map(withinReach), maxOutage),
  });
  const scheduled = schemes.includes('scheduled') ? hours[schemes.indexOf('scheduled')] : null;
  return {
    scenario: scenario.name,
    seed,
    drops,
    maxOutage,
    growthPerYear: trafficOf(scenario).growthPerYear,
    model: describeModel(scenario),
    ...linkNote([scenario]),
    warnings: [...modelWarnings(scenario), ...samplingWarnings(spec, cellIds.length)],
    years: tallies.map((_, year) => ({
      year,
      subscribers: countSubscribers(scenario),
      trafficMbps: demandMbps(inYear(scenario, year)),
      schemes: byScheme((years) => years[year]),
    })),
    schemes: byScheme((years): Outlook => ({
      ...filling(years),
      yearsBought: scheduled && years !== scheduled ? yearsBought(years, scheduled, maxOutage) : null,
      cells: cellIds.map((id, cell) => ({ id, ...filling(years.map(({ cells }) => cells[cell])) })),
    })),
  };
}
