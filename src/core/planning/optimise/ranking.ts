/** Puts a plan's changes in order of gain, and leaves out those that do not earn their place. */
import { addPair, emptyTally, standardError, type Outcome, type Tally } from '../paired';
import { budgetOf, FIRST_RANKING_DROP } from './budget';
import { rowsOf } from './changes';
import { putsToSleep, type Step } from './ordering';
import { costOf, priceListOf } from './price-list';
import { byGoal, cautiousOutage, leastGain, outageOf, scoreOf, shareLost } from './score';
import type { Change, OptimiseSpec, Question } from './types';
import type { SearchWorkers } from './workers';

/** A list's gain must be this many standard errors, and a step's this many. */
const LEAST_ERRORS = { list: 2, step: 1.65 };
/** How far off the stand-in's gain for one step is taken to be: as a share of it, and at least, of the mean step's. */
const STAND_IN_ERROR = { own: 0.5, least: 0.2 };
/** What was known of a step counts for half once another above it has gone. */
const STALENESS = 2;
const LEAST_DROPS = 8;
/** Of the drops for ranking: the share that settles the order, and those that decide what stays. */
const ORDERING_SHARE = 0.2;
const SIFTING_SHARES = [0.6, 0.4];

/** How many steps are made at each point of a curve: every number, or the first few and then ever fewer. */
export function curveLengths(steps: number, points: number): number[] {
  const lengths: number[] = [];
  for (let left = Math.min(points, steps), last = 0; left > 0; left--) {
    last = Math.max(last + 1, Math.round(Math.max(last, 0.5) * (steps / Math.max(last, 0.5)) ** (1 / left)));
    lengths.push(last);
  }
  return lengths;
}

/** Where the reported curve has its points. If money counts, they lie on either side of the dearest steps. */
export function measuredLengths(spec: OptimiseSpec, steps: Change[][]): number[] {
  const { curvePoints } = budgetOf(spec);
  if (spec.goal !== 'cost') return curveLengths(steps.length, curvePoints);
  const costs = [...steps.map((changes) => costOf(priceListOf(spec.scenario), changes)), Number.MAX_VALUE];
  const atStake = (length: number) => Math.max(costs[length - 1], costs[length]);
  const lengths = steps.map((_, index) => index + 1).sort((a, b) => atStake(b) - atStake(a));
  return lengths.slice(0, curvePoints).sort((a, b) => a - b);
}

type Reading = (outcome: Outcome) => number;

function compare(before: Outcome[], after: Outcome[], read: Reading): Tally {
  const tally = emptyTally();
  before.forEach((outcome, drop) => addPair(tally, read(outcome), read(after[drop])));
  return tally;
}

const isGain = (tally: Tally): boolean => -tally.change > LEAST_ERRORS.list * standardError(tally);

/** What the engine made of the first `length` steps. */
interface Point {
  length: number;
  outcomes: Outcome[];
}

/** A step, with the variance of what is known of its gain. */
interface Judged extends Step {
  doubt: number;
}

/** The stand-in's gains, scaled to the whole gain that the engine measured. */
function presumed(steps: Step[], measured: number): Judged[] {
  const guessed = steps.reduce((sum, { gain }) => sum + gain, 0);
  const scale = guessed > 0 && measured > 0 ? measured / guessed : 1;
  const least = (STAND_IN_ERROR.least * Math.abs(measured)) / steps.length;
  return steps.map(({ gain, ...step }) => ({
    ...step,
    gain: scale * gain,
    doubt: Math.max(STAND_IN_ERROR.own * scale * gain, least) ** 2,
  }));
}

/** Moves each gain towards the engine's as far as that is the surer: a Kalman update by the sum between two points. */
function informed(steps: Judged[], curve: Point[], read: Reading): Judged[] {
  return curve.slice(1).flatMap(({ length, outcomes }, point) => {
    const some = steps.slice(curve[point].length, length);
    const tally = compare(curve[point].outcomes, outcomes, read);
    const surprise = some.reduce((left, { gain }) => left - gain, -tally.change);
    const variance = some.reduce((sum, { doubt }) => sum + doubt, standardError(tally) ** 2) || 1;
    return some.map(({ gain, doubt, ...step }) => ({
      ...step,
      gain: gain + (doubt / variance) * surprise,
      doubt: doubt * (1 - doubt / variance),
    }));
  });
}

/** Returns the steps of the list. A plan that `holds` the target stays whole, since the search has cut it to the bone. */
export async function rankSteps(
  question: Question,
  workers: SearchWorkers,
  plan: Change[],
  holds: boolean,
): Promise<Change[][]> {
  if (plan.length === 0) return [];
  const { spec } = question;
  const budget = budgetOf(spec);
  const savesEnergy = spec.goal === 'energy' && plan.some(putsToSleep);
  let steps = await workers.orderChanges({ question, plan, sift: !holds && !savesEnergy });
  const changesOf = (some: Step[]) => some.map(({ changes }) => changes);
  let firstDrop = FIRST_RANKING_DROP;

  /** On drops that no earlier call saw. */
  async function measure(ends: number[], share: number): Promise<Point[]> {
    const lengths = [0, ...new Set(ends)];
    const drops = Math.max(
      LEAST_DROPS,
      Math.round((share * budget.ranking) / Math.max(lengths.length, budget.curvePoints / 2)),
    );
    const plans = lengths.map((length) => changesOf(steps.slice(0, length)).flat());
    const outcomes = await workers.tryPlans(question, plans, firstDrop, drops);
    firstDrop += drops;
    return lengths.map((length, point) => ({ length, outcomes: outcomes[point] }));
  }

  if (savesEnergy) {
    // Of a list of cells to let sleep, only the end is in doubt.
    const ends = [0.5, 0.8, 0.9, 0.95].map((share, index) =>
      Math.min(Math.floor(share * steps.length), steps.length - 4 + index),
    );
    const curve = await measure([...ends.filter((end) => end > 0), steps.length], SIFTING_SHARES[1]);
    const [best] = curve
      .map(({ length, outcomes }) => ({ changes: length, outcomes }))
      .sort(byGoal(spec, leastGain(spec, outageOf(curve[0].outcomes))));
    const isWorthMaking =
      cautiousOutage(best.outcomes) <= spec.maxOutage ||
      isGain(compare(curve[0].outcomes, best.outcomes, scoreOf));
    return isWorthMaking ? changesOf(steps.slice(0, best.changes)) : [];
  }
  // Where only the order is open, a handful of drops would not improve on the stand-in's.
  const isWorthAsking = steps.length > 1 && ORDERING_SHARE * budget.ranking >= 2 * LEAST_DROPS * steps.length;
  if (steps.length === 0 || (holds && !isWorthAsking)) return changesOf(steps);

  const ends = curveLengths(steps.length, budget.curvePoints);
  const first = await measure(ends, ORDERING_SHARE);
  // Where the list lowers outage, each step must. Only where there is none to remove does saving power earn a place.
  const lowersOutage =
    spec.goal === 'cost' || isGain(compare(first[0].outcomes, first[ends.length].outcomes, shareLost));
  const read = lowersOutage ? shareLost : scoreOf;
  const worth = ({ gain, doubt, outlay }: Judged) => (gain - Math.sqrt(doubt)) / outlay;
  const whole = -compare(first[0].outcomes, first[ends.length].outcomes, read).change;
  let judged = informed(presumed(steps, whole), first, read).sort((a, b) => worth(b) - worth(a));
  for (const share of holds ? [] : SIFTING_SHARES) {
    steps = judged;
    const curve = await measure(curveLengths(steps.length, budget.curvePoints), share);
    const [before, after] = [curve[0].outcomes, curve[curve.length - 1].outcomes];
    const least = leastGain(spec, outageOf(before));
    const earns = ({ changes, gain, doubt }: Judged) =>
      gain > Math.max(rowsOf(changes).length * least, LEAST_ERRORS.step * Math.sqrt(doubt));
    const outage = compare(before, after, shareLost);
    if (!lowersOutage && outage.change > standardError(outage)) return [];
    judged = informed(judged, curve, read).filter(earns);
    if (judged.every(({ changes }, index) => changes === steps[index].changes)) break;
    judged = judged.map((step) => ({ ...step, doubt: STALENESS * step.doubt }));
  }
  return changesOf(judged);
}
