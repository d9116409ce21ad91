/**
 * Where the users are drawn. Random users fall in the territories of the built sites and keep clear of their masts, so
 * turning a sector or building a site would move them. `demandSites` keeps the layout that they were drawn for.
 */
import { demandLayout, type LayoutSite } from '../geometry/layout';
import type { Scenario } from './schema';
import { countCellUsers } from './traffic';

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * The random users of each cell of the demand's layout. Where the load does not divide them evenly, those left over go
 * to cells in a fixed, scattered order, so a higher load only ever adds users.
 */
export function usersByCell(scenario: Scenario): number[] {
  const cells = demandLayout(scenario).sites.flatMap((site) => site.cells);
  const total = countCellUsers(scenario);
  const counts = cells.map(() => Math.floor(total / cells.length));
  const scatter = (cell: number) => (cell * GOLDEN_RATIO) % 1;
  const order = [...cells.keys()].sort((a, b) => scatter(a) - scatter(b));
  for (const cell of order.slice(0, total % cells.length)) counts[cell]++;
  return counts;
}

const outline = ({ id, xM, yM, cells }: LayoutSite) => ({
  id,
  xM,
  yM,
  cells: cells.map(({ id, azimuthDeg }) => ({ id, azimuthDeg })),
});

/** What of a layout decides where this scenario's users fall, and whether its grid wraps around. */
function placing({ randomUsers, areas, grid }: Scenario, sites: LayoutSite[]): string {
  if (randomUsers.perCell === 0) {
    return JSON.stringify(areas.length > 0 || grid ? sites.map(({ xM, yM }) => [xM, yM]) : null);
  }
  // A lone cell has its site's whole territory, wherever it faces.
  return JSON.stringify(
    sites.map(outline).map((site) => (site.cells.length > 1 ? site : { ...site, cells: site.cells[0].id })),
  );
}

/** `scenario` with its users drawn for the layout of `source`. It gains `demandSites` only if it needs them. */
export function withDemandOf(scenario: Scenario, source: Scenario): Scenario {
  const { demandSites, ...free } = scenario;
  const { sites } = demandLayout(source);
  const alike = placing(free, sites) === placing(free, demandLayout(free).sites);
  return alike ? free : { ...free, demandSites: sites.map(outline) };
}
