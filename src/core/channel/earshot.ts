/**
 * The sites that a user hears, in a network too large to trace them all. Cutting the list off at some distance or
 * level would always miss interference, since the faint many add up. So the loud sites are all traced and the faint
 * ones sampled, each in proportion to its power and weighted by the inverse of its chance: the sum stays right on average.
 *
 * A quadtree of tiles does this once for the ground, by the power that arrives at each tile's middle, so a far mast on a
 * hill is kept. Each user does it again on its tile's list, with its own draws of shadowing and line of sight.
 */
import { boundsOf, type Point } from '../geometry/polygon';
import type { Scenario } from '../scenario/schema';
import { exp } from './fast-math';
import { Links } from './links';
import { propagationOf } from './path-loss';
import type { Propagation } from './path-loss/model';
import { DRAW, keysOfIds, normal, uniform } from './random';
import { Terminal } from './terminal';

/** Up to here, tracing every site costs little more. */
const MOST_SITES_IN_FULL = 64;
/** Besides the near ones: the sites on a tile's list, and about the most of them that a user traces. */
const TILE_SITES = 300;
const USER_SITES = 40;
/** A tile is split while more sites than this are near it: within so many half widths of its middle. */
const MOST_NEAR_SITES = 10;
const NEAR_HALF_WIDTHS = 2;
const LEAST_HALF_WIDTH_M = 50;
const NEPERS_OF_POWER_PER_DB = Math.LN10 / 10;

/** A site as a tile's middle hears it. */
interface Source {
  site: number;
  /** How many sites it stands for. Over 1, its gain is the mean over draws, and it serves nobody. */
  weight: number;
  /** Expected from it and from those that it stands for. */
  powerW: number;
  squaredM2: number;
  /** The standard deviation of its shadowing, in nepers of power. */
  spread: number;
  /** The most that any user of the tile has. */
  losOdds: number;
}

interface Tile {
  xM: number;
  yM: number;
  halfWidthM: number;
  near: Source[];
  far: Source[];
  /** Each is made when a user first stands in it. Null for a tile that is not split. */
  quarters: (Tile | undefined)[] | null;
}

/** The power at which keeping each source with the chance min(1, power / threshold) keeps `count` of them. */
function thresholdW(sources: Source[], count: number): number {
  if (sources.length <= count) return 0;
  const ascendingW = Float64Array.from(sources, ({ powerW }) => powerW).sort();
  let [sumW, leastW] = [0, Infinity];
  ascendingW.forEach((powerW, index) => {
    sumW += powerW;
    const places = count - (sources.length - 1 - index);
    if (places > 0) leastW = Math.min(leastW, sumW / places);
  });
  return leastW;
}

/** Systematic sampling: a source is kept each time that the chances add up to another whole one. */
function thin(sources: Source[], count: number): Source[] {
  const leastW = thresholdW(sources, count);
  let chances = 0.5;
  return sources.flatMap((source) => {
    if (source.powerW >= leastW) return [source];
    const chance = source.powerW / leastW;
    if ((chances += chance) < 1) return [];
    chances -= 1;
    return [{ ...source, weight: source.weight / chance, powerW: leastW }];
  });
}

export class Earshot {
  /** After `listen`: the sites that were traced with their own draws, any of which may serve. */
  candidates: Int32Array = new Int32Array(0);
  /** After `listen`, by site: the factor on its cells in a sum of interference. */
  readonly weights: Float64Array;
  private readonly chosen: Int32Array;
  private readonly guessesW: Float64Array;
  private readonly siteKeys: Int32Array;
  private readonly budgetW: Float64Array;
  private readonly undrawn: Links;
  private readonly probe: Terminal;
  private readonly losProbability: Propagation['losProbability'];
  private readonly root: Tile;

  /** Null where every site is to be traced. */
  static of(view: Scenario, links: Links): Earshot | null {
    return links.sitesOnAir.length > MOST_SITES_IN_FULL ? new Earshot(view, links) : null;
  }

  private constructor(
    view: Scenario,
    private readonly links: Links,
  ) {
    const { sites, radio } = view;
    this.weights = new Float64Array(sites.length);
    this.chosen = new Int32Array(sites.length);
    this.guessesW = new Float64Array(sites.length);
    this.siteKeys = keysOfIds(
      'site',
      sites.map(({ id }) => id),
    );
    this.budgetW = Float64Array.from(sites.flatMap(({ cells }) => cells.map(({ budgetW }) => budgetW)));
    this.undrawn = new Links(view, links.mode === 'mean' ? 'mean' : 'expected');
    this.probe = new Terminal(radio);
    const drawsSight = 'lineOfSight' in radio.pathLoss && radio.pathLoss.lineOfSight === 'random';
    if (drawsSight && links.mode !== 'mean') this.losProbability = propagationOf(view).losProbability;
    const { westM, eastM, southM, northM } = boundsOf(sites.map(({ xM, yM }): Point => [xM, yM]));
    const halfWidthM = Math.max(eastM - westM, northM - southM, LEAST_HALF_WIDTH_M);
    const all = Array.from(links.sitesOnAir, (site) => ({ site, weight: 1 }));
    this.root = this.makeTile((westM + eastM) / 2, (southM + northM) / 2, halfWidthM, all);
  }

  /** Traces the sites that this user hears, and `ownSite` in any case. Returns them, until the next call. */
  listen(user: Terminal, ownSite = -1): Int32Array {
    const { links, undrawn, chosen, weights, guessesW } = this;
    const { near, far } = this.tileAt(user.xM, user.yM);
    const leastW = this.guess(user, far) / USER_SITES;
    let [drawn, firstStandIn] = [0, chosen.length];
    if (ownSite >= 0) weights[(chosen[drawn++] = ownSite)] = 1;
    const take = (site: number, weight: number, standsIn: boolean): void => {
      if (site === ownSite) return;
      chosen[standsIn ? --firstStandIn : drawn++] = site;
      weights[site] = weight;
    };
    for (const { site } of near) take(site, 1, false);
    let chances = uniform(user.keyA, user.keyB, DRAW.earshot);
    for (let index = 0; index < far.length; index++) {
      const { site, weight } = far[index];
      if (guessesW[index] >= leastW) take(site, weight, weight > 1);
      else if ((chances += guessesW[index] / leastW) >= 1) {
        chances -= 1;
        take(site, (weight * leastW) / guessesW[index], weight > 1);
      }
    }
    this.candidates = chosen.subarray(0, drawn);
    links.trace(user, this.candidates);
    undrawn.trace(user, chosen.subarray(firstStandIn));
    for (let next = firstStandIn; next < chosen.length; next++) {
      const site = (chosen[drawn++] = chosen[next]);
      for (let cell = links.firstCell[site]; cell < links.firstCell[site + 1]; cell++) {
        links.gainDb[cell] = undrawn.gainDb[cell];
        links.shadowingDb[cell] = 0;
      }
    }
    return chosen.subarray(0, drawn);
  }

  /**
   * Fills `guessesW` with what the user may hear of each source, or ∞ where it may see the mast. Returns their sum
   * without the loudest, which may be its own cell.
   */
  private guess({ xM, yM, keyA, keyB }: Terminal, sources: Source[]): number {
    const { guessesW, siteKeys } = this;
    const { finder } = this.links;
    let sumW = 0;
    let loudestW = 0;
    for (let index = 0; index < sources.length; index++) {
      const { site, weight, powerW, squaredM2, spread, losOdds } = sources[index];
      // Power falls with about the fourth power of the distance.
      const nearer = squaredM2 / (finder.measure(site, xM, yM) + 1);
      let guessW = powerW * nearer * nearer;
      if (weight === 1) {
        const linkA = keyA ^ siteKeys[2 * site];
        const linkB = keyB ^ siteKeys[2 * site + 1];
        if (losOdds > 0 && uniform(linkA, linkB, DRAW.lineOfSight) < losOdds) {
          guessesW[index] = Infinity;
          continue;
        }
        guessW *= exp(-spread * (normal(linkA, linkB, DRAW.shadowing) + spread / 2));
      }
      guessesW[index] = guessW;
      sumW += Math.min(guessW, loudestW);
      loudestW = Math.max(guessW, loudestW);
    }
    return sumW;
  }

  private tileAt(xM: number, yM: number): Tile {
    let tile = this.root;
    while (tile.quarters) {
      const east = xM < tile.xM ? -1 : 1;
      const north = yM < tile.yM ? -1 : 1;
      const halfM = tile.halfWidthM / 2;
      tile = tile.quarters[(east + 1) / 2 + north + 1] ??= this.makeTile(
        tile.xM + east * halfM,
        tile.yM + north * halfM,
        halfM,
        [...tile.near, ...tile.far].sort((a, b) => a.site - b.site),
      );
    }
    return tile;
  }

  private makeTile(
    xM: number,
    yM: number,
    halfWidthM: number,
    heard: Pick<Source, 'site' | 'weight'>[],
  ): Tile {
    const { probe, undrawn, budgetW } = this;
    const { finder, firstCell, gainDb, shadowingDb } = undrawn;
    const [near, far]: Source[][] = [[], []];
    for (const { site, weight } of heard) {
      const squaredM2 = finder.measure(site, xM, yM);
      const isNear = squaredM2 < (NEAR_HALF_WIDTHS * halfWidthM) ** 2;
      (isNear ? near : far).push({ site, weight, powerW: 0, squaredM2, spread: 0, losOdds: 0 });
    }
    [probe.xM, probe.yM] = [xM, yM];
    undrawn.trace(probe, new Int32Array(far.map(({ site }) => site)));
    for (const source of far) {
      for (let cell = firstCell[source.site]; cell < firstCell[source.site + 1]; cell++) {
        source.powerW += source.weight * budgetW[cell] * exp(gainDb[cell] * NEPERS_OF_POWER_PER_DB);
        if (this.links.mode === 'per-link')
          source.spread = Math.max(source.spread, shadowingDb[cell] * NEPERS_OF_POWER_PER_DB);
      }
      const nearestM = Math.sqrt(source.squaredM2) - Math.SQRT2 * halfWidthM;
      source.losOdds = this.losProbability?.(nearestM, probe.heightM) ?? 0;
    }
    const isSplit = near.length > MOST_NEAR_SITES && halfWidthM > LEAST_HALF_WIDTH_M;
    return { xM, yM, halfWidthM, near, far: thin(far, TILE_SITES), quarters: isSplit ? [] : null };
  }
}
