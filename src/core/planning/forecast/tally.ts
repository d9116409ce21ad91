/**
 * What a forecast keeps of a year's drops: for each scheme, for each cell, the sums of `FIELDS`. They are whole numbers,
 * so they come out the same in whatever chunks and shards they were added, and take no more room for more drops.
 */
import { LIMITS } from '../../analysis/drop/types';
import type { CellFigures } from '../../analysis/service/cell-figures';
import type { BusyHour, Tally } from './types';

const FIELDS = [
  'load',
  'trafficMbps',
  'users',
  'outages',
  ...LIMITS.map((limit) => `lost to ${limit}` as const),
] as const;
const AT = Object.fromEntries(FIELDS.map((field, at) => [field, at])) as Record<
  (typeof FIELDS)[number],
  number
>;
/** Loads and rates are counted in millionths. */
const STEPS = 1e6;

export const tallyLength = (schemes: number, cells: number): number => schemes * cells * FIELDS.length;

export const emptyTally = (schemes: number, cells: number): Tally => ({
  drops: 0,
  sums: new Array<number>(tallyLength(schemes, cells)).fill(0),
});

export function addFigures({ sums }: Tally, scheme: number, figures: CellFigures): void {
  const { load, trafficMbps, users, outages, lostBy } = figures;
  for (let cell = 0, at = tallyLength(scheme, load.length); cell < load.length; cell++, at += FIELDS.length) {
    sums[at + AT.load] += Math.round(STEPS * load[cell]);
    sums[at + AT.trafficMbps] += Math.round(STEPS * trafficMbps[cell]);
    sums[at + AT.users] += users[cell];
    sums[at + AT.outages] += outages[cell];
    if (outages[cell] > 0)
      for (const limit of LIMITS) sums[at + AT[`lost to ${limit}`]] += lostBy[limit][cell];
  }
}

export const joinTallies = (a: Tally | null | undefined, b: Tally): Tally =>
  a ? { drops: a.drops + b.drops, sums: a.sums.map((sum, at) => sum + b.sums[at]) } : b;

const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

/** The means of one scheme, by its place in the tally. */
export function busyHourOf({ drops, sums }: Tally, scheme: number, cellIds: string[]): BusyHour {
  let [users, outages, outOfReach] = [0, 0, 0];
  const cells = cellIds.map((id, cell) => {
    const sum = (field: keyof typeof AT) => sums[tallyLength(1, scheme * cellIds.length + cell) + AT[field]];
    const unreached = sum('lost to signal') + sum('lost to uplink');
    users += sum('users');
    outages += sum('outages');
    outOfReach += unreached;
    return {
      id,
      load: Math.round(sum('load') / drops) / STEPS,
      trafficMbps: Math.round(sum('trafficMbps') / drops) / STEPS,
      userOutage: share(sum('outages'), sum('users')),
      outOfReach: share(unreached, sum('users')),
      limit:
        sum('outages') > 0
          ? LIMITS.reduce((a, b) => (sum(`lost to ${b}`) > sum(`lost to ${a}`) ? b : a))
          : null,
    };
  });
  return { userOutage: share(outages, users), outOfReach: share(outOfReach, users), cells };
}
