/** Moving, changing and deleting whatever is selected. */
import type { Point } from '@core/geometry/polygon';
import { cellsOf, type Area, type Cell, type Scenario } from '@core/scenario/schema';
import { clamp } from '../map/camera';
import type { Target } from '../map/scene';
import { changeSome, idsOf, peek, PLANE_LIMIT_M } from './draft';

/** Not rounded, so that a hexagonal grid that is moved whole stays exact. */
const add = (metres: number, by: number): number => clamp(metres + by, -PLANE_LIMIT_M, PLANE_LIMIT_M);

export const shifted = <T extends { xM: number; yM: number }>(item: T, [dx, dy]: Point): T => ({
  ...item,
  xM: add(item.xM, dx),
  yM: add(item.yM, dy),
});

export function shiftedArea(area: Area, by: Point): Area {
  const { shape } = area;
  if (shape.type === 'circle') return { ...area, shape: shifted(shape, by) };
  const points = shape.points.map(([x, y]): Point => [add(x, by[0]), add(y, by[1])]);
  return { ...area, shape: { ...shape, points } };
}

/** The selected sites, and the sites of the selected cells. */
export function siteIdsOf(scenario: Scenario, targets: Target[]): Set<string> {
  const cells = idsOf(targets, 'cell');
  const owners = cellsOf(scenario).filter(({ cell }) => cells.has(cell.id));
  return new Set([...idsOf(targets, 'site'), ...owners.map(({ site }) => site.id)]);
}

/** Puts the targets `by` metres from where they stand in `from`, which a drag holds at its start. */
export function moveItems(draft: Scenario, targets: Target[], by: Point, from = peek(draft)): void {
  draft.sites = changeSome(from.sites, siteIdsOf(from, targets), (site) => shifted(site, by));
  draft.users = changeSome(from.users, idsOf(targets, 'user'), (user) => shifted(user, by));
  draft.areas = changeSome(from.areas, idsOf(targets, 'area'), (area) => shiftedArea(area, by));
}

/** A field given as undefined is removed. */
export function patched<T extends object>(item: T, patch: Partial<T>): T {
  return Object.fromEntries(
    Object.entries({ ...item, ...patch }).filter(([, value]) => value !== undefined),
  ) as T;
}

type ListName = 'sites' | 'users' | 'areas';

export function updateItems<L extends ListName>(
  draft: Scenario,
  list: L,
  ids: Iterable<string>,
  patch: Partial<Scenario[L][number]>,
): void {
  const items: Scenario[L][number][] = peek(draft)[list];
  draft[list] = changeSome(items, new Set(ids), (item) => patched(item, patch)) as Scenario[L];
}

export function changeCells(draft: Scenario, ids: Iterable<string>, change: (cell: Cell) => Cell): void {
  const chosen = new Set(ids);
  draft.sites = peek(draft).sites.map((site) => {
    const cells = changeSome(site.cells, chosen, change);
    return cells === site.cells ? site : { ...site, cells };
  });
}

export function updateCells(draft: Scenario, ids: Iterable<string>, patch: Partial<Cell>): void {
  changeCells(draft, ids, (cell) => patched(cell, patch));
}

/** Users pinned to a cell that is gone fall back on the association rule. */
export function releaseLostPins(draft: Scenario): void {
  const scenario = peek(draft);
  const cells = new Set(cellsOf(scenario).map(({ cell }) => cell.id));
  const stranded = scenario.users.filter(({ cell }) => cell !== undefined && !cells.has(cell));
  updateItems(
    draft,
    'users',
    stranded.map(({ id }) => id),
    { cell: undefined },
  );
}

function without<T extends { id: string }>(list: T[], ids: Set<string>): T[] {
  const kept = list.filter(({ id }) => !ids.has(id));
  return kept.length === list.length ? list : kept;
}

/** A site goes with its last cell, and the grid with the last site. */
export function deleteItems(draft: Scenario, targets: Target[]): void {
  const { sites, users, areas } = peek(draft);
  const cells = idsOf(targets, 'cell');
  if (siteIdsOf(peek(draft), targets).size) {
    draft.sites = without(sites, idsOf(targets, 'site'))
      .map((site) => ({ ...site, cells: without(site.cells, cells) }))
      .filter((site) => site.cells.length);
    if (!draft.sites.length) {
      draft.grid = null;
      delete draft.demandSites;
    }
  }
  draft.users = without(users, idsOf(targets, 'user'));
  draft.areas = without(areas, idsOf(targets, 'area'));
  releaseLostPins(draft);
}
