/** How far a network and its users reach. */
import { demandLayout, type Layout } from './layout';
import { boundsOf, regularPolygon, type Bounds, type Point } from './polygon';
import { siteTerritories } from './territory';

type Shape =
  { type: 'circle'; xM: number; yM: number; radiusM: number } | { type: 'polygon'; points: Point[] };

/** A scenario is one. */
interface Network extends Layout {
  users: { xM: number; yM: number }[];
  areas: { shape: Shape; users: number }[];
  randomUsers: { perCell: number };
}

const outlineOf = (shape: Shape): Point[] =>
  shape.type === 'polygon'
    ? shape.points
    : regularPolygon(16, shape.radiusM).map(([x, y]) => [shape.xM + x, shape.yM + y]);

/** The outlines of the demand areas and territories in which users are drawn. */
export function demandOutlines(network: Network): Point[][] {
  return [
    ...network.areas.filter(({ users }) => users > 0).map(({ shape }) => outlineOf(shape)),
    ...(network.randomUsers.perCell > 0 ? siteTerritories(demandLayout(network)) : []),
  ];
}

/** Round the sites, their territories, the users and the demand areas. Infinite and inside out where there are none. */
export function extentOf(network: Network): Bounds {
  const everywhere = { ...network, randomUsers: { perCell: demandLayout(network).sites.length } };
  return boundsOf([
    ...[...network.sites, ...network.users].map(({ xM, yM }): Point => [xM, yM]),
    ...demandOutlines(everywhere).flat(),
  ]);
}
