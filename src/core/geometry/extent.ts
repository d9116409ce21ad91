/** How far a network and its users reach. */
import { demandLayout, type Layout } from './layout';
import { boundsOf, regularPolygon, type Bounds, type Point } from './polygon';
import { siteTerritories } from './territory';

type Shape =
  | { type: 'circle'; xM: number; yM: number; radiusM: number }
  | { type: 'polygon'; points: Point[] };

/** A scenario is one. */
export interface Network extends Layout {
  users: { xM: number; yM: number }[];
  areas: { shape: Shape; users: number; subscribers?: number }[];
  randomUsers: { perCell: number };
  boundary?: { polygons: { points: Point[] }[] };
}

const outlineOf = (shape: Shape): Point[] =>
  shape.type === 'polygon'
    ? shape.points
    : regularPolygon(16, shape.radiusM).map(([x, y]) => [shape.xM + x, shape.yM + y]);

/** The outlines of the demand areas and territories in which users are drawn. */
export function demandOutlines(network: Network): Point[][] {
  return [
    ...network.areas
      .filter((area) => (area.subscribers ?? area.users) > 0)
      .map(({ shape }) => outlineOf(shape)),
    ...(network.randomUsers.perCell > 0 ? siteTerritories(demandLayout(network)) : []),
  ];
}

/** The sites and users, and the corners of the territories and demand areas. */
export function extentPoints(network: Network): Point[] {
  const everywhere = { ...network, randomUsers: { perCell: demandLayout(network).sites.length } };
  return [
    ...[...network.sites, ...network.users].map(({ xM, yM }): Point => [xM, yM]),
    ...demandOutlines(everywhere).flat(),
  ];
}

/** Round those and the boundary. Infinite and inside out where there are none. */
export const extentOf = (network: Network): Bounds =>
  boundsOf(extentPoints(network).concat(network.boundary?.polygons.flatMap(({ points }) => points) ?? []));
