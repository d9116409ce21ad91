/**
 * The sites that each piece of ground may hear, as a quadtree of tiles. A tile takes its parent's list and judges each site
 * by the power that arrives at its middle, so a far mast on a hill is kept. Where the list is too long, the faint are sampled
 * in proportion to their power, and each one kept stands in for those that went.
 */
import { boundsOf, type Point } from '../geometry/polygon';
import type { Scenario } from '../scenario/schema';
import { powerOf } from './fast-math';
import { Links } from './links';
import { modelOf, propagationOf } from './path-loss';
import type { Propagation } from './path-loss/model';
import { Terminal } from './terminal';

/** A list that outgrows the first is thinned to the second. */
const MOST_FAR_SITES = 340;
const THINNED_SITES = 300;
/** A tile is split while more sites than this are near it: within so many half widths of its middle. */
const MOST_NEAR_SITES = 10;
const NEAR_HALF_WIDTHS = 2;
const LEAST_HALF_WIDTH_M = 50;
/** On level ground, a site beyond this looks the same as from the parent's middle, but for the distance. */
const TRACED_HALF_WIDTHS = 6;
/** On terrain the middle is heard from this high, or a hollow would hide what the slopes round it see. */
const LOOKOUT_M = 60;
/** The upper floors of TR 38.901 see more masts, up to this distance. */
const TOP_FLOOR = { heightM: 23, reachM: 2500, depthM: 25 } as const;

/**
 * Where each figure lies in a far site's record: how many sites it stands for, their median power at the middle, its
 * squared distance from there, and the best odds of a line of sight that any user of the tile has.
 */
export const FAR = { site: 0, weight: 1, powerW: 2, squaredM2: 3, losOdds: 4, length: 5 } as const;

export interface Tile {
  xM: number;
  yM: number;
  halfWidthM: number;
  near: Int32Array;
  far: Float32Array;
  /** The far sites' sum, without the loudest: it may be idle, and the rest must not be judged faint beside it. */
  farW: number;
  /** The largest standard deviation of shadowing among the far sites. */
  shadowingDb: number;
  /** Each is made when a user first stands in it. Null for a tile that is not split. */
  quarters: (Tile | undefined)[] | null;
}

/** The power at which keeping each with the chance min(1, power / threshold) keeps `count` of them. */
function thresholdW(powersW: Float64Array, count: number): number {
  let [sumW, leastW] = [0, Infinity];
  powersW.sort().forEach((powerW, index) => {
    sumW += powerW;
    const places = count - (powersW.length - 1 - index);
    if (places > 0) leastW = Math.min(leastW, sumW / places);
  });
  return leastW;
}

/** Systematic sampling: a site is kept each time that the chances add up to another whole one. */
function thin(far: Float32Array): Float32Array {
  const powersW = new Float64Array(far.length / FAR.length).map(
    (_, row) => far[FAR.length * row + FAR.powerW],
  );
  const leastW = thresholdW(powersW, THINNED_SITES);
  let [chances, kept] = [0.5, 0];
  for (let at = 0; at < far.length; at += FAR.length) {
    const chance = leastW > 0 ? Math.min(far[at + FAR.powerW] / leastW, 1) : 1;
    if ((chances += chance) < 1) continue;
    chances -= 1;
    far.copyWithin(kept, at, at + FAR.length);
    far[kept + FAR.weight] /= chance;
    far[kept + FAR.powerW] /= chance;
    kept += FAR.length;
  }
  return far.slice(0, kept);
}

export class SiteTiles {
  readonly onTerrain: boolean;
  private readonly links: Links;
  private readonly probe: Terminal;
  private readonly budgetW: Float64Array;
  private readonly losProbability: Propagation['losProbability'];
  private readonly root: Tile;

  constructor(view: Scenario) {
    const { sites, radio, ground } = view;
    this.onTerrain = ground !== undefined && modelOf(radio.pathLoss).followsGround === true;
    this.links = new Links(view, 'mean');
    this.probe = new Terminal(radio);
    if (this.onTerrain) this.probe.heightM = LOOKOUT_M;
    this.budgetW = Float64Array.from(sites.flatMap(({ cells }) => cells.map(({ budgetW }) => budgetW)));
    if ('lineOfSight' in radio.pathLoss && radio.pathLoss.lineOfSight === 'random')
      this.losProbability = propagationOf(view).losProbability;
    const { westM, eastM, southM, northM } = boundsOf(sites.map(({ xM, yM }): Point => [xM, yM]));
    const halfWidthM = Math.max(eastM - westM, northM - southM, LEAST_HALF_WIDTH_M);
    const all = { near: this.links.sitesOnAir, far: new Float32Array(0), shadowingDb: 0 };
    this.root = this.makeTile((westM + eastM) / 2, (southM + northM) / 2, halfWidthM, all);
  }

  at(xM: number, yM: number): Tile {
    let tile = this.root;
    while (tile.quarters) {
      const east = xM < tile.xM ? -1 : 1;
      const north = yM < tile.yM ? -1 : 1;
      const halfM = tile.halfWidthM / 2;
      const quarter = (east + 1) / 2 + north + 1;
      tile = tile.quarters[quarter] ??= this.makeTile(
        tile.xM + east * halfM,
        tile.yM + north * halfM,
        halfM,
        tile,
      );
    }
    return tile;
  }

  /** What was far from the parent's middle is far from this one too. */
  private makeTile(
    xM: number,
    yM: number,
    halfWidthM: number,
    parent: Pick<Tile, 'near' | 'far' | 'shadowingDb'>,
  ): Tile {
    const { finder } = this.links;
    const isNear = (site: number) => finder.measure(site, xM, yM) < (NEAR_HALF_WIDTHS * halfWidthM) ** 2;
    const [near, passed] = [parent.near.filter(isNear), parent.near.filter((site) => !isNear(site))];
    const far = new Float32Array(parent.far.length + FAR.length * passed.length);
    far.set(parent.far);
    passed.forEach((site, row) => far.set([site, 1], parent.far.length + FAR.length * row));
    const isSplit = near.length > MOST_NEAR_SITES && halfWidthM > LEAST_HALF_WIDTH_M;
    const { shadowingDb } = parent;
    const tile: Tile = { xM, yM, halfWidthM, near, far, farW: 0, shadowingDb, quarters: isSplit ? [] : null };
    this.measurePowers(tile);
    if (far.length > FAR.length * MOST_FAR_SITES) tile.far = thin(far);
    if (!isSplit) this.measureSight(tile);
    return tile;
  }

  private measurePowers(tile: Tile): void {
    const { links, probe, budgetW } = this;
    const { xM, yM, halfWidthM, far } = tile;
    const tracedM2 = this.onTerrain ? Infinity : (TRACED_HALF_WIDTHS * halfWidthM) ** 2;
    const rows: number[] = [];
    for (let at = 0; at < far.length; at += FAR.length) {
      const squaredM2 = links.finder.measure(far[at + FAR.site], xM, yM);
      const nearer = far[at + FAR.squaredM2] / squaredM2;
      if (squaredM2 < tracedM2 || nearer === 0) rows.push(at);
      else far[at + FAR.powerW] *= nearer * nearer;
      far[at + FAR.squaredM2] = squaredM2;
    }
    [probe.xM, probe.yM] = [xM, yM];
    links.trace(probe, new Int32Array(rows.map((at) => far[at + FAR.site])));
    for (const at of rows) {
      let powerW = 0;
      for (let cell = links.firstCell[far[at]]; cell < links.firstCell[far[at] + 1]; cell++) {
        powerW += budgetW[cell] * powerOf(links.gainDb[cell]);
        tile.shadowingDb = Math.max(tile.shadowingDb, links.shadowingDb[cell]);
      }
      far[at + FAR.powerW] = far[at + FAR.weight] * powerW;
    }
    for (let at = FAR.powerW, loudestW = 0; at < far.length; at += FAR.length) {
      tile.farW += Math.min(far[at], loudestW);
      loudestW = Math.max(far[at], loudestW);
    }
  }

  private measureSight({ far, halfWidthM }: Tile): void {
    if (!this.losProbability) return;
    for (let at = 0; at < far.length; at += FAR.length) {
      const nearestM = Math.sqrt(far[at + FAR.squaredM2]) - Math.SQRT2 * halfWidthM - TOP_FLOOR.depthM;
      const heightM = nearestM < TOP_FLOOR.reachM ? TOP_FLOOR.heightM : 0;
      far[at + FAR.losOdds] = this.losProbability(nearestM, heightM);
    }
  }
}
