import { hexSites } from '@core/geometry/hex';
import type { Point } from '@core/geometry/polygon';
import { withDemandOf } from '@core/scenario/demand';
import { MACRO_CELL, SECTOR_TILT_DEG } from '@core/scenario/operator-defaults';
import { SECTOR_PANEL } from '@core/scenario/equipment';
import { cellSchema, cellsOf, statusOf, type Cell, type Scenario, type Site } from '@core/scenario/schema';
import { wrapDeg } from '../map/camera';
import { changeSome, claimId, idMaker, peek, spotAt } from './draft';
import { releaseLostPins, updateItems } from './items';

const DEFAULT_CELL = cellSchema.parse({ id: 'cell', ...MACRO_CELL });

export const cellIdsIn = (scenario: Scenario): Set<string> =>
  new Set(cellsOf(scenario).map(({ cell }) => cell.id));

/** Site s4's cells are s4a, s4b, s4c…, and the mill's are mill-1, mill-2… */
export const nameCell = (siteId: string, index: number, taken: Set<string>): string =>
  claimId(siteId + (/\d$/.test(siteId) ? String.fromCharCode(97 + (index % 26)) : `-${index + 1}`), taken);

/** A new site is equipped like the last one. Returns its id. */
export function addSite(draft: Scenario, at: Point): string {
  const scenario = peek(draft);
  const id = idMaker('s', scenario.sites)();
  const taken = cellIdsIn(scenario);
  const model = scenario.sites.at(-1)?.cells ?? [DEFAULT_CELL];
  const cells = model.map((cell, index) => ({ ...cell, id: nameCell(id, index, taken) }));
  draft.sites.push({ id, ...spotAt(at), cells });
  return id;
}

/** Evenly spaced from the first. An omni cell that is split gets sector antennas; a lone cell keeps its own. */
function withSectors(site: Site, count: number, taken: Set<string>): Site {
  if (count === site.cells.length) return site;
  const [first] = site.cells;
  const cells = Array.from({ length: count }, (_, index): Cell => {
    const cell = site.cells[index] ?? { ...first, id: nameCell(site.id, index, taken) };
    const isSplit = count > 1 && cell.antenna.type === 'omni';
    const panel = isSplit && { antenna: SECTOR_PANEL, downtiltDeg: cell.downtiltDeg || SECTOR_TILT_DEG };
    return { ...cell, ...panel, azimuthDeg: wrapDeg(first.azimuthDeg + Math.round((360 * index) / count)) };
  });
  return { ...site, cells };
}

export function setSectorCount(draft: Scenario, siteIds: Iterable<string>, count: number): void {
  const scenario = peek(draft);
  const taken = cellIdsIn(scenario);
  draft.sites = changeSome(scenario.sites, new Set(siteIds), (site) => withSectors(site, count, taken));
  releaseLostPins(draft);
}

/** Building a candidate leaves the users where they were. */
export function updateSites(draft: Scenario, ids: string[], patch: Partial<Site>): void {
  const before = peek(draft);
  const chosen = new Set(ids);
  const builds =
    'status' in patch &&
    patch.status !== 'candidate' &&
    before.sites.some((site) => chosen.has(site.id) && statusOf(site) === 'candidate');
  updateItems(draft, 'sites', ids, patch);
  const demandSites = builds && withDemandOf(peek(draft), before).demandSites;
  if (demandSites) draft.demandSites = demandSites;
}

/** Of each site, the first of its cells among `ids`. */
export function leadingCells(sites: Site[], ids: Iterable<string>): Cell[] {
  const chosen = new Set(ids);
  return sites.flatMap(({ cells }) => cells.find(({ id }) => chosen.has(id)) ?? []);
}

/** Points each site's leading cell at the azimuth. Its other cells among `ids` turn with it. */
export function turnCells(draft: Scenario, ids: Iterable<string>, azimuthDeg: number): void {
  const chosen = new Set(ids);
  draft.sites = peek(draft).sites.map((site) => {
    const lead = site.cells.find(({ id }) => chosen.has(id));
    if (!lead) return site;
    const turned = (cell: Cell) => Number(wrapDeg(azimuthDeg + cell.azimuthDeg - lead.azimuthDeg).toFixed(9));
    const cells = changeSome(site.cells, chosen, (cell) => ({
      ...cell,
      azimuthDeg: cell === lead ? azimuthDeg : turned(cell),
    }));
    return { ...site, cells };
  });
}

export interface GridPlan {
  rings: number;
  isdM: number;
  sectors: number;
  wrapAround: boolean;
  usersPerCell: number;
}

export const sitesInRings = (rings: number): number => 1 + 3 * rings * (rings + 1);

/** Points the first of three sectors at a neighbouring site, as 3GPP's layouts do. */
const FIRST_SECTOR_DEG = 30;

/** Replaces all sites with a hexagonal grid, whose cells are equipped like the first one so far. */
export function layHexGrid(draft: Scenario, plan: GridPlan): void {
  const model = peek(draft).sites.at(0)?.cells[0] ?? DEFAULT_CELL;
  const facing =
    plan.sectors > 1 ? { azimuthDeg: FIRST_SECTOR_DEG } : { azimuthDeg: 0, antenna: DEFAULT_CELL.antenna };
  const taken = new Set<string>();
  draft.sites = hexSites(plan.rings, plan.isdM).map(([xM, yM], index) => {
    const id = `s${index + 1}`;
    const cells = [{ ...model, ...facing, id: nameCell(id, 0, taken) }];
    return withSectors({ id, xM, yM, cells }, plan.sectors, taken);
  });
  draft.grid = { isdM: plan.isdM, wrapAround: plan.wrapAround && plan.rings > 0 };
  delete draft.demandSites;
  draft.randomUsers.perCell = plan.usersPerCell;
  // A new cell may have the id of an old one that stood elsewhere, so no pin carries over.
  draft.users = peek(draft).users.map(({ cell, ...user }) => user);
}
