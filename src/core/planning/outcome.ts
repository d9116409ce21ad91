/** What the fast engine makes of one drop, cut down to what a planner compares. */
import { createNetworkDrops } from '../analysis/service/drops';
import { serve } from '../analysis/service/service';
import type { SharedLinks } from '../channel/shared-links';
import type { DrawnUser } from '../channel/types';
import type { SchemeId } from '../model/schemes';
import { commonSlope, electricalW } from '../scenario/consumption';
import type { Scenario } from '../scenario/schema';
import type { Outcome } from './paired';

interface Answer {
  outcome: Outcome;
  /** The indices of the users in outage. */
  lost: number[];
  /** Empty, unless it was asked for or the cells differ in their slopes. */
  cellPowerW: ArrayLike<number>;
}

/** Gives an answer for each scheme. */
export type DropSolver = (seed: number, drop: number) => { users: DrawnUser[]; answers: Answer[] };

export function createDropSolver(
  scenario: Scenario,
  schemes: SchemeId[],
  { byCell = false, shared }: { byCell?: boolean; shared?: SharedLinks } = {},
): DropSolver {
  const drops = createNetworkDrops(scenario, { shared });
  const [restingW, slope] = [electricalW(scenario), commonSlope(scenario)];
  return (seed, number) => {
    const drop = drops.draw(seed, number);
    const service = serve(scenario, drop, schemes);
    const answer = (
      lost: number[],
      radiatedW: number,
      electricalW: number,
      cellPowerW: ArrayLike<number> = [],
    ) => ({
      outcome: { users: drop.users.length, outages: lost.length, radiatedW, electricalW, restingW },
      lost,
      cellPowerW,
    });
    const answers = schemes.map((scheme) => {
      // The whole solution is dearer than its summary.
      if (slope !== null && !byCell) {
        const { outages, totalPowerW } = service.summarise(scheme);
        return answer(outages, totalPowerW, restingW + slope * totalPowerW);
      }
      const { outage, totalPowerW, cellPowerW } = service.outcome(scheme);
      const lost = [...outage.keys()].filter((user) => outage[user]);
      return answer(lost, totalPowerW, electricalW(scenario, cellPowerW), cellPowerW);
    });
    return { users: drop.users, answers };
  };
}
