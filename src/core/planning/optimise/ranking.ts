/** Puts a plan's changes in order of gain, and cuts the list where they stop being worth making. */
import { addPair, emptyTally, standardError, type Outcome, type Tally } from '../paired';
import { budgetOf, FIRST_RANKING_DROP } from './budget';
import { groupOf } from './changes';
import { byGoal, cautiousOutage, leastGain, outageOf, scoreOf, type Measured } from './score';
import type { Change, OptimiseSpec, Question } from './types';
import type { SearchWorkers } from './workers';

/** The gain must be this many standard errors: more than the usual two, since the best of several lists is tested. */
const LEAST_ERRORS = 2.5;
/** How far off the stand-in's gain for one change is taken to be, as a share of it. */
const STAND_IN_ERROR = 0.5;
const LEAST_DROPS = 8;

/** How many changes are made at each point of a curve: every number, or the first few and then ever fewer. */
export function curveLengths(changes: number, points: number): number[] {
  const lengths: number[] = [];
  for (let left = Math.min(points, changes), last = 0; left > 0; left--) {
    last = Math.max(
      last + 1,
      Math.round(Math.max(last, 0.5) * (changes / Math.max(last, 0.5)) ** (1 / left)),
    );
    lengths.push(last);
  }
  return lengths;
}

function compare(before: Outcome[], after: Outcome[], read: (outcome: Outcome) => number): Tally {
  const tally = emptyTally();
  before.forEach((outcome, drop) => addPair(tally, read(outcome), read(after[drop])));
  return tally;
}

function isWorthMaking(spec: OptimiseSpec, before: Outcome[], after: Outcome[]): boolean {
  const savesCells = after[0].restingW < before[0].restingW;
  if (spec.goal === 'energy' && savesCells && cautiousOutage(after) <= spec.maxOutage) return true;
  const score = compare(before, after, scoreOf);
  const outage = compare(before, after, ({ outages }) => outages);
  return score.change < -LEAST_ERRORS * standardError(score) && outage.change <= standardError(outage);
}

/** The stand-in's gain for each change, moved towards the engine's as far as the engine's is the surer. */
function blendedGains(guessed: number[], curve: Measured[]): number[] {
  const measured = compare(curve[0].outcomes, curve[curve.length - 1].outcomes, scoreOf);
  const guessedTotal = guessed.reduce((sum, gain) => sum + gain, 0);
  const scale = guessedTotal > 0 ? -measured.change / guessedTotal : 0;
  const gains = guessed.map((gain) => scale * gain);
  const typical = -measured.change / guessed.length;
  for (let point = 1; point < curve.length && curve[point].changes === point; point++) {
    const step = compare(curve[point - 1].outcomes, curve[point].outcomes, scoreOf);
    const doubt = (STAND_IN_ERROR * Math.max(gains[point - 1], typical)) ** 2;
    gains[point - 1] += (doubt / (doubt + standardError(step) ** 2)) * (-step.change - gains[point - 1]);
  }
  return gains;
}

interface Ranked {
  change: Change;
  gain: number;
}

/** In order of gain, having taken in what the engine measured along `curve`. */
function reranked(ranked: Ranked[], curve: Measured[]): Ranked[] {
  const gains = blendedGains(
    ranked.map(({ gain }) => gain),
    curve,
  );
  return ranked
    .map(({ change }, index) => ({ change, gain: gains[index] }))
    .sort((a, b) => groupOf(a.change) - groupOf(b.change) || b.gain - a.gain);
}

/** The shortest list that is within a standard error of the best, so that luck alone adds no change. */
function shortestAsGood(curve: Measured[], best: Measured): Measured {
  const isAsGood = ({ changes, outcomes }: Measured) => {
    const loss = compare(best.outcomes, outcomes, scoreOf);
    return changes > 0 && loss.change <= standardError(loss);
  };
  return curve.slice(0, curve.indexOf(best)).find(isAsGood) ?? best;
}

export async function rankChanges(
  question: Question,
  workers: SearchWorkers,
  plan: Change[],
): Promise<Change[]> {
  if (plan.length === 0) return [];
  const { spec } = question;
  const budget = budgetOf(spec);
  const savesEnergy = spec.goal === 'energy' && plan.some(({ field }) => field === 'asleep');
  // Of a list of cells to let sleep, only the end is in doubt.
  const ends = [0.5, 0.8, 0.9, 0.95].map((share, index) =>
    Math.min(Math.floor(share * plan.length), plan.length - 4 + index),
  );
  const points = savesEnergy
    ? [...ends.filter((end) => end > 0), plan.length]
    : curveLengths(plan.length, budget.curvePoints);
  const lengths = [0, ...new Set(points)];
  const drops = Math.max(LEAST_DROPS, Math.round(budget.ranking / lengths.length));
  const changesOf = (ranked: Ranked[]) => ranked.map(({ change }) => change);

  async function measure(ranked: Ranked[], firstDrop: number): Promise<Measured[]> {
    const plans = lengths.map((length) => changesOf(ranked.slice(0, length)));
    const outcomes = await workers.tryPlans(question, plans, firstDrop, drops);
    return lengths.map((changes, point) => ({ changes, outcomes: outcomes[point] }));
  }

  let ranked: Ranked[] = await workers.orderChanges({ question, plan });
  // The order is settled first, on drops of its own, or the cut would keep idle changes that stand before a good one.
  if (!savesEnergy && plan.length > 1)
    ranked = reranked(ranked, await measure(ranked, FIRST_RANKING_DROP + drops));
  const curve = await measure(ranked, FIRST_RANKING_DROP);
  const [best] = curve.toSorted(byGoal(spec, leastGain(spec, outageOf(curve[0].outcomes))));
  if (!isWorthMaking(spec, curve[0].outcomes, best.outcomes)) return [];
  if (savesEnergy) return changesOf(ranked.slice(0, best.changes));
  const end = shortestAsGood(curve, best);
  return changesOf(reranked(ranked.slice(0, end.changes), curve.slice(0, curve.indexOf(end) + 1)));
}
