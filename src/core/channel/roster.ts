/** Who is in a drop. The list is the same in every drop; only where they stand and what they hear is drawn. */
import { InputError } from '../model/errors';
import { demandLayout } from '../geometry/layout';
import { sectorTerritory, siteTerritories } from '../geometry/territory';
import { usersByCell } from '../scenario/demand';
import { cellsOf, isOnAir, type Scenario, type User } from '../scenario/schema';
import { terminalOf } from '../scenario/terminals';
import { areaDemands } from '../scenario/traffic';
import { areaRegion, territoryRegion, type Region } from './regions';
import type { DropUser } from './types';

/** The `cell` of a user whom the association rule assigns. */
export const UNPINNED = -1;

export interface Member extends Pick<DropUser, 'id' | 'cell' | 'source' | 'sourceIndex' | 'terminal'> {
  /** The placed user, or the ground on which a random one falls. */
  whereabouts: User | Region;
}

/** Placed users, then each cell's ("c0#1", "c0#2"…), then each demand area's ("market@1"…). */
export function rosterOf(scenario: Scenario): Member[] {
  const placedIds = new Set(scenario.users.map((user) => user.id));
  const inAreas = areaDemands(scenario).flatMap((area, sourceIndex) => {
    const count = area.users;
    if (count === 0) return [];
    const whereabouts = areaRegion(area, scenario);
    const terminal = terminalOf(scenario, area.terminal);
    return freeIds(`${area.id}@`, count, placedIds).map((id): Member => ({
      id,
      cell: UNPINNED,
      source: 'area',
      sourceIndex,
      terminal,
      whereabouts,
    }));
  });
  return [...placedMembers(scenario), ...cellMembers(scenario, placedIds), ...inAreas];
}

/** By cell id, the `cell` of a user pinned to it. A cell that is off the air lets its users go. */
function pinsOf(scenario: Scenario): Map<string, number> {
  return new Map(cellsOf(scenario).map((entry, index) => [entry.cell.id, isOnAir(entry) ? index : UNPINNED]));
}

function placedMembers(scenario: Scenario): Member[] {
  const pins = pinsOf(scenario);
  return scenario.users.map((user, sourceIndex) => {
    const cell = user.cell === undefined ? UNPINNED : pins.get(user.cell);
    if (cell === undefined) {
      throw new InputError(
        `User "${user.id}" is pinned to cell "${user.cell}", which does not exist. Unpin it.`,
      );
    }
    const terminal = terminalOf(scenario, user.terminal);
    return { id: user.id, cell, source: 'placed', sourceIndex, terminal, whereabouts: user };
  });
}

function cellMembers(scenario: Scenario, placedIds: Set<string>): Member[] {
  const { perCell, minDistanceM, pinned } = scenario.randomUsers;
  if (perCell === 0) return [];
  const [layout, pins, counts] = [demandLayout(scenario), pinsOf(scenario), usersByCell(scenario)];
  const terminal = terminalOf(scenario, scenario.randomUsers.terminal);
  const territories = siteTerritories(layout);
  const sectors = layout.sites.flatMap((site, siteIndex) =>
    site.cells.map(({ id }, cell) => ({
      id,
      site,
      polygon: sectorTerritory(site, cell, territories[siteIndex]),
    })),
  );
  return sectors.flatMap((sector, sourceIndex) => {
    const whereabouts = territoryRegion([sector], minDistanceM, `cell "${sector.id}"`);
    const cell = (pinned ? pins.get(sector.id) : undefined) ?? UNPINNED;
    return freeIds(`${sector.id}#`, counts[sourceIndex], placedIds).map((id): Member => ({
      id,
      cell,
      source: 'cell',
      sourceIndex,
      terminal,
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
