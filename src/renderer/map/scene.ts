/** A scenario and one scheme's result, joined by id and laid out for drawing. */
import { type DropResult, peakPowerW, type SchemeResult, type UserResult } from '@core/analysis/drop/types';
import { boundaryBounds } from '@core/geometry/boundary';
import { wrapShifts } from '@core/geometry/hex';
import { boundsOf, type Bounds, type Point } from '@core/geometry/polygon';
import { areaService, type AreaService } from '@core/presentation/diagnosis/network';
import type { Area, Scenario, User } from '@core/scenario/schema';
import { layOutCells, type CellLayout, type SceneCell } from './layout';
import type { LoadScale } from './palette';

/** Something on the map that can be selected. */
export interface Target {
  kind: 'site' | 'cell' | 'user' | 'area';
  id: string;
}

export interface Spot {
  id: string;
  xM: number;
  yM: number;
  /** The demand area that a solved user is from. */
  area?: string;
}

export interface SceneUser extends Spot {
  /** The name of a placed user; null for a random one. */
  label: string | null;
  /** Missing until the scenario has been solved with this user in it. */
  outcome: UserResult | undefined;
  /** Null for a user that has a beam to itself. */
  cluster: Cluster | null;
}

export interface Cluster {
  cellIndex: number;
  /** Counts the clusters of one cell. */
  rank: number;
  /** In decoding order. */
  users: SceneUser[];
}

/** How full each cell is, by its id. */
export interface Loads {
  byCell: ReadonlyMap<string, number>;
  scale: LoadScale;
}

export interface Scene extends CellLayout {
  scenario: Scenario;
  loads: Loads;
  /** Without those of a carrier that is not on the map. */
  users: SceneUser[];
  /** All of them. */
  userById: Map<string, SceneUser>;
  clusters: Cluster[];
  /** By the id of each demand area, once it is solved. */
  areaService: Map<string, AreaService>;
  bounds: Bounds;
  /** Typical gaps between neighbours, which decide how much detail fits. */
  siteSpacingM: number;
  userSpacingM: number;
  /** With wrap-around, things further apart than this are nearer across the edge; otherwise infinite. */
  wrapReachM: number;
}

/** Keeps the last answer for as long as its inputs are the same objects. Most edits change few of them. */
function keeper<T>(): (inputs: unknown[], make: () => T) => T {
  let last: { inputs: unknown[]; value: T } | undefined;
  return (inputs, make) => {
    if (!last?.inputs.every((input, index) => input === inputs[index])) last = { inputs, value: make() };
    return last.value;
  };
}

function joinClusters(users: SceneUser[], result: SchemeResult): Cluster[] {
  if (!result.users.some(({ order }) => order !== null && order > 1)) return [];
  const byBeam = Map.groupBy(users, (user) => user.outcome?.beam);
  const cells = new Map(result.cells.map(({ id }, cellIndex) => [id, { cellIndex, rank: 0 }]));
  return result.beams.flatMap((beam, index) => {
    const [mates, cell] = [byBeam.get(index) ?? [], cells.get(beam.cell)];
    if (mates.length < 2 || !cell) return [];
    const cluster = {
      ...cell,
      users: mates.sort((a, b) => (a.outcome?.order ?? 0) - (b.outcome?.order ?? 0)),
    };
    cell.rank++;
    for (const mate of mates) mate.cluster = cluster;
    return cluster;
  });
}

export const servingOf = ({ cellById }: CellLayout, { outcome }: SceneUser): SceneCell | undefined =>
  outcome && cellById.get(outcome.cell);

export function areaBounds({ shape }: Area): Bounds {
  if (shape.type === 'polygon') return boundsOf(shape.points);
  const { xM, yM, radiusM } = shape;
  return { westM: xM - radiusM, eastM: xM + radiusM, southM: yM - radiusM, northM: yM + radiusM };
}

export const cornersOf = (bounds: Bounds): Point[] => [
  [bounds.westM, bounds.southM],
  [bounds.eastM, bounds.northM],
];

function cornersRound(spots: Spot[]): Point[] {
  let [westM, eastM, southM, northM] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { xM, yM } of spots) {
    westM = Math.min(westM, xM);
    eastM = Math.max(eastM, xM);
    southM = Math.min(southM, yM);
    northM = Math.max(northM, yM);
  }
  return spots.length > 0 ? cornersOf({ westM, eastM, southM, northM }) : [];
}

/** A boundary takes the place of the territories, so that the choice of a carrier leaves the view alone. */
function sceneBounds(scenario: Scenario, { patches }: CellLayout, userCorners: Point[]): Bounds {
  const { boundary, background } = scenario;
  const { image, lines } = background;
  const points = [
    ...(boundary ? cornersOf(boundaryBounds(boundary)) : patches.flatMap(({ outline }) => outline)),
    ...cornersRound(scenario.sites),
    ...userCorners,
    ...scenario.areas.flatMap((area) => cornersOf(areaBounds(area))),
  ];
  if (image) points.push([image.xM, image.yM], [image.xM + image.widthM, image.yM - image.heightM]);
  return boundsOf(points.length ? points : lines.flat());
}

const SPACING_SAMPLES = 40;

/** To the nearest point that is not on the very spot. A plain loop, since each step of a drag runs it over all users. */
function squaredGap({ xM, yM }: Spot, xs: number[], ys: number[]): number {
  let least = Infinity;
  for (let index = 0; index < xs.length; index++) {
    const gap = (xs[index] - xM) ** 2 + (ys[index] - yM) ** 2;
    if (gap > 0 && gap < least) least = gap;
  }
  return least;
}

/** The distance to the nearest neighbour that a third of a sample fall short of, so that crowds count. */
function typicalSpacingM(spots: Spot[]): number {
  const [xs, ys] = [spots.map(({ xM }) => xM), spots.map(({ yM }) => yM)];
  const stride = Math.ceil(spots.length / SPACING_SAMPLES);
  const gaps = spots
    .filter((_, index) => index % stride === 0)
    .map((spot) => squaredGap(spot, xs, ys))
    .sort((a, b) => a - b);
  return Math.sqrt(gaps[Math.floor(gaps.length / 3)] ?? Infinity);
}

export const randomUsersOf = (result: Pick<DropResult, 'users'> | null | undefined): Spot[] =>
  result?.users.filter((user) => !user.placed) ?? [];

const keptLayout = keeper<CellLayout>();
const keptOutcomes = keeper<Map<string, UserResult>>();
const keptCrowd = keeper<ReturnType<typeof gatherUsers>>();

function gatherUsers(placed: User[], random: Spot[], result: SchemeResult | undefined) {
  const outcomes = keptOutcomes([result], () => new Map(result?.users.map((user) => [user.id, user])));
  const userById = new Map<string, SceneUser>();
  const users: SceneUser[] = [];
  function add({ id, xM, yM }: Spot, label: string | null): void {
    const user = { id, xM, yM, label, outcome: outcomes.get(id), cluster: null };
    userById.set(id, user);
    users.push(user);
  }
  for (const spot of random) add(spot, null);
  for (const user of placed) add(user, user.name || user.id);
  return {
    users,
    userById,
    clusters: result ? joinClusters(users, result) : [],
    areaService: areaService(
      random
        .filter(({ id }) => outcomes.has(id))
        .map(({ id, area }) => ({ area, served: !outcomes.get(id)?.outage })),
    ),
    userSpacingM: typicalSpacingM(users),
    userCorners: cornersRound(users),
  };
}

/** Power over budget. Under `scheduled` that is the share of the time. */
export const loadsIn = (result: SchemeResult | undefined): Map<string, number> =>
  new Map(result?.cells.map((cell) => [cell.id, peakPowerW(cell) / cell.budgetW]));

/**
 * Placed users stand where the scenario has them, even while `result` is still that of an earlier edit.
 * With a `carrier`, the map has only its cells and their users.
 */
export function buildScene(
  scenario: Scenario,
  randomUsers: Spot[],
  result: SchemeResult | undefined,
  carrier: string | null = null,
): Scene {
  const { sites, grid, carriers, radio, users } = scenario;
  const layout = keptLayout([sites, grid, carriers, radio, carrier], () => layOutCells(scenario, carrier));
  const { userCorners, ...crowd } = keptCrowd([users, randomUsers, result], () =>
    gatherUsers(users, randomUsers, result),
  );
  const isShown = (user: SceneUser) => (servingOf(layout, user)?.carrier ?? carrier) === carrier;
  return {
    scenario,
    ...layout,
    ...crowd,
    ...(carrier !== null && {
      users: crowd.users.filter(isShown),
      clusters: crowd.clusters.filter((cluster) => isShown(cluster.users[0])),
    }),
    loads: { byCell: loadsIn(result), scale: 'power' },
    bounds: sceneBounds(scenario, layout, userCorners),
    siteSpacingM: typicalSpacingM(sites),
    wrapReachM: Math.hypot(...(wrapShifts(scenario).at(0) ?? [Infinity])) / 2,
  };
}
