/** Figures before and after a change, on the same drops. Pairing takes out the luck that both share. */
import { studentT95 } from '../analysis/statistics/distributions';
import type { Interval } from '../analysis/study/types';
import { toDb } from '../text/units';

/** One scheme's answer to one drop. */
export interface Outcome {
  users: number;
  outages: number;
  radiatedW: number;
  electricalW: number;
  /** The part of that which is drawn with no traffic. */
  restingW: number;
}

/** Means over the drops. `change` is after less before, and `interval` is its own, at 95%; null from one drop. */
export interface Paired {
  before: number;
  after: number;
  change: number;
  interval: Interval | null;
}

export interface PairedFigures {
  userOutage: Paired;
  systemOutage: Paired;
  servedUsers: Paired;
  radiatedPowerW: Paired;
  /**
   * The mean of total radiated power in dBW, over the drops in which both send. A few drops near the interference limit
   * rule the mean in watts, and this shows the typical drop. Null where there is no such drop.
   */
  radiatedPowerDbw: Paired | null;
  electricalPowerW: Paired;
}

export type PairedFigureName = keyof PairedFigures;

/** Running sums, with the squares of the change about its mean by Welford's method. Plain data, so a job can store it. */
export interface Tally {
  count: number;
  before: number;
  after: number;
  change: number;
  squares: number;
}

export const emptyTally = (): Tally => ({ count: 0, before: 0, after: 0, change: 0, squares: 0 });

export function addPair(tally: Tally, before: number, after: number): void {
  const offMean = after - before - tally.change;
  tally.count++;
  tally.before += before;
  tally.after += after;
  tally.change += offMean / tally.count;
  tally.squares += offMean * (after - before - tally.change);
}

export const standardError = ({ count, squares }: Tally): number =>
  count > 1 ? Math.sqrt(squares / (count - 1) / count) : Infinity;

export function pairedOf(tally: Tally): Paired {
  const [before, after] = [tally.before / tally.count, tally.after / tally.count];
  const change = after - before;
  if (tally.count < 2) return { before, after, change, interval: null };
  const margin = studentT95(tally.count - 1) * standardError(tally);
  return { before, after, change, interval: [change - margin, change + margin] };
}

/** Whether the interval leaves out zero, so that the change is more than noise. */
export const isClear = (paired: Paired | null): boolean =>
  paired?.interval != null && (paired.interval[0] > 0 || paired.interval[1] < 0);

const READINGS: Record<PairedFigureName, (outcome: Outcome) => number> = {
  userOutage: ({ outages, users }) => outages / users,
  systemOutage: ({ outages }) => Number(outages > 0),
  servedUsers: ({ outages, users }) => users - outages,
  radiatedPowerW: ({ radiatedW }) => radiatedW,
  radiatedPowerDbw: ({ radiatedW }) => toDb(radiatedW),
  electricalPowerW: ({ electricalW }) => electricalW,
};

export const PAIRED_FIGURE_NAMES = Object.keys(READINGS) as PairedFigureName[];

export type Tallies = Record<PairedFigureName, Tally>;

export const emptyTallies = (): Tallies =>
  Object.fromEntries(PAIRED_FIGURE_NAMES.map((name) => [name, emptyTally()])) as Tallies;

export function addOutcomes(tallies: Tallies, before: Outcome, after: Outcome): void {
  for (const name of PAIRED_FIGURE_NAMES) {
    const [first, second] = [before, after].map(READINGS[name]);
    if (Number.isFinite(first + second)) addPair(tallies[name], first, second);
  }
}

/** Needs one drop at least. */
export const figuresOf = (tallies: Tallies): PairedFigures =>
  Object.fromEntries(
    PAIRED_FIGURE_NAMES.map((name) => [name, tallies[name].count > 0 ? pairedOf(tallies[name]) : null]),
  ) as unknown as PairedFigures;

export function compareOutcomes(before: Outcome[], after: Outcome[]): PairedFigures {
  const tallies = emptyTallies();
  before.forEach((outcome, drop) => addOutcomes(tallies, outcome, after[drop]));
  return figuresOf(tallies);
}
