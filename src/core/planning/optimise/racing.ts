/** The real engine's choice among the plans that the stand-in suggests, by successive halving. */
import { addPair, emptyTally, standardError, type Outcome } from '../paired';
import { budgetOf, FIRST_RACE_DROP } from './budget';
import { rowsOf } from './changes';
import { costOf, priceListOf } from './price-list';
import { byGoal, leastGain, outageOf, shareLost } from './score';
import type { Change, OptimiseSpec, Question } from './types';
import type { SearchWorkers } from './workers';

/** Each round has this many drops to itself. */
const DROPS_A_ROUND = 1_000_000;
const LEAST_RACE_DROPS = 2;
/** Of the drops for a target: the share that has been solved after each heat, and the challengers that run in it. */
const TARGET_HEATS = [
  { share: 1 / 8, challengers: Infinity },
  { share: 1 / 4, challengers: 5 },
  { share: 1 / 2, challengers: 3 },
  { share: 1, challengers: 2 },
];
/** Standard errors to spare: a plan right at the margin misses the target on one set of fresh drops in twenty. */
const TARGET_MARGIN = 1.65;
/** A plan that is this many standard errors over it leaves the race. */
const HOPELESS = 2.5;

export interface Runner {
  plan: Change[];
  changes: number;
  outcomes: Outcome[];
}

export const runnerOf = (plan: Change[]): Runner => ({ plan, changes: rowsOf(plan).length, outcomes: [] });

export async function runHeat(
  question: Question,
  workers: SearchWorkers,
  field: Runner[],
  firstDrop: number,
  drops: number,
): Promise<void> {
  const plans = field.map(({ plan }) => plan);
  const outcomes = await workers.tryPlans(question, plans, firstDrop + field[0].outcomes.length, drops);
  field.forEach((runner, index) => (runner.outcomes = runner.outcomes.concat(outcomes[index])));
}

/** Every heat has an equal part of the solves, and the worse half of the challengers leaves after it. The holder runs to the end. */
export async function race(
  question: Question,
  workers: SearchWorkers,
  holder: Runner,
  all: Runner[],
  round: number,
): Promise<Runner> {
  const { spec } = question;
  const heats = Math.max(1, Math.ceil(Math.log2(all.length)));
  let challengers = all;
  for (let heat = 0; ; heat++) {
    const field = [holder, ...challengers];
    const drops = Math.max(LEAST_RACE_DROPS, Math.round(budgetOf(spec).round / heats / field.length));
    await runHeat(question, workers, field, FIRST_RACE_DROP + round * DROPS_A_ROUND, drops);
    const better = byGoal(spec, leastGain(spec, outageOf(holder.outcomes)));
    if (heat === heats - 1) return field.sort(better)[0];
    challengers = challengers.sort(better).slice(0, Math.ceil(challengers.length / 2));
  }
}

function errorOf(outcomes: Outcome[]): number {
  const tally = emptyTally();
  for (const outcome of outcomes) addPair(tally, 0, shareLost(outcome));
  return standardError(tally);
}

/** The mean outage that a plan may have on the search's drops, for the target to hold on the reported ones too. */
export function aimOf(spec: OptimiseSpec, outcomes: Outcome[]): number {
  const { targetDrops, reportDrops } = budgetOf(spec);
  const spread = errorOf(outcomes) * Math.sqrt(outcomes.length);
  return Math.max(
    spec.maxOutage / 2,
    spec.maxOutage - TARGET_MARGIN * spread * Math.sqrt(1 / targetDrops + 1 / reportDrops),
  );
}

export const holdsTarget = (spec: OptimiseSpec, { outcomes }: Runner): boolean =>
  outageOf(outcomes) <= aimOf(spec, outcomes);

const isHopeless = (spec: OptimiseSpec, { outcomes }: Runner): boolean =>
  outageOf(outcomes) - HOPELESS * errorOf(outcomes) > aimOf(spec, outcomes);

/**
 * The cheapest that holds the target, or else, unless it `mustHold`, the one with least outage. Those on either side of that border stay in the
 * race. Every round has the same drops, so its winner can be held against an earlier one's figures.
 */
export async function raceToTarget(
  question: Question,
  workers: SearchWorkers,
  all: Runner[],
  mustHold: boolean,
): Promise<Runner | undefined> {
  const { spec } = question;
  const prices = priceListOf(spec.scenario);
  const outage = ({ outcomes }: Runner) => outageOf(outcomes);
  let field = all;
  for (const { share, challengers } of TARGET_HEATS) {
    field = field.slice(0, challengers);
    const drops = Math.round(share * budgetOf(spec).targetDrops) - field[0].outcomes.length;
    await runHeat(question, workers, field, FIRST_RACE_DROP, drops);
    if (mustHold) field = field.filter((runner) => !isHopeless(spec, runner));
    if (field.length === 0) break;
    const byCost = field.sort(
      (a, b) => costOf(prices, a.plan) - costOf(prices, b.plan) || outage(a) - outage(b),
    );
    // Each of the front costs more than the one before, and has less outage.
    const front = byCost.filter((runner, at) =>
      byCost.slice(0, at).every((other) => outage(runner) < outage(other)),
    );
    const holding = front.findIndex((runner) => holdsTarget(spec, runner));
    const border = holding < 0 ? front.length - 1 : holding;
    // Of its two neighbours, the one comes first that is more likely to take its place.
    const offAim = ({ outcomes }: Runner) => Math.abs(outageOf(outcomes) - aimOf(spec, outcomes));
    const isDoubtful = front[border - 1] === undefined || offAim(front[border]) < offAim(front[border - 1]);
    const remoteness = (runner: Runner) =>
      Math.abs(front.indexOf(runner) - border - (isDoubtful ? 0.25 : -0.25));
    field = [
      ...front.toSorted((a, b) => remoteness(a) - remoteness(b)),
      ...byCost.filter((runner) => !front.includes(runner)),
    ];
  }
  return field[0];
}
