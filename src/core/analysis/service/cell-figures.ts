import { cellsOf, type Scenario } from '../../scenario/schema';
import { type Limit, LIMITS } from '../drop/types';
import type { DropOutcome } from './service';

/** Of one drop, by cell. */
export interface CellFigures {
  /** Power over budget. */
  load: Float64Array;
  /** What its users ask for. */
  trafficMbps: Float64Array;
  users: Int32Array;
  outages: Int32Array;
  /** All 0 unless limits are given. */
  lostBy: Record<Limit, Int32Array>;
}

export function cellFigures(
  scenario: Scenario,
  outcome: DropOutcome,
  limits?: (Limit | null)[],
): CellFigures {
  const cells = cellsOf(scenario);
  const counts = () => new Int32Array(cells.length);
  const figures = {
    load: outcome.cellPowerW.map((powerW, index) => powerW / cells[index].cell.budgetW),
    trafficMbps: new Float64Array(cells.length),
    users: counts(),
    outages: counts(),
    lostBy: Object.fromEntries(LIMITS.map((limit) => [limit, counts()])) as CellFigures['lostBy'],
  };
  outcome.userCell.forEach((cell, user) => {
    const limit = limits?.[user];
    figures.trafficMbps[cell] += outcome.ratesMbps[user];
    figures.users[cell]++;
    if (outcome.outage[user]) figures.outages[cell]++;
    if (limit) figures.lostBy[limit][cell]++;
  });
  return figures;
}
