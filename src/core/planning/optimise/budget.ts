/** How much work a search does. It is counted in drops and follows from the question alone, never from the clock. */
import { countLinks } from '../../analysis/study/job';
import { designsBeams, SCHEMES } from '../../model/schemes';
import { carriersOf } from '../../scenario/carriers';
import { linkOf } from '../../scenario/link';
import { cellsOf } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import type { Effort, OptimiseSpec, Stage } from './types';

/** The search's drops lie beyond those of any study, and apart from each other. */
export const FIRST_SAMPLE_DROP = 1_100_000_000;
export const FIRST_ORDERING_DROP = 1_150_000_000;
export const FIRST_RACE_DROP = 1_200_000_000;
export const FIRST_RANKING_DROP = 1_300_000_000;

const EFFORT_FACTORS: Record<Effort, number> = { quick: 0.25, normal: 1, thorough: 4 };
/** A network of this many links gets this many solves. A dearer one gets fewer, but takes longer. */
const USUAL = { links: 1300, solves: 12_000 };
const TAPER = 0.45;
const MOST_SOLVES = 24_000;
const SEARCH_COST = 5;
const COORDINATION_COST = 3;
const BEST_SLOTS_COST = 4;
/** Under `scheduled`, a user hears about this many cells at most. */
const AUDIBLE_CELLS = 200;
/** The users in the stand-in's sample: for each cell, at least in all, and at most. */
const SAMPLE = { perCell: 120, least: 12_000, most: 200_000 };

export interface Budget {
  /** Solves of one plan on one drop: for one round, and for ranking the changes. */
  round: number;
  ranking: number;
  /** The most points of the curve of gain. */
  curvePoints: number;
  /** The default number of drops for the result, and those on which a plan must hold an outage target. */
  reportDrops: number;
  targetDrops: number;
  sampleDrops: Record<Stage, number>;
  /** The drops on which the stand-in is fitted to the engine. */
  fitDrops: number;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, value)));

type Sized = Pick<OptimiseSpec, 'scenario' | 'schemes' | 'effort' | 'goal'>;

/** The time of a solve, roughly, in links of one of the paper's schemes in one slot. */
function workOf({ scenario, schemes: [scheme] }: Sized): number {
  if (!designsBeams(scheme))
    return Math.min(countLinks(scenario), AUDIBLE_CELLS * Math.max(1, countUsers(scenario)));
  const { local, searches } = SCHEMES[scheme];
  const schemeCost = (searches ? SEARCH_COST : 1) * (local ? 1 : COORDINATION_COST);
  const slotsCost = linkOf(scenario).slots === 'best' ? BEST_SLOTS_COST : 1;
  return (countLinks(scenario) / carriersOf(scenario).length) * schemeCost * slotsCost;
}

export function budgetOf(spec: Sized): Budget {
  const { scenario } = spec;
  const factor = EFFORT_FACTORS[spec.effort];
  const solves = factor * Math.min(MOST_SOLVES, USUAL.solves * (USUAL.links / workOf(spec)) ** TAPER);
  const [users, cells] = [Math.max(1, countUsers(scenario)), cellsOf(scenario).length];
  const sampled = Math.min(factor * Math.max(SAMPLE.least, SAMPLE.perCell * cells), SAMPLE.most);
  const dropsOf = (share: number) => clamp((share * sampled) / users, 4, 2000);
  // A search for the cheapest plan spends its solves on the target, and any other on each change's own gain.
  const forCost = spec.goal === 'cost';
  const curvePoints = forCost ? clamp(solves / 250, 8, 16) : clamp(solves / 250, 10, 24);
  // The margin under a target costs money, so a network that is quick to solve gets more than its share of drops.
  const targetDrops = 8 * clamp(factor * (solves / factor / 380) ** 1.4, 2, 250);
  return {
    round: Math.round(0.1 * solves),
    ranking: Math.round((forCost ? 0.3 : 0.6) * solves),
    curvePoints,
    reportDrops: 10 * clamp(forCost ? targetDrops / 16 : (0.05 * solves) / curvePoints, 2, 100),
    targetDrops,
    sampleDrops: {
      antennas: dropsOf(1),
      cost: dropsOf(0.8),
      upgrade: dropsOf(1),
      sleep: dropsOf(0.4),
      sites: dropsOf(0.35),
    },
    fitDrops: clamp(0.015 * solves, 2, 400),
  };
}
