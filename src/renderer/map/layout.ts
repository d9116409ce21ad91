/** Where a network's cells lie on the map: the ground that each faces, and its ring on the mast. */
import { boundsOf, type Bounds, type Point } from '@core/geometry/polygon';
import { sectorTerritory, siteTerritories } from '@core/geometry/territory';
import { carriersOf } from '@core/scenario/carriers';
import type { Cell, Scenario, Site } from '@core/scenario/schema';
import { wrapDeg } from './camera';

export interface SceneCell {
  site: Site;
  cell: Cell;
  carrier: string;
  /** Its place among the carriers on the map. */
  ring: number;
  /** Of its patch; empty while its carrier is not on the map. */
  outline: Point[];
  /** Whether it points somewhere, and so is drawn as a sector. */
  directed: boolean;
}

/** The ground in front of one sector, and the cells of all carriers that face it. */
export interface Patch {
  outline: Point[];
  bounds: Bounds;
  cells: SceneCell[];
}

export interface CellLayout {
  /** The carriers on the map, from the lowest band up. */
  carriers: string[];
  /** Their cells. */
  cells: SceneCell[];
  /** The cells of every carrier. */
  cellById: Map<string, SceneCell>;
  patches: Patch[];
}

export const degreesApart = (a: number, b: number): number => Math.abs(wrapDeg(a - b + 180) - 180);

/** The carrier with most sectors parts a site's ground, and every other cell joins the part that it faces. */
function patchesOf(site: Site, cells: SceneCell[], territory: Point[]): Patch[] {
  const leading = [...Map.groupBy(cells, ({ carrier }) => carrier).values()].reduce((most, each) =>
    each.length > most.length ? each : most,
  );
  const parted = { ...site, cells: leading.map(({ cell }) => cell) };
  const patches = leading.map((_, sector): Patch => {
    const outline = sectorTerritory(parted, sector, territory);
    return { outline, bounds: boundsOf(outline), cells: [] };
  });
  for (const entry of cells) {
    const turns = parted.cells.map(({ azimuthDeg }) => degreesApart(azimuthDeg, entry.cell.azimuthDeg));
    const patch =
      patches[leading.includes(entry) ? leading.indexOf(entry) : turns.indexOf(Math.min(...turns))];
    patch.cells.push(entry);
    entry.outline = patch.outline;
  }
  return patches;
}

/** The carriers that have cells, from the lowest band up. */
export function carriersInUse(scenario: Pick<Scenario, 'sites' | 'carriers' | 'radio'>): string[] {
  const carriers = carriersOf(scenario);
  const used = new Set<string>();
  for (const { cells } of scenario.sites) for (const cell of cells) used.add(cell.carrier ?? carriers[0].id);
  return carriers
    .filter(({ id }) => used.has(id))
    .sort((a, b) => a.carrierGHz - b.carrierGHz)
    .map(({ id }) => id);
}

/** With `only`, the ground is parted among the sites that have that carrier. */
export function layOutCells(scenario: Scenario, only: string | null): CellLayout {
  const first = carriersOf(scenario)[0].id;
  const carriers = only === null ? carriersInUse(scenario) : [only];
  const bySite = scenario.sites.map((site) =>
    site.cells.map((cell): SceneCell => {
      const carrier = cell.carrier ?? first;
      const directed =
        cell.antenna.type !== 'omni' ||
        site.cells.some((other) => other !== cell && (other.carrier ?? first) === carrier);
      return { site, cell, carrier, ring: carriers.indexOf(carrier), outline: [], directed };
    }),
  );
  const shown = bySite
    .map((cells) => cells.filter(({ ring }) => ring >= 0))
    .filter(({ length }) => length > 0);
  const territories = siteTerritories({ ...scenario, sites: shown.map(([{ site }]) => site) });
  return {
    carriers,
    cells: shown.flat(),
    cellById: new Map(bySite.flat().map((entry) => [entry.cell.id, entry])),
    patches: shown.flatMap((cells, index) => patchesOf(cells[0].site, cells, territories[index])),
  };
}
