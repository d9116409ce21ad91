import { createDropSource } from '@core/channel/drop';
import type { MapContent } from '@core/presentation/report/map';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { COLOURS } from './blocks';

/** The map for a result of many drops: the network with the users of the first. */
export function sampleMap(scenario: Scenario, seed: number): MapContent {
  const cells = cellsOf(scenario);
  const users = createDropSource(scenario)
    .users(seed, 0)
    .map(({ xM, yM, cell }) => ({ xM, yM, cell: cells[cell].cell.id, inOutage: false }));
  return { scenario, users, clusters: [], colour: COLOURS.accent };
}
