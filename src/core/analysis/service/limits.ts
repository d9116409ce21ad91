/**
 * What keeps each user in outage. The solver's own cause does not say: interference drives powers up until they meet
 * a budget, whatever its size, so a user that is shed for the budget is seldom short of power.
 */
import { SCHEDULED_SINR, targetInSlot } from '../../model/link';
import type { Problem, Solution } from '../../model/problem';
import type { BeamSchemeId, SchemeId } from '../../model/schemes';
import { hasFixedBeams } from '../../solver/methods';
import { ownEnergyOf } from '../../solver/scheduled/hearing';
import type { Limit } from '../drop/types';
import { fastEngineOn } from './engines';
import type { Part } from './placement';

const MORE_POWER = 10;
/** Any cell can be given this much, however small its budget is now; and no radio more than this. */
const SMALL_CELL_W = 1;
const LARGEST_RADIO_W = 200;

/** The limit is power only where budgets this large would serve the user. */
const raisedBudgetW = (budgetW: number): number =>
  Math.max(Math.min(MORE_POWER * budgetW, LARGEST_RADIO_W), SMALL_CELL_W, budgetW);

/** Up to here a second power control on the same beams takes some tens of milliseconds. */
const MOST_USERS_TRIED = 2000;

/** A user that takes less of a budget than this alone is never short of power: its cell is congested. */
const COSTLY_SHARE = 0.1;
/** The estimate says power only while noise and interference together stay under this many times the noise. */
const QUIET_RISE = 4;

export interface Solved {
  solution: Solution;
  /** Per user, without noise. */
  interferenceW: ArrayLike<number>;
}

/** γσ² / ‖g‖²: what would reach a user in one of `slots` slots, on a beam pointed straight at it, with nobody else sending. */
export function powerAloneW(problem: Problem, user: number, ownEnergy: number, slots: number): number {
  return (targetInSlot(problem.sinrTarget[user], slots, problem.sinrGap) * problem.noiseW) / ownEnergy;
}

type Test = (user: number, aloneW: number) => boolean;

/** Solves again on raised budgets. A user who then only takes a cell mate's place was not short of power. */
function tryMorePower({ problem, carrier }: Part, scheme: BeamSchemeId, { users }: Solution): Test {
  const { userCell, budgetW } = problem;
  const raised = { ...problem, budgetW: budgetW.map(raisedBudgetW) };
  const { outages } = fastEngineOn(raised, undefined, carrier).summarise(scheme);
  const stillOut = new Set(outages);
  const gained = new Int32Array(budgetW.length);
  users.forEach(({ outage }, user) => (gained[userCell[user]] += +(outage !== null) - +stillOut.has(user)));
  return (user, aloneW) =>
    !stillOut.has(user) && (gained[userCell[user]] > 0 || aloneW > budgetW[userCell[user]]);
}

/** Where solving again would double a long wait. It is most often right for the schemes that adapt their beams. */
function estimateMorePower({ userCell, budgetW, noiseW }: Problem, { interferenceW }: Solved): Test {
  return (user, aloneW) => {
    const rise = 1 + interferenceW[user] / noiseW;
    return rise < QUIET_RISE && aloneW * rise < raisedBudgetW(budgetW[userCell[user]]);
  };
}

/** A user under the least SINR lacks signal if it would be so with every other cell silent. */
function limitsInTurns(problem: Problem, { users }: Solution): (Limit | null)[] {
  const { userCell, budgetW, noiseW } = problem;
  const energyOf = ownEnergyOf(problem);
  return users.map(({ outage }, user) => {
    if (!outage) return null;
    if (outage === 'overload') return 'load';
    return (budgetW[userCell[user]] * energyOf(user)) / noiseW < SCHEDULED_SINR.least
      ? 'signal'
      : 'interference';
  });
}

/** Per user of the part; null where it is served. With `maySolve`, it tries more power where that is quick. */
export function findLimits(
  part: Part,
  scheme: SchemeId,
  solved: Solved,
  maySolve: boolean,
): (Limit | null)[] {
  const { problem } = part;
  if (scheme === 'scheduled') return limitsInTurns(problem, solved.solution);
  const { users, slots = 1 } = solved.solution;
  const isQuick = maySolve && hasFixedBeams(scheme) && users.length <= MOST_USERS_TRIED;
  const energyOf = ownEnergyOf(problem);
  let morePowerServes: Test | undefined;

  return users.map(({ outage }, user) => {
    if (!outage) return null;
    const budgetW = problem.budgetW[problem.userCell[user]];
    const raisedW = raisedBudgetW(budgetW);
    const [aloneW, allTimeW] = [slots, 1].map((count) => powerAloneW(problem, user, energyOf(user), count));
    if (outage === 'no-signal' || allTimeW > raisedW) return 'signal';
    if (outage === 'no-slot') return 'slots';
    if (aloneW >= COSTLY_SHARE * budgetW && aloneW <= raisedW && raisedW > budgetW) {
      morePowerServes ??= isQuick
        ? tryMorePower(part, scheme, solved.solution)
        : estimateMorePower(problem, solved);
      if (morePowerServes(user, aloneW)) return 'power';
    }
    if (aloneW <= Math.max(budgetW, raisedW / MORE_POWER)) return 'interference';
    // It is out of reach even without interference, unless only its turn is too short.
    return allTimeW <= budgetW ? 'slots' : 'signal';
  });
}
