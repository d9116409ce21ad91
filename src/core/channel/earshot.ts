/**
 * The sites that a user hears, in a network too large to trace them all. Cutting the list off at some distance or level
 * would always miss interference, since the faint many add up. So the loud sites are all traced, and the faint ones sampled:
 * each in proportion to its power, and weighted by the inverse of its chance, which keeps the sum right on average.
 *
 * The draws of shadowing and line of sight cost little and decide much, so they count in the choice. What is loud depends on
 * the user: one at a cell's edge takes much of its time, and needs a finer sum than one under the mast.
 */
import { scheduledEfficiency } from '../model/link';
import type { Scenario } from '../scenario/schema';
import { exp, NEPERS_OF_POWER_PER_DB, powerOf } from './fast-math';
import type { Links } from './links';
import { noiseW, usableMHz } from './problem';
import { DRAW, keysOfIds, normal, uniform } from './random';
import { FAR, SiteTiles, type Tile } from './site-tiles';
import type { Terminal } from './terminal';

/** Up to here, tracing every site costs little more. */
export const MOST_SITES_IN_FULL = 100;

/** A site is loud if it could change the user's share of time by this much. */
const LOUD_SHARE = 0.0002;
/** And always if it could come near the user's own cell, or the rest of the noise and interference. */
const LOUD_AGAINST_SIGNAL = 0.1;
const LOUD_AGAINST_NOISE = 0.2;
/** For a spot on a map, which asks for no rate. */
const LOUD_ON_A_MAP = 0.02;
/** A user traces at most about this many far sites. */
const MOST_TRACED = 150;
/** A site's shadowing is looked at if so many standard deviations would make it loud. */
const LOOKED_AT = 3;
const ASSUMED_LOAD = 0.5;
/** What a metre of the user's height gains in TR 38.901. */
const HEIGHT_DB_PER_M = 0.6;
const MOST_HEIGHT_DB = 15;

export class Earshot {
  /** After `listen`, by site: the factor on its cells in a sum of interference. */
  readonly weights: Float64Array;
  private readonly tiles: SiteTiles;
  private readonly chosen: Int32Array;
  private count = 0;
  /** Those of the chosen that were sampled without a look at their shadowing. */
  private readonly unseen: number[] = [];
  private readonly siteKeys: Int32Array;
  private readonly budgetW: Float64Array;
  private readonly ports: Int32Array;
  private readonly noiseW: number;
  private readonly usableMHz: number;
  private readonly userHeightM: number;

  /** Null where every site is to be traced. */
  static of(view: Scenario, links: Links): Earshot | null {
    return links.sitesOnAir.length > MOST_SITES_IN_FULL ? new Earshot(view, links) : null;
  }

  private constructor(
    view: Scenario,
    private readonly links: Links,
  ) {
    const cells = view.sites.flatMap((site) => site.cells);
    const ids = view.sites.map(({ id }) => id);
    this.tiles = new SiteTiles(view);
    this.weights = new Float64Array(ids.length);
    this.chosen = new Int32Array(ids.length);
    this.siteKeys = keysOfIds('site', ids);
    this.budgetW = Float64Array.from(cells, ({ budgetW }) => budgetW);
    this.ports = Int32Array.from(cells, ({ antennas }) => antennas);
    this.noiseW = noiseW(view.radio);
    this.usableMHz = usableMHz(view);
    this.userHeightM = view.radio.userHeightM;
  }

  /** Traces the sites round this user, and that of `ownCell`. Returns them, until the next call. */
  glance(user: Terminal, ownCell = -1): Int32Array {
    const ownSite = ownCell < 0 ? -1 : this.links.siteOfCell[ownCell];
    this.count = 0;
    if (ownSite >= 0) this.take(ownSite, 1);
    for (const site of this.tiles.at(user.xM, user.yM).near) if (site !== ownSite) this.take(site, 1);
    const near = this.chosen.subarray(0, this.count);
    this.links.trace(user, near);
    return near;
  }

  /** The same for all the sites that it hears. */
  listen(user: Terminal, ownCell = -1, rateMbps?: number): Int32Array {
    const { links, chosen } = this;
    const near = this.glance(user, ownCell);
    const tile = this.tiles.at(user.xM, user.yM);
    const ownSite = ownCell < 0 ? -1 : near[0];
    this.unseen.length = 0;
    const spread = links.mode === 'per-link' ? tile.shadowingDb * NEPERS_OF_POWER_PER_DB : 0;
    const scale = powerOf(this.gainOverTileDb(user));
    const farW = scale * tile.farW * exp(spread ** 2 / 2);
    const loudW = Math.max(this.loudW(near, ownCell, farW, rateMbps), farW / MOST_TRACED);
    this.sample(user, tile, ownSite, spread, loudW / scale);
    links.trace(user, chosen.subarray(near.length, this.count));
    if (spread > 0) for (const site of this.unseen) this.averageShadowing(user, site);
    return chosen.subarray(0, this.count);
  }

  private take(site: number, weight: number): void {
    this.chosen[this.count++] = site;
    this.weights[site] = weight;
  }

  private gainOverTileDb({ type, buildingLossDb, heightM }: Terminal): number {
    const heightDb = Math.min(HEIGHT_DB_PER_M * Math.max(heightM - this.userHeightM, 0), MOST_HEIGHT_DB);
    return type.gainDbi - buildingLossDb + (this.tiles.onTerrain ? 0 : heightDb);
  }

  /** A change dI in interference and noise I changes the share x by x (dI / I) / ((1 + 1 / SINR) ln(1 + SINR)). */
  private loudW(near: Int32Array, ownCell: number, farW: number, rateMbps: number | undefined): number {
    const { links, budgetW } = this;
    let nearW = 0;
    for (const site of near) {
      for (let cell = links.firstCell[site]; cell < links.firstCell[site + 1]; cell++)
        nearW += budgetW[cell] * powerOf(links.gainDb[cell]);
    }
    if (near.length === 0) return 0;
    const cell = ownCell < 0 ? links.strongestCell(near) : ownCell;
    const ownW = budgetW[cell] * powerOf(links.gainDb[cell]);
    // In terms of cells at full power, as `ownW` and the result are.
    const restW = Math.max(nearW - ownW, 0) + (this.tiles.onTerrain ? 0 : farW) + this.noiseW / ASSUMED_LOAD;
    if (rateMbps === undefined) return Math.min(LOUD_ON_A_MAP * restW, LOUD_AGAINST_SIGNAL * ownW);
    const sinr = Math.max((this.ports[cell] * ownW) / (ASSUMED_LOAD * restW), 1e-6);
    const efficiency = scheduledEfficiency(sinr);
    const share = Math.min(rateMbps / (this.usableMHz * efficiency), 1);
    const tolerated = (LOUD_SHARE * (1 + 1 / sinr) * Math.LN2 * efficiency) / share;
    return Math.min(Math.min(tolerated, LOUD_AGAINST_NOISE) * restW, LOUD_AGAINST_SIGNAL * ownW);
  }

  /** Systematic sampling: a faint site is taken each time that the guesses add up to another `loudW`. */
  private sample(user: Terminal, { far }: Tile, ownSite: number, spread: number, loudW: number): void {
    const { siteKeys, links } = this;
    const { xM, yM, keyA, keyB } = user;
    const drawsSight = links.mode !== 'mean';
    const mean = exp(spread ** 2 / 2);
    const lookedAtW = loudW * exp(-LOOKED_AT * spread);
    let sumW = loudW * uniform(keyA, keyB, DRAW.earshot);
    for (let at = 0; at < far.length; at += FAR.length) {
      const site = far[at + FAR.site] | 0;
      if (site === ownSite) continue;
      const linkA = keyA ^ siteKeys[2 * site];
      const linkB = keyB ^ siteKeys[2 * site + 1];
      const odds = far[at + FAR.losOdds];
      if (drawsSight && odds > 0 && uniform(linkA, linkB, DRAW.lineOfSight) < odds) {
        this.take(site, 1);
        continue;
      }
      let guessW = far[at + FAR.powerW];
      const isSeen = guessW >= lookedAtW && far[at + FAR.weight] === 1;
      if (isSeen) {
        // Power falls with about the fourth power of the distance.
        const nearer = far[at + FAR.squaredM2] / (links.finder.measure(site, xM, yM) + 1);
        guessW *= nearer * nearer * exp(-spread * normal(linkA, linkB, DRAW.shadowing));
      } else guessW *= mean;
      if (guessW < loudW) {
        if ((sumW += guessW) < loudW) continue;
        sumW -= loudW;
      }
      this.take(site, far[at + FAR.weight] * (guessW < loudW ? loudW / guessW : 1));
      if (!isSeen) this.unseen.push(site);
    }
  }

  /** A site that stands in for many, with draws unknown, has their mean shadowing in place of its own. */
  private averageShadowing({ keyA, keyB }: Terminal, site: number): void {
    const { links, siteKeys } = this;
    const spread = links.shadowingDb[links.firstCell[site]] * NEPERS_OF_POWER_PER_DB;
    const drawn = normal(keyA ^ siteKeys[2 * site], keyB ^ siteKeys[2 * site + 1], DRAW.shadowing);
    this.weights[site] *= exp(spread * (drawn + spread / 2));
  }
}
