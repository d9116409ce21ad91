/** How much work a search does. It is counted in drops and follows from the question alone, never from the clock. */
import { countLinks } from '../../analysis/study/job';
import { SCHEMES } from '../../model/schemes';
import { linkOf } from '../../scenario/link';
import { cellsOf } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import type { Effort, OptimiseSpec, Stage } from './types';

/** The search's drops lie beyond those of any study, and apart from each other. */
export const FIRST_SAMPLE_DROP = 1_100_000_000;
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
/** The users in the stand-in's sample: for each cell, at least in all, and at most times cells. */
const SAMPLE = { perCell: 80, least: 10_000, mostLinks: 1.2e7 };

export interface Budget {
  /** Solves of one plan on one drop: for one round, and for ranking the changes. */
  round: number;
  ranking: number;
  /** The most points of the curve of gain. */
  curvePoints: number;
  /** The default number of drops for the result. */
  reportDrops: number;
  sampleDrops: Record<Stage, number>;
  /** The drops on which the stand-in is fitted to the engine. */
  fitDrops: number;
}

const clamp = (value: number, least: number, most: number): number =>
  Math.round(Math.min(most, Math.max(least, value)));

type Sized = Pick<OptimiseSpec, 'scenario' | 'schemes' | 'effort'>;

/** The time of a solve, roughly, over that of one of the paper's schemes in one slot. */
function solveCost({ scenario, schemes: [scheme] }: Sized): number {
  const { local, searches } = SCHEMES[scheme];
  const schemeCost = (searches ? SEARCH_COST : 1) * (local ? 1 : COORDINATION_COST);
  return schemeCost * (linkOf(scenario).slots === 'best' ? BEST_SLOTS_COST : 1);
}

export function budgetOf(spec: Sized): Budget {
  const { scenario } = spec;
  const factor = EFFORT_FACTORS[spec.effort];
  const work = countLinks(scenario) * solveCost(spec);
  const solves = factor * Math.min(MOST_SOLVES, USUAL.solves * (USUAL.links / work) ** TAPER);
  const [users, cells] = [Math.max(1, countUsers(scenario)), cellsOf(scenario).length];
  const sampled = Math.min(factor * Math.max(SAMPLE.least, SAMPLE.perCell * cells), SAMPLE.mostLinks / cells);
  const dropsOf = (share: number) => clamp((share * sampled) / users, 1, 2000);
  const curvePoints = clamp(solves / 250, 6, 20);
  return {
    round: Math.round(0.1 * solves),
    ranking: Math.round(0.2 * solves),
    curvePoints,
    reportDrops: 10 * clamp((0.03 * solves) / curvePoints, 2, 100),
    sampleDrops: { antennas: dropsOf(1), sleep: dropsOf(0.5), sites: dropsOf(0.4) },
    fitDrops: clamp(0.015 * solves, 2, 400),
  };
}
