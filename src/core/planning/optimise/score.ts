/** One number for how good a network is, lower being better, in units of user outage. */
import { mean } from '../../analysis/statistics/estimates';
import type { Outcome } from '../paired';
import type { OptimiseSpec } from './types';

/** Power only breaks near ties: it would take 4.3 dB to outweigh a fifth of a point of outage. */
const OUTAGE_PER_LOG_POWER = 0.002;
/** The power of a drop in which nothing is sent. */
const LEAST_W = 1e-15;
/** Where a network of this many cells finds a change too small to make, a larger one finds it so in proportion. */
const USUAL_CELLS = 20;
const LEAST_OUTAGE_SHARE = 0.003;
const LEAST_POWER_SHARE = 0.007;

export const dropScore = (outage: number, radiatedW: number): number =>
  outage + OUTAGE_PER_LOG_POWER * Math.log(Math.max(radiatedW, LEAST_W));

export const scoreOf = ({ outages, users, radiatedW }: Outcome): number =>
  dropScore(outages / users, radiatedW);

export const meanOf = (outcomes: Outcome[], read: (outcome: Outcome) => number): number =>
  outcomes.reduce((sum, outcome) => sum + read(outcome), 0) / outcomes.length;

export const shareLost = ({ outages, users }: Outcome): number => outages / users;

export const outageOf = (outcomes: Outcome[]): number => meanOf(outcomes, shareLost);

/** What a change must gain to be worth a visit to the site, in a network with this much outage. */
export function leastGain({ scenario }: OptimiseSpec, outage: number): number {
  const cells = scenario.sites.reduce((sum, site) => sum + site.cells.length, 0);
  const inUsualNetwork = LEAST_OUTAGE_SHARE * outage + LEAST_POWER_SHARE * OUTAGE_PER_LOG_POWER;
  return inUsualNetwork * Math.min(1, USUAL_CELLS / cells);
}

/** User outage and one standard error, so that a target that is met here is likely met on other drops too. */
export function cautiousOutage(outcomes: Outcome[]): number {
  const { value, interval } = mean(outcomes.map(shareLost));
  return interval ? (value + interval[1]) / 2 : value;
}

/** A plan, and what the engine made of it on the drops that all its rivals saw. */
export interface Measured {
  changes: number;
  outcomes: Outcome[];
}

/**
 * Orders plans from best to worst, for `sort`. For the goal `energy`, a plan within the target beats any other, and of
 * two such the one that draws less wins; the score decides where they draw the same but for what they radiate.
 */
export function byGoal(spec: OptimiseSpec, price: number): (a: Measured, b: Measured) => number {
  const cost = ({ changes, outcomes }: Measured) => meanOf(outcomes, scoreOf) + price * changes;
  if (spec.goal !== 'energy') return (a, b) => cost(a) - cost(b);
  const meets = ({ outcomes }: Measured) => cautiousOutage(outcomes) <= spec.maxOutage;
  return (a, b) => {
    if (meets(a) !== meets(b)) return meets(a) ? -1 : 1;
    const restingW = ({ outcomes }: Measured) => outcomes[0].restingW;
    const drawnW = ({ outcomes }: Measured) => meanOf(outcomes, ({ electricalW }) => electricalW);
    const differInCells = Math.abs(restingW(a) - restingW(b)) > 1e-6;
    return meets(a) && differInCells ? drawnW(a) - drawnW(b) : cost(a) - cost(b);
  };
}
