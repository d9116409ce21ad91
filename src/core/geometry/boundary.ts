/** The planner's own outline of the ground that counts: polygons with holes. */
import { extentPoints, type Network } from './extent';
import { isBuilt } from './layout';
import { boundsOf, clipPolygon, regularPolygon, type Bounds, type Point } from './polygon';

export interface Outline {
  points: Point[];
  holes?: Point[][];
}

type Boundary = { polygons: Outline[] };

/** Few enough to edit by hand. */
const CORNERS = 12;
/** The usual range of a mast at 1 GHz. It falls about as the root of the carrier. */
const RANGE_AT_1_GHZ_M = 4000;
/** Sites within this of each other count as one mast. */
const ONE_MAST_M = 100;
const EDGES_A_STRIP = 4;

export const boundaryBounds = ({ polygons }: Boundary): Bounds =>
  boundsOf(polygons.flatMap(({ points }) => points));

/** Whether all the built sites stand on one spot, which leaves no spacing to size their territory by. */
export function isLoneMast({ sites }: Pick<Network, 'sites'>): boolean {
  const built = sites.filter(isBuilt);
  return (
    built.length > 0 &&
    built.every(({ xM, yM }) => Math.hypot(xM - built[0].xM, yM - built[0].yM) <= ONE_MAST_M)
  );
}

/**
 * One convex polygon round the sites' territories, the users and the demand areas, and round a lone mast's usual range.
 * Undefined where the scenario has none of them.
 */
export function defaultBoundary(
  network: Network & { radio: { carrierGHz: number }; carriers?: { carrierGHz: number }[] },
): Boundary | undefined {
  const points = extentPoints(network);
  if (points.length === 0) return undefined;
  const lowestGHz = Math.min(...(network.carriers ?? [network.radio]).map(({ carrierGHz }) => carrierGHz));
  const mast = isLoneMast(network) ? network.sites.find(isBuilt) : undefined;
  const { westM, eastM, southM, northM } = boundsOf(points);
  const marginM = Math.max(0.01 * (eastM - westM), 0.01 * (northM - southM), 20);
  const rangeM = mast ? RANGE_AT_1_GHZ_M / Math.sqrt(lowestGHz) : 0;
  let polygon = regularPolygon(4, 4 * (eastM - westM + northM - southM + marginM + rangeM)).map(
    ([x, y]): Point => [x + westM, y + southM],
  );
  for (const way of regularPolygon(CORNERS, 1)) {
    const along = (point: Point) => point[0] * way[0] + point[1] * way[1];
    const furthestM = points.reduce((most, point) => Math.max(most, along(point)), -Infinity) + marginM;
    polygon = clipPolygon(
      polygon,
      way,
      Math.max(furthestM, mast ? along([mast.xM, mast.yM]) + rangeM : -Infinity),
    );
  }
  return { polygons: [{ points: polygon.map(([x, y]) => [Math.round(x), Math.round(y)]) }] };
}

/** By the even-odd rule. Edges are kept by strips from south to north, so that a long ring costs no more than a short one. */
function ringTest(ring: Point[]): (xM: number, yM: number) => boolean {
  const { westM, eastM, southM, northM } = boundsOf(ring);
  const count = Math.ceil(Math.min(ring.length / EDGES_A_STRIP, 4 * Math.sqrt(ring.length)));
  const stripOf = (yM: number) =>
    Math.min(Math.floor(((yM - southM) / (northM - southM)) * count), count - 1);
  const strips = Array.from({ length: count }, (): number[] => []);
  ring.forEach(([, y], edge) => {
    const next = ring[(edge + 1) % ring.length][1];
    for (let strip = stripOf(Math.min(y, next)); strip <= stripOf(Math.max(y, next)); strip++)
      strips[strip].push(edge);
  });
  return (x, y) => {
    if (!(x >= westM && x <= eastM && y >= southM && y < northM)) return false;
    let inside = false;
    for (const edge of strips[stripOf(y)]) {
      const a = ring[edge];
      const b = ring[(edge + 1) % ring.length];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    }
    return inside;
  };
}

/** Makes the test of whether a spot lies in one of the polygons and in none of that polygon's holes. */
export function insideTest({ polygons }: Boundary): (xM: number, yM: number) => boolean {
  const tests = polygons.map(({ points, holes = [] }) => ({
    outer: ringTest(points),
    holes: holes.map(ringTest),
  }));
  return (xM, yM) => tests.some(({ outer, holes }) => outer(xM, yM) && !holes.some((hole) => hole(xM, yM)));
}
