/**
 * What keeps each user in outage. The solver's own cause does not say: interference drives powers up until they meet
 * a budget, whatever its size, so a user that is shed for the budget is seldom short of power.
 */
import { targetInSlot } from '../../model/link';
import type { Problem, Solution } from '../../model/problem';
import type { SchemeId } from '../../model/schemes';
import { peakPowersW } from '../../reference/reception';
import { hasFixedBeams } from '../../solver/methods';
import { fastEngineOn, type LoadedDrop } from './loaded-drop';
import { MORE_POWER, raisedBudgetW, type Limit } from './types';

/** Up to here a second power control on the same beams takes some tens of milliseconds. */
const MOST_USERS_TRIED = 2000;

/** The estimate says power for a user that takes this share of a budget alone, or whose cell has spent this share. */
const COSTLY_SHARE = 0.1;
const SPENT_SHARE = 0.5;
/** And only while noise and interference together stay under this many times the noise. */
const QUIET_RISE = 4;

export interface Outcome {
  solution: Solution;
  /** Per user, without noise. */
  interferenceW: ArrayLike<number>;
}

/** γσ² / ‖g‖²: what would reach a user in one of `slots` slots, on a beam pointed straight at it, with nobody else sending. */
export function powerAloneW({ problem, channels }: LoadedDrop, user: number, slots: number): number {
  const target = targetInSlot(problem.sinrTarget[user], slots, problem.sinrGap);
  return (target * problem.noiseW) / channels.ownEnergy(user);
}

type Test = (user: number, aloneW: number) => boolean;

/** Solves again on raised budgets. A user who then only takes a cell mate's place was not short of power. */
function tryMorePower(problem: Problem, scheme: SchemeId, { users }: Solution): Test {
  const { userCell, budgetW } = problem;
  const { outages } = fastEngineOn({ ...problem, budgetW: budgetW.map(raisedBudgetW) }).summarise(scheme);
  const stillOut = new Set(outages);
  const gained = new Int32Array(budgetW.length);
  users.forEach(({ outage }, user) => (gained[userCell[user]] += +(outage !== null) - +stillOut.has(user)));
  return (user, aloneW) =>
    !stillOut.has(user) && (gained[userCell[user]] > 0 || aloneW > budgetW[userCell[user]]);
}

/** Where solving again would double a long wait. It is most often right for the schemes that adapt their beams. */
function estimateMorePower(
  { userCell, budgetW, noiseW }: Problem,
  { solution, interferenceW }: Outcome,
): Test {
  const peakW = peakPowersW(solution, budgetW.length);
  return (user, aloneW) => {
    const cell = userCell[user];
    const rise = 1 + interferenceW[user] / noiseW;
    const isTight = aloneW > COSTLY_SHARE * budgetW[cell] || peakW[cell] > SPENT_SHARE * budgetW[cell];
    return isTight && rise < QUIET_RISE && aloneW * rise < raisedBudgetW(budgetW[cell]);
  };
}

/** Per user; null where it is served. `problem` is the drop's, as this scheme met it. */
export function findLimits(
  loaded: LoadedDrop,
  problem: Problem,
  scheme: SchemeId,
  outcome: Outcome,
): (Limit | null)[] {
  const { users, slots = 1 } = outcome.solution;
  const isQuick = hasFixedBeams(scheme) && users.length <= MOST_USERS_TRIED;
  let morePowerServes: Test | undefined;

  return users.map(({ outage }, user) => {
    if (!outage) return null;
    const budgetW = problem.budgetW[problem.userCell[user]];
    const raisedW = raisedBudgetW(budgetW);
    const [aloneW, allTimeW] = [slots, 1].map((count) => powerAloneW(loaded, user, count));
    if (outage === 'no-signal' || allTimeW > raisedW) return 'signal';
    if (outage === 'no-slot') return 'slots';
    if (aloneW <= raisedW) {
      morePowerServes ??= isQuick
        ? tryMorePower(problem, scheme, outcome.solution)
        : estimateMorePower(problem, outcome);
      if (morePowerServes(user, aloneW)) return 'power';
    }
    if (aloneW <= raisedW / MORE_POWER) return 'interference';
    // It is out of reach even without interference, unless only its turn is too short.
    return allTimeW <= budgetW ? 'slots' : 'signal';
  });
}
