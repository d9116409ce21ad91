import type { Scenario } from '../../scenario/schema';
import { countUsers, demandMbps } from '../../scenario/traffic';
import type { TotalDemand } from '../study/types';

/** The users of one drop, and the sum of the rates that they ask for. */
export function totalDemand(scenario: Scenario): TotalDemand {
  return { totalUsers: countUsers(scenario), totalMbps: Number(demandMbps(scenario).toPrecision(12)) };
}
