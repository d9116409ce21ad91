import { countAreaUsers, countCellUsers, countUsers, loadOf, type Scenario } from '../../scenario/schema';
import { sum } from '../statistics/estimates';
import type { TotalDemand } from '../study/types';

/** The users of one drop, and the sum of the rates that they ask for. */
export function totalDemand(scenario: Scenario): TotalDemand {
  const totalMbps =
    loadOf(scenario) * sum(scenario.users.map(({ rateMbps }) => rateMbps)) +
    countCellUsers(scenario) * scenario.randomUsers.rateMbps +
    sum(scenario.areas.map((area) => countAreaUsers(scenario, area) * area.rateMbps));
  return { totalUsers: countUsers(scenario), totalMbps: Number(totalMbps.toPrecision(12)) };
}
