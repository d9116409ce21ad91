/** Who is in a drop. The list is the same in every drop; only where they stand and what they hear is drawn. */
import { InputError } from '../model/errors';
import type { SiteFinder } from '../geometry/site-finder';
import { sectorTerritory, siteTerritories } from '../geometry/territory';
import { cellsOf, type Scenario, type User } from '../scenario/schema';
import { areaRegion, territoryRegion, type Region } from './regions';
import type { DropUser } from './types';

/** The `cell` of a user whom the association rule assigns. */
export const UNPINNED = -1;

export interface Member extends Pick<DropUser, 'id' | 'cell' | 'source' | 'sourceIndex'> {
  /** The placed user, or the ground on which a random one falls. */
  whereabouts: User | Region;
}

/** Placed users, then each cell's ("c0#1", "c0#2"…), then each demand area's ("market@1"…). */
export function rosterOf(scenario: Scenario, finder: SiteFinder): Member[] {
  const placedIds = new Set(scenario.users.map((user) => user.id));
  const inAreas = scenario.areas.flatMap((area, sourceIndex) => {
    if (area.users === 0) return [];
    const whereabouts = areaRegion(area, scenario, finder);
    return freeIds(`${area.id}@`, area.users, placedIds).map((id): Member => ({
      id,
      cell: UNPINNED,
      source: 'area',
      sourceIndex,
      whereabouts,
    }));
  });
  return [...placedMembers(scenario), ...cellMembers(scenario, placedIds), ...inAreas];
}

function placedMembers(scenario: Scenario): Member[] {
  const cellIndex = new Map(cellsOf(scenario).map(({ cell }, index) => [cell.id, index]));
  return scenario.users.map((user, sourceIndex) => {
    const cell = user.cell === undefined ? UNPINNED : cellIndex.get(user.cell);
    if (cell === undefined) {
      throw new InputError(
        `User "${user.id}" is pinned to cell "${user.cell}", which does not exist. Unpin it.`,
      );
    }
    return { id: user.id, cell, source: 'placed', sourceIndex, whereabouts: user };
  });
}

function cellMembers(scenario: Scenario, placedIds: Set<string>): Member[] {
  const { perCell, minDistanceM, pinned } = scenario.randomUsers;
  if (perCell === 0) return [];
  const territories = siteTerritories(scenario);
  const sectors = scenario.sites.flatMap((site, siteIndex) =>
    site.cells.map(({ id }, cell) => ({
      id,
      site,
      polygon: sectorTerritory(site, cell, territories[siteIndex]),
    })),
  );
  return sectors.flatMap((sector, sourceIndex) => {
    const whereabouts = territoryRegion([sector], minDistanceM, `cell "${sector.id}"`);
    const cell = pinned ? sourceIndex : UNPINNED;
    return freeIds(`${sector.id}#`, perCell, placedIds).map((id): Member => ({
      id,
      cell,
      source: 'cell',
      sourceIndex,
      whereabouts,
    }));
  });
}

/** Numbers from 1, passing over those that placed users hold: a random user that was placed keeps its id. */
function freeIds(prefix: string, count: number, taken: Set<string>): string[] {
  const ids: string[] = [];
  for (let number = 1; ids.length < count; number++) {
    if (!taken.has(prefix + number)) ids.push(prefix + number);
  }
  return ids;
}
