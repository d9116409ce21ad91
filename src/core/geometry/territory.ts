/** The ground that belongs to each site and sector: the borders on maps, and where random users fall. */
import { isBuilt, type Layout, type SitePlace } from './layout';
import { RADIANS_PER_DEGREE } from '../text/units';
import { gridFault } from './hex';
import { PointTree } from './point-tree';
import { clipPolygon, regularPolygon, type Point } from './polygon';

/** The directions in which the network's outline is measured. */
const OUTWARDS = regularPolygon(36, 1);
/** Stands in for the spacing of a site that has no neighbour. */
const LONE_SPACING_M = 500;
/** Sites closer than this, such as several operators' on one roof, say nothing of the network's spacing. */
const SAME_ROOF_M = 30;
const LEAST_MARGIN_M = 100;
/** A territory reaches at most this many times its site's spacing, so open country between towns stays empty. */
const REACH_IN_SPACINGS = 2;

const hexagonRadiusM = (spacingM: number): number => spacingM / Math.sqrt(3);

/**
 * One convex polygon per site, anticlockwise: its hexagon on a grid, and otherwise the ground nearer to it than to
 * any other site, ending a margin beyond the outermost sites. Sites on one spot share a territory, and a
 * candidate's is empty.
 */
export function siteTerritories(layout: Layout): Point[][] {
  const { grid } = layout;
  const sites = layout.sites.filter(isBuilt);
  const hexagon =
    grid && !gridFault({ sites, grid }) && regularPolygon(6, hexagonRadiusM(grid.isdM), Math.PI / 6);
  const shapes = hexagon ? sites.map(() => hexagon) : keptVoronoiShapes(sites);
  let next = 0;
  return layout.sites.map((site) =>
    isBuilt(site) ? shapes[next++].map(([x, y]) => [x + site.xM, y + site.yM]) : [],
  );
}

let last: { places: string; shapes: Point[][] } | undefined;

/** Checks, warnings and the users of a drop all ask for the same shapes. */
function keptVoronoiShapes(sites: SitePlace[]): Point[][] {
  const places = sites.map(({ xM, yM }) => `${xM} ${yM}`).join();
  if (last?.places !== places) last = { places, shapes: voronoiShapes(sites) };
  return last.shapes;
}

/** Each relative to its site. */
function voronoiShapes(sites: SitePlace[]): Point[][] {
  const tree = new PointTree(Float64Array.from(sites.flatMap(({ xM, yM }) => [xM, yM])));
  const spacingsM = sites.map((site) => spacingM(site, tree));
  const typicalM = spacingsM.toSorted((a, b) => a - b)[sites.length >> 1];
  const marginM = Math.max(hexagonRadiusM(typicalM), LEAST_MARGIN_M);
  const along = (site: SitePlace, [x, y]: Point) => site.xM * x + site.yM * y;
  const outline = OUTWARDS.map((way) => Math.max(...sites.map((site) => along(site, way))) + marginM);

  return sites.map((site, index) => {
    const reachM = Math.max(REACH_IN_SPACINGS * spacingsM[index], 2 * marginM);
    let shape = regularPolygon(4, 2 * reachM);
    for (const other of tree.within(site.xM, site.yM, 4.1 * reachM * reachM)) {
      const x = sites[other].xM - site.xM;
      const y = sites[other].yM - site.yM;
      const squared = x * x + y * y;
      if (squared > 0) shape = clipPolygon(shape, [x, y], squared / 2);
    }
    OUTWARDS.forEach((way, k) => {
      shape = clipPolygon(shape, way, Math.min(reachM, outline[k] - along(site, way)));
    });
    return shape;
  });
}

/** The mean distance to the three nearest sites that stand elsewhere. */
function spacingM({ xM, yM }: SitePlace, tree: PointTree): number {
  const squares = [Infinity, Infinity, Infinity];
  tree.search(xM, yM, Infinity, (_, squared) => {
    if (squared >= SAME_ROOF_M ** 2) squares[2] = squared;
    return squares.sort((a, b) => a - b)[2];
  });
  const distancesM = squares.filter(Number.isFinite).map(Math.sqrt);
  return distancesM.length ? distancesM.reduce((a, b) => a + b) / distancesM.length : LONE_SPACING_M;
}

/**
 * The part of a site's territory that one of its cells faces. Borders run halfway between
 * azimuths, and cells with one azimuth share their part.
 */
export function sectorTerritory(site: SitePlace, cellInSite: number, territory: Point[]): Point[] {
  const facing = (azimuthDeg: number): Point => [
    Math.sin(azimuthDeg * RADIANS_PER_DEGREE),
    Math.cos(azimuthDeg * RADIANS_PER_DEGREE),
  ];
  const own = facing(site.cells[cellInSite].azimuthDeg);
  let part = territory;
  for (const cell of site.cells) {
    const other = facing(cell.azimuthDeg);
    const normal: Point = [other[0] - own[0], other[1] - own[1]];
    if (Math.hypot(...normal) > 1e-9)
      part = clipPolygon(part, normal, normal[0] * site.xM + normal[1] * site.yM);
  }
  return part;
}
