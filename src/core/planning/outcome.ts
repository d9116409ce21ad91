/** What the fast engine makes of one drop, cut down to what a planner compares. */
import { fastEngineOn } from '../analysis/drop/loaded-drop';
import { problemOf } from '../channel/problem';
import type { Drop } from '../channel/types';
import type { Problem, Solution } from '../model/problem';
import type { SchemeId } from '../model/schemes';
import { commonSlope, electricalW } from '../scenario/consumption';
import type { Scenario } from '../scenario/schema';
import type { Outcome } from './paired';

export function radiatedByCell({ userCell, budgetW }: Problem, { users }: Solution): Float64Array {
  const radiatedW = new Float64Array(budgetW.length);
  users.forEach(({ powerW }, user) => (radiatedW[userCell[user]] += powerW));
  return radiatedW;
}

/** `lost` holds the indices of the users in outage. */
export type DropSolver = (drop: Drop, scheme: SchemeId) => { outcome: Outcome; lost: number[] };

export function createDropSolver(scenario: Scenario, schemes: SchemeId[]): DropSolver {
  const [restingW, slope] = [electricalW(scenario), commonSlope(scenario)];
  return (drop, scheme) => {
    const problem = problemOf(scenario, drop);
    const engine = fastEngineOn(problem, schemes);
    const answer = (lost: number[], radiatedW: number, electricalW: number) => ({
      outcome: { users: drop.users.length, outages: lost.length, radiatedW, electricalW, restingW },
      lost,
    });
    // Only cells that differ in their slopes need the dearer, whole solution.
    if (slope !== null) {
      const { outages, totalPowerW } = engine.summarise(scheme);
      return answer(outages, totalPowerW, restingW + slope * totalPowerW);
    }
    const solution = engine.solve(scheme);
    const lost = solution.users.flatMap(({ outage }, user) => (outage ? [user] : []));
    return answer(lost, solution.totalPowerW, electricalW(scenario, radiatedByCell(problem, solution)));
  };
}
