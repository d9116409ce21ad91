/** A part of a region as a scenario of its own, for the schemes that cannot take the whole. */
import { Delaunay } from 'd3-delaunay';
import { insideTest } from '../../geometry/boundary';
import { clipPolygon, polygonArea, regularPolygon, type Point } from '../../geometry/polygon';
import { siteTerritories } from '../../geometry/territory';
import { InputError } from '../../model/errors';
import { cellsOf, type Area, type Scenario } from '../../scenario/schema';

const CIRCLE_CORNERS = 48;
const SAME_CORNER_M = 1;
const LONGEST_STEM = 480;

/** Anticlockwise, as `clipTo` needs it. */
const hullOf = (points: Point[]): Point[] =>
  [...Delaunay.from(points).hull].map((at) => points[at]).reverse();

function clipTo(hull: Point[], polygon: Point[]): Point[] {
  return hull.reduce((part, [x, y], corner) => {
    const [nextX, nextY] = hull[(corner + 1) % hull.length];
    const outwards: Point = [nextY - y, x - nextX];
    return clipPolygon(part, outwards, outwards[0] * x + outwards[1] * y);
  }, polygon);
}

/** An area that the edge cuts keeps its density. */
function areaWithin(hull: Point[], area: Area): Area[] {
  const { shape, users, subscribers } = area;
  const whole =
    shape.type === 'polygon'
      ? shape.points
      : regularPolygon(CIRCLE_CORNERS, shape.radiusM).map(([x, y]): Point => [shape.xM + x, shape.yM + y]);
  const points = clipTo(hull, whole);
  if (points === whole) return [area];
  const share = polygonArea(points) / polygonArea(whole);
  const demand = {
    users: Math.round(share * users),
    ...(subscribers !== undefined && { subscribers: Math.round(share * subscribers) }),
  };
  return (demand.subscribers ?? demand.users) > 0
    ? [{ ...area, ...demand, shape: { type: 'polygon', points } }]
    : [];
}

/**
 * These sites, those whose territories touch theirs, and the demand on that ground, made convex. The neighbours carry their
 * own users, so the chosen sites hear them as before; the neighbours themselves miss the interference from beyond.
 */
export function cutOut(scenario: Scenario, siteIds: string[]): Scenario {
  const { demandSites, boundary, ...rest } = scenario;
  const chosen = new Set(siteIds);
  const territories = siteTerritories(scenario);
  const corners = territories.filter((_, index) => chosen.has(scenario.sites[index].id)).flat();
  if (corners.length === 0) throw new InputError('Choose at least one site that is built.');
  const touches = ([x, y]: Point) =>
    corners.some(([cx, cy]) => Math.abs(x - cx) + Math.abs(y - cy) < SAME_CORNER_M);
  const hull = hullOf(territories.filter((territory) => territory.some(touches)).flat());
  const isInside = insideTest({ polygons: [{ points: hull }] });
  const sites = scenario.sites.filter(({ xM, yM }) => isInside(xM, yM));
  const cells = new Set(cellsOf({ sites }).map(({ cell }) => cell.id));
  const polygons = (boundary?.polygons ?? [])
    .map(({ points, holes = [] }) => ({
      points: clipTo(hull, points),
      holes: holes.map((hole) => clipTo(hull, hole)).filter((hole) => polygonArea(hole) > 0),
    }))
    .filter(({ points }) => polygonArea(points) > 0);
  return {
    ...rest,
    name: `${scenario.name.slice(0, LONGEST_STEM)} (part)`,
    grid: null,
    sites,
    users: scenario.users
      .filter(({ xM, yM }) => isInside(xM, yM))
      .map(({ cell, ...user }) => (cell !== undefined && cells.has(cell) ? { ...user, cell } : user)),
    areas: scenario.areas.flatMap((area) => areaWithin(hull, area)),
    boundary: { polygons: polygons.length > 0 ? polygons : [{ points: hull }] },
  };
}
