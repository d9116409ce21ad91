/** Pieces of ground on which users are placed, uniformly or as people live, clear of the sites. */
import { InputError } from '../model/errors';
import { boundsOf, polygonArea, polygonContains, type Point } from '../geometry/polygon';
import { demandLayout, type SitePlace } from '../geometry/layout';
import { wrapShifts } from '../geometry/hex';
import type { Residents } from '../ground/population';
import { residentsOf } from '../scenario/population';
import type { Area, Scenario } from '../scenario/schema';
import type { AreaDemand } from '../scenario/traffic';
import { formatDistance } from '../text/units';
import { DRAW, uniform } from './random';

export interface Position {
  xM: number;
  yM: number;
}

/** Moves `position` to a candidate drawn with three counters from `counter` on, and says whether it is allowed. */
type Attempt = (keyA: number, keyB: number, counter: number, position: Position) => boolean;

/** A region is refused when fewer than `NEEDED` of `PROBES` candidates are allowed, so that placing a user is quick. */
const PROBES = 16_000;
const NEEDED = 16;

export class Region {
  private constructor(private readonly attempt: Attempt) {}

  /** Null where next to no candidate is allowed. */
  static of(attempt: Attempt): Region | null {
    const position = { xM: NaN, yM: NaN };
    for (let probe = 0, allowed = 0; probe < PROBES; probe++) {
      if (attempt(0, 0, 3 * probe, position) && ++allowed === NEEDED) return new Region(attempt);
    }
    return null;
  }

  place(keyA: number, keyB: number, position: Position): void {
    let counter: number = DRAW.sequence;
    while (!this.attempt(keyA, keyB, counter, position)) counter += 3;
  }
}

/** A convex part of a site's territory. No other site is nearer to it, so only its own is kept clear of. */
export interface Patch {
  site: SitePlace;
  polygon: Point[];
}

/** `owner` names the ground in the message that refuses it. */
export function territoryRegion(patches: Patch[], minDistanceM: number, owner: string): Region {
  const triangles = patches.flatMap(({ site, polygon }) =>
    polygon.slice(2).map((corner, index) => ({ site, corners: [polygon[0], polygon[index + 1], corner] })),
  );
  let totalM2 = 0;
  const areaUpTo = Float64Array.from(triangles, ({ corners }) => (totalM2 += polygonArea(corners)));
  // Per triangle: a corner, the two edges that leave it, and the site.
  const table = Float64Array.from(
    triangles.flatMap(({ site, corners: [[x0, y0], [x1, y1], [x2, y2]] }) => {
      return [x0, y0, x1 - x0, y1 - y0, x2 - x0, y2 - y0, site.xM, site.yM];
    }),
  );
  const region = Region.of((keyA, keyB, counter, position) => {
    const at = 8 * firstAbove(areaUpTo, uniform(keyA, keyB, counter) * areaUpTo[areaUpTo.length - 1]);
    const u = uniform(keyA, keyB, counter + 1);
    const v = uniform(keyA, keyB, counter + 2);
    const first = Math.min(u, v);
    const second = Math.abs(u - v);
    position.xM = table[at] + first * table[at + 2] + second * table[at + 4];
    position.yM = table[at + 1] + first * table[at + 3] + second * table[at + 5];
    return (position.xM - table[at + 6]) ** 2 + (position.yM - table[at + 7]) ** 2 >= minDistanceM ** 2;
  });
  if (region) return region;
  const reachM = patches
    .flatMap(({ site, polygon }) => polygon.map(([x, y]) => Math.hypot(x - site.xM, y - site.yM)))
    .reduce((a, b) => Math.max(a, b), 0);
  throw new InputError(
    `${noRoom(minDistanceM)} in ${owner}, which reaches only ${formatDistance(reachM)} from the mast. ` +
      'Lower the minimum distance, or move the sites apart.',
  );
}

type SpotTest = (xM: number, yM: number) => boolean;

/** Squares are no smaller than this, so that their numbers stay exact. */
const LEAST_SQUARE_M = 100;
const clearTests = new WeakMap<Scenario, SpotTest>();

/** Whether a spot keeps the minimum distance from every site. Each square of ground lists the sites that reach into it. */
function clearTest(scenario: Scenario): SpotTest {
  const known = clearTests.get(scenario);
  if (known) return known;
  const layout = demandLayout(scenario);
  const { minDistanceM } = scenario.randomUsers;
  const sideM = Math.max(2 * minDistanceM, LEAST_SQUARE_M);
  const squareOf = (xM: number, yM: number) => Math.floor(xM / sideM) * 1e6 + Math.floor(yM / sideM);
  const images = [[0, 0], ...wrapShifts(layout)];
  const nearby = new Map<number, Point[]>();
  for (const site of layout.sites) {
    for (const [east, north] of images) {
      const [x, y] = [site.xM + east, site.yM + north];
      const reaches = [-minDistanceM, minDistanceM];
      for (const square of new Set(reaches.flatMap((dx) => reaches.map((dy) => squareOf(x + dx, y + dy)))))
        nearby.set(square, [...(nearby.get(square) ?? []), [x, y]]);
    }
  }
  const isClear: SpotTest = (xM, yM) =>
    nearby.get(squareOf(xM, yM))?.every(([x, y]) => (xM - x) ** 2 + (yM - y) ** 2 >= minDistanceM ** 2) ??
    true;
  clearTests.set(scenario, isClear);
  return isClear;
}

function inShape(shape: Area['shape']): Attempt {
  const box = boundsOf(
    shape.type === 'polygon'
      ? shape.points
      : [-shape.radiusM, shape.radiusM].map((reachM) => [shape.xM + reachM, shape.yM + reachM]),
  );
  return (keyA, keyB, counter, position) => {
    const x = (position.xM = box.westM + uniform(keyA, keyB, counter) * (box.eastM - box.westM));
    const y = (position.yM = box.southM + uniform(keyA, keyB, counter + 1) * (box.northM - box.southM));
    if (shape.type === 'polygon') return polygonContains(shape.points, x, y);
    return (x - shape.xM) ** 2 + (y - shape.yM) ** 2 <= shape.radiusM ** 2;
  };
}

/** A sample is chosen by all its people, and a spot in it is allowed if inside: so a half inside counts half. */
function amongResidents({ raster, samples, peopleUpTo, isInside }: Residents): Attempt {
  const { columns } = raster.data;
  return (keyA, keyB, counter, position) => {
    const at = samples[firstAbove(peopleUpTo, uniform(keyA, keyB, counter) * peopleUpTo[samples.length - 1])];
    [position.xM, position.yM] = raster.pointAt(
      (at % columns) + uniform(keyA, keyB, counter + 1) - 0.5,
      Math.floor(at / columns) + uniform(keyA, keyB, counter + 2) - 0.5,
    );
    return isInside(position.xM, position.yM);
  };
}

export function areaRegion({ id, name, shape }: AreaDemand, scenario: Scenario): Region {
  const isClear = clearTest(scenario);
  const within =
    shape.type === 'population' ? amongResidents(residentsOf(scenario, shape.blob)) : inShape(shape);
  const region = Region.of(
    (keyA, keyB, counter, position) =>
      within(keyA, keyB, counter, position) && isClear(position.xM, position.yM),
  );
  if (region) return region;
  const owner =
    shape.type === 'population' ? 'inhabited ground inside the boundary' : `demand area "${name ?? id}"`;
  throw new InputError(
    Region.of(within)
      ? `${noRoom(scenario.randomUsers.minDistanceM)} in ${owner}. Lower the minimum distance, or move or enlarge the area.`
      : `The ${owner} is too thin to hold users. Widen it, or split it into shorter areas.`,
  );
}

const noRoom = (minDistanceM: number): string =>
  `randomUsers.minDistanceM: a minimum distance of ${formatDistance(minDistanceM)} leaves no room for users`;

/** The first index of an ascending list whose value exceeds `value`, or else the last. */
function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let left = ascending.length; left > 1; left -= left >> 1) {
    low += +(ascending[low + (left >> 1) - 1] <= value) * (left >> 1);
  }
  return low;
}
