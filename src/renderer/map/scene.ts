/** A scenario and one scheme's result, joined by id and laid out for drawing. */
import { type DropResult, peakPowerW, type SchemeResult, type UserResult } from '@core/analysis/drop/types';
import { wrapShifts } from '@core/geometry/hex';
import { boundsOf, type Bounds, type Point } from '@core/geometry/polygon';
import { sectorTerritory, siteTerritories } from '@core/geometry/territory';
import { areaService, type AreaService } from '@core/presentation/diagnosis/network';
import type { Area, Cell, Scenario, Site } from '@core/scenario/schema';
import { positionOf } from './camera';

/** Something on the map that can be selected. */
export interface Target {
  kind: 'site' | 'cell' | 'user' | 'area';
  id: string;
}

export interface SceneCell {
  site: Site;
  cell: Cell;
  outline: Point[];
  bounds: Bounds;
  /** Whether it points somewhere, and so is drawn as a sector. */
  directed: boolean;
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
  serving: SceneCell | undefined;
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

export interface Scene {
  scenario: Scenario;
  cells: SceneCell[];
  cellById: Map<string, SceneCell>;
  /** Power over budget, by cell id. */
  loads: Map<string, number>;
  users: SceneUser[];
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

const layouts = new WeakMap<Site[], { grid: Scenario['grid']; cells: SceneCell[] }>();

/** Kept per list of sites, which most edits leave as the same object. */
function layOutCells(scenario: Scenario): SceneCell[] {
  const known = layouts.get(scenario.sites);
  if (known?.grid === scenario.grid) return known.cells;
  const territories = siteTerritories(scenario);
  const cells = scenario.sites.flatMap((site, index) => {
    return site.cells.map((cell, sector) => {
      const outline = sectorTerritory(site, sector, territories[index]);
      return { site, cell, outline, bounds: boundsOf(outline), directed: isDirected(site, cell) };
    });
  });
  layouts.set(scenario.sites, { grid: scenario.grid, cells });
  return cells;
}

export const isDirected = (site: Site, cell: Cell): boolean =>
  site.cells.length > 1 || cell.antenna.type !== 'omni';

function joinClusters(users: SceneUser[], result: SchemeResult): Cluster[] {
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

export function areaBounds({ shape }: Area): Bounds {
  if (shape.type === 'polygon') return boundsOf(shape.points);
  const { xM, yM, radiusM } = shape;
  return { westM: xM - radiusM, eastM: xM + radiusM, southM: yM - radiusM, northM: yM + radiusM };
}

export const cornersOf = (bounds: Bounds): Point[] => [
  [bounds.westM, bounds.southM],
  [bounds.eastM, bounds.northM],
];

function sceneBounds(scenario: Scenario, cells: SceneCell[], users: Spot[]): Bounds {
  const { image, lines } = scenario.background;
  const points = [
    ...cells.flatMap((cell) => cell.outline),
    ...scenario.sites.map(positionOf),
    ...users.map(positionOf),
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

export const randomUsersOf = (result: DropResult | null | undefined): Spot[] =>
  result?.users.filter((user) => !user.placed) ?? [];

/** Placed users stand where the scenario has them, even while `result` is still that of an earlier edit. */
export function buildScene(scenario: Scenario, randomUsers: Spot[], result: SchemeResult | undefined): Scene {
  const cells = layOutCells(scenario);
  const cellById = new Map(cells.map((entry) => [entry.cell.id, entry]));
  const outcomes = new Map(result?.users.map((user) => [user.id, user]));
  const toUser = ({ id, xM, yM }: Spot, label: string | null): SceneUser => {
    const outcome = outcomes.get(id);
    return { id, xM, yM, label, outcome, serving: outcome && cellById.get(outcome.cell), cluster: null };
  };
  const users = [
    ...randomUsers.map((spot) => toUser(spot, null)),
    ...scenario.users.map((user) => toUser(user, user.name || user.id)),
  ];
  return {
    scenario,
    cells,
    cellById,
    loads: new Map(result?.cells.map((cell) => [cell.id, peakPowerW(cell) / cell.budgetW])),
    users,
    userById: new Map(users.map((user) => [user.id, user])),
    clusters: result ? joinClusters(users, result) : [],
    areaService: areaService(
      randomUsers.flatMap(({ id, area }) =>
        outcomes.has(id) ? { area, served: !outcomes.get(id)?.outage } : [],
      ),
    ),
    bounds: sceneBounds(scenario, cells, users),
    siteSpacingM: typicalSpacingM(scenario.sites),
    userSpacingM: typicalSpacingM(users),
    wrapReachM: Math.hypot(...(wrapShifts(scenario).at(0) ?? [Infinity])) / 2,
  };
}
