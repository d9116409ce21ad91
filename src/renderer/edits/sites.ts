import { hexSites } from '@core/geometry/hex';
import type { Point } from '@core/geometry/polygon';
import { usualEquipment } from '@core/model/equipment';
import { carrierOf } from '@core/scenario/carriers';
import { withDemandOf } from '@core/scenario/demand';
import { MACRO_CELL, SECTOR_TILT_DEG } from '@core/scenario/operator-defaults';
import { SECTOR_PANEL, withEquipment } from '@core/scenario/equipment';
import { isRealNetwork } from '@core/scenario/realistic';
import { cellsByCarrier } from '@core/scenario/site-carriers';
import { cellSchema, cellsOf, statusOf, type Cell, type Scenario, type Site } from '@core/scenario/schema';
import { wrapDeg } from '../map/camera';
import { changeSome, claimId, idMaker, peek, spotAt } from './draft';
import { releaseLostPins, updateItems } from './items';

const DEFAULT_CELL = cellSchema.parse({ id: 'cell', ...MACRO_CELL });

/** What the first site gets: the radio that its band most often has, where the network is a real one. */
const firstCell = (scenario: Scenario): Cell =>
  isRealNetwork(scenario)
    ? withEquipment(DEFAULT_CELL, usualEquipment(carrierOf(scenario).carrierGHz))
    : DEFAULT_CELL;

export const cellIdsIn = (scenario: Scenario): Set<string> =>
  new Set(cellsOf(scenario).map(({ cell }) => cell.id));

/** Site s4's cells are s4a, s4b, s4c…, and the mill's are mill-1, mill-2… */
const nameCell = (siteId: string, index: number, taken: Set<string>): string =>
  claimId(siteId + (/\d$/.test(siteId) ? String.fromCharCode(97 + (index % 26)) : `-${index + 1}`), taken);

const stemOf = (siteId: string, { carrier }: Cell): string =>
  carrier === undefined ? siteId : `${siteId}-${carrier}`;

/** Another site's cells, under this one's name. */
export function renamedCells(cells: Cell[], siteId: string, taken: Set<string>): Cell[] {
  const sectorOf = (cell: Cell) => cells.filter(({ carrier }) => carrier === cell.carrier).indexOf(cell);
  return cells.map((cell) => ({ ...cell, id: nameCell(stemOf(siteId, cell), sectorOf(cell), taken) }));
}

/** A new site is equipped like the last one. Returns its id. */
export function addSite(draft: Scenario, at: Point): string {
  const scenario = peek(draft);
  const id = idMaker('s', scenario.sites)();
  const taken = cellIdsIn(scenario);
  const model = scenario.sites.at(-1)?.cells ?? [firstCell(scenario)];
  draft.sites.push({ id, ...spotAt(at), cells: renamedCells(model, id, taken) });
  return id;
}

/** Evenly spaced from the first. An omni cell that is split gets sector antennas; a lone cell keeps its own. */
function inSectors(siteId: string, cells: Cell[], count: number, taken: Set<string>): Cell[] {
  if (count === cells.length) return cells;
  const [first] = cells;
  return Array.from({ length: count }, (_, index): Cell => {
    const cell = cells[index] ?? { ...first, id: nameCell(stemOf(siteId, first), index, taken) };
    const isSplit = count > 1 && cell.antenna.type === 'omni';
    const panel = isSplit && { antenna: SECTOR_PANEL, downtiltDeg: cell.downtiltDeg || SECTOR_TILT_DEG };
    return { ...cell, ...panel, azimuthDeg: wrapDeg(first.azimuthDeg + Math.round((360 * index) / count)) };
  });
}

/** On each of its carriers. */
function withSectors(scenario: Scenario, site: Site, count: number, taken: Set<string>): Site {
  const groups = cellsByCarrier(scenario, site);
  if (groups.every(([, cells]) => cells.length === count)) return site;
  return { ...site, cells: groups.flatMap(([, cells]) => inSectors(site.id, cells, count, taken)) };
}

export function setSectorCount(draft: Scenario, siteIds: Iterable<string>, count: number): void {
  const scenario = peek(draft);
  const taken = cellIdsIn(scenario);
  draft.sites = changeSome(scenario.sites, new Set(siteIds), (site) =>
    withSectors(scenario, site, count, taken),
  );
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

/** Replaces all sites with a hexagonal grid, whose cells are equipped like the first site's on each carrier. */
export function layHexGrid(draft: Scenario, plan: GridPlan): void {
  const scenario = peek(draft);
  const site = scenario.sites.at(0);
  const models = site ? cellsByCarrier(scenario, site).map(([, cells]) => cells[0]) : [firstCell(scenario)];
  const facing =
    plan.sectors > 1 ? { azimuthDeg: FIRST_SECTOR_DEG } : { azimuthDeg: 0, antenna: DEFAULT_CELL.antenna };
  const taken = new Set<string>();
  draft.sites = hexSites(plan.rings, plan.isdM).map(([xM, yM], index) => {
    const id = `s${index + 1}`;
    const cells = models.map((model) => ({ ...model, ...facing, id: nameCell(stemOf(id, model), 0, taken) }));
    return withSectors(scenario, { id, xM, yM, cells }, plan.sectors, taken);
  });
  draft.grid = { isdM: plan.isdM, wrapAround: plan.wrapAround && plan.rings > 0 };
  delete draft.demandSites;
  draft.randomUsers.perCell = plan.usersPerCell;
  // A new cell may have the id of an old one that stood elsewhere, so no pin carries over.
  draft.users = peek(draft).users.map(({ cell, ...user }) => user);
}
