/** Puts a plan's changes in order of gain, and leaves out those that do not earn their place. */
import { addPair, emptyTally, standardError, type Outcome, type Tally } from '../paired';
import { budgetOf, FIRST_RANKING_DROP } from './budget';
import { rowsOf } from './changes';
import { putsToSleep, type Step } from './ordering';
import { byGoal, cautiousOutage, leastGain, outageOf, scoreOf, shareLost } from './score';
import type { Change, Question } from './types';
import type { SearchWorkers } from './workers';

/** A gain must be this many standard errors. */
const LEAST_ERRORS = 2;
/** How far off the stand-in's gain for one step is taken to be, as a share of it. */
const STAND_IN_ERROR = 0.5;
const LEAST_DROPS = 8;
/** Of the drops for ranking: the share that settles the order, and those that decide what stays. */
const ORDERING_SHARE = 0.2;
const SIFTING_SHARES = [0.6, 0.5, 0.5];

/** How many steps are made at each point of a curve: every number, or the first few and then ever fewer. */
export function curveLengths(steps: number, points: number): number[] {
  const lengths: number[] = [];
  for (let left = Math.min(points, steps), last = 0; left > 0; left--) {
    last = Math.max(last + 1, Math.round(Math.max(last, 0.5) * (steps / Math.max(last, 0.5)) ** (1 / left)));
    lengths.push(last);
  }
  return lengths;
}

type Reading = (outcome: Outcome) => number;

function compare(before: Outcome[], after: Outcome[], read: Reading): Tally {
  const tally = emptyTally();
  before.forEach((outcome, drop) => addPair(tally, read(outcome), read(after[drop])));
  return tally;
}

const isGain = (tally: Tally, least = 0): boolean =>
  -tally.change > Math.max(least, LEAST_ERRORS * standardError(tally));

/** What the engine made of the first `length` steps. */
interface Point {
  length: number;
  outcomes: Outcome[];
}

/** In order of gain for the outlay. The stand-in's gain is moved towards what the engine shows, as far as that is the surer. */
function reordered(steps: Step[], curve: Point[], read: Reading): Step[] {
  const measured = -compare(curve[0].outcomes, curve[curve.length - 1].outcomes, read).change;
  const guessed = steps.reduce((sum, { gain }) => sum + gain, 0);
  const gains = steps.map(({ gain }) => (guessed > 0 && measured > 0 ? (gain * measured) / guessed : gain));
  for (let point = 1; curve[point]?.length === point; point++) {
    const step = compare(curve[point - 1].outcomes, curve[point].outcomes, read);
    const doubt = (STAND_IN_ERROR * Math.max(gains[point - 1], measured / steps.length)) ** 2;
    const shown = -step.change - standardError(step);
    gains[point - 1] += (doubt / (doubt + standardError(step) ** 2 || 1)) * (shown - gains[point - 1]);
  }
  return steps
    .map((step, index) => ({ ...step, gain: gains[index] }))
    .sort((a, b) => b.gain / b.outlay - a.gain / a.outlay);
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
  if (steps.length === 0 || (holds && steps.length === 1)) return changesOf(steps);

  const ends = curveLengths(steps.length, (holds ? 2 : 1) * budget.curvePoints);
  const first = await measure(ends, ORDERING_SHARE);
  // Where the list lowers outage, each step must. Only where there is none to remove does saving power earn a place.
  const lowersOutage =
    spec.goal === 'cost' || isGain(compare(first[0].outcomes, first[ends.length].outcomes, shareLost));
  const read = lowersOutage ? shareLost : scoreOf;
  steps = reordered(steps, first, read);
  if (holds) return changesOf(steps);
  for (const share of SIFTING_SHARES) {
    const curve = await measure(curveLengths(steps.length, budget.curvePoints), share);
    const earning = curve.slice(1).flatMap(({ length, outcomes }, point) => {
      const before = curve[point];
      const some = steps.slice(before.length, length);
      const least = rowsOf(changesOf(some).flat()).length * leastGain(spec, outageOf(before.outcomes));
      const outage = compare(before.outcomes, outcomes, shareLost);
      return isGain(compare(before.outcomes, outcomes, read), least) && outage.change <= standardError(outage)
        ? some
        : [];
    });
    // A step may have rested on one above it that is now gone.
    const isSettled = earning.every((step, index) => step === steps[index]);
    steps = earning;
    if (isSettled) break;
  }
  return changesOf(steps);
}
