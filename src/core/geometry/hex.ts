/** Hexagonal grids whose first neighbour lies on the x axis, and their wrap-around. */
import { demandLayout, type Layout } from './layout';
import { formatCount, formatDistance } from '../text/units';
import type { Point } from './polygon';

const ROW_HEIGHT = Math.sqrt(3) / 2;
/** The six neighbours anticlockwise, in steps along the x axis and along the axis 60° from it. */
const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, -1],
];
/** How far a site may stand from its grid point, as a share of the spacing: enough for rounded coordinates. */
const TOLERANCE = 0.002;

const toMetres = ([a, b]: Point, isdM: number): Point => [isdM * (a + b / 2) + 0, isdM * b * ROW_HEIGHT + 0];

/** The grid point that a place is close to. */
function toSteps([x, y]: Point, isdM: number): Point {
  const b = Math.round(y / (isdM * ROW_HEIGHT));
  return [Math.round(x / isdM - b / 2), b];
}

/** Whole only for 1, 7, 19, 37… sites. */
const ringsOf = (sites: number): number => (Math.sqrt(12 * sites - 3) - 3) / 6;

/** The centre, then each ring anticlockwise from the x axis: 1 + 3 rings (rings + 1) positions. */
export function hexSites(rings: number, isdM: number): Point[] {
  const sites: Point[] = [[0, 0]];
  for (let ring = 1; ring <= rings; ring++) {
    STEPS.forEach(([a, b], side) => {
      const [alongA, alongB] = STEPS[(side + 2) % 6];
      for (let step = 0; step < ring; step++) {
        sites.push(toMetres([ring * a + step * alongA, ring * b + step * alongB], isdM));
      }
    });
  }
  return sites;
}

/** Why the sites no longer form the scenario's grid. Null if they do, or if it has none. */
export function gridFault(layout: Layout): string | null {
  if (!layout.grid) return null;
  const { grid } = layout;
  const { sites } = demandLayout(layout);
  const rings = ringsOf(sites.length);
  if (!Number.isInteger(rings)) {
    return `a hexagonal grid has 1, 7, 19, 37… sites, and this network has ${formatCount(sites.length)}`;
  }
  // The centre is the grid point nearest the median. The grid is laid through two sites in turn, as one may be the stray.
  const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1];
  const middle = [median(sites.map((site) => site.xM)), median(sites.map((site) => site.yM))];
  const centres = sites.slice(0, 2).map(({ xM, yM }): Point => {
    const [x, y] = toMetres(toSteps([middle[0] - xM, middle[1] - yM], grid.isdM), grid.isdM);
    return [xM + x, yM + y];
  });
  const [strays] = centres
    .map((centre) => straySites(sites, centre, rings, grid.isdM))
    .sort((a, b) => a.length - b.length);
  if (strays.length === 0) return null;
  return `site "${strays[0].name ?? strays[0].id}" is off the hexagonal grid of ${formatDistance(grid.isdM)} spacing`;
}

/** The sites that have no grid point to themselves. */
function straySites(sites: Layout['sites'], centre: Point, rings: number, isdM: number): Layout['sites'] {
  const taken = new Set<string>();
  return sites.filter((site) => {
    const [x, y] = [site.xM - centre[0], site.yM - centre[1]];
    const [a, b] = toSteps([x, y], isdM);
    const [gridX, gridY] = toMetres([a, b], isdM);
    const inRings = Math.max(Math.abs(a), Math.abs(b), Math.abs(a + b)) <= rings;
    if (!inRings || Math.hypot(x - gridX, y - gridY) > TOLERANCE * isdM || taken.has(`${a},${b}`))
      return true;
    taken.add(`${a},${b}`);
    return false;
  });
}

/** Why the wrap-around that a scenario asks for cannot apply. Null if it can, or if none is asked for. */
export function wrapFault(layout: Layout): string | null {
  if (!layout.grid?.wrapAround) return null;
  return layout.ground ? 'the ground does not repeat' : gridFault(layout);
}

/** The offsets of a site's six images, anticlockwise. Empty where wrap-around is off or cannot apply. */
export function wrapShifts(layout: Layout): Point[] {
  const { grid, sites } = demandLayout(layout);
  if (!grid?.wrapAround || sites.length === 1 || wrapFault(layout)) return [];
  const rings = ringsOf(sites.length);
  return STEPS.map(([a, b], side) => {
    const [nextA, nextB] = STEPS[(side + 1) % 6];
    return toMetres([(rings + 1) * a + rings * nextA, (rings + 1) * b + rings * nextB], grid.isdM);
  });
}
