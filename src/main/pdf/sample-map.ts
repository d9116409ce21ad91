import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve } from '@core/analysis/service/service';
import type { MapContent } from '@core/presentation/report/map';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { COLOURS } from './blocks';

/** The map for a result of many drops: the network with the users of the first. */
export function sampleMap(scenario: Scenario, seed: number): MapContent {
  const cells = cellsOf(scenario);
  const drop = createNetworkDrops(scenario).draw(seed, 0);
  const { userCell } = serve(scenario, drop).placement('scheduled');
  const users = drop.users.map(({ xM, yM }, user) => ({
    xM,
    yM,
    cell: cells[userCell[user]].cell.id,
    inOutage: false,
  }));
  return { scenario, users, clusters: [], colour: COLOURS.accent };
}
