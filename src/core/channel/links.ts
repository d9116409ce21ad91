/** The large-scale gain from every cell to one user: both antennas' gains, less feeder, path, shadowing and building loss. */
import { SiteFinder } from '../geometry/site-finder';
import { groundOf, type Ground } from '../ground/ground';
import { cellsOf, isOnAir, type Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE, toDb } from '../text/units';
import { Panels } from './panels';
import { propagationOf } from './path-loss';
import { cellCorrections } from './path-loss/cell-corrections';
import type { Link, Propagation } from './path-loss/model';
import { DRAW, keysOfIds, normal, uniform } from './random';
import { offAimLossDb, type Terminal } from './terminal';

/**
 * `per-link` draws line of sight and shadowing. `per-antenna` draws line of sight and leaves shadowing to the fading.
 * `mean` draws nothing: no shadowing, and the losses with and without line of sight weighted by their odds.
 */
export type LinkMode = Scenario['radio']['shadowing'] | 'mean';

/** No law holds at the foot of a mast, and most have no finite value there. */
const LEAST_DISTANCE_M = 1;

/** Where each figure lies in a cell's record of what no draw changes. Line of sight adds 1 to the last two. */
const KEPT = { antennaDbi: 0, losOdds: 1, lossDb: 2, shadowingDb: 4, length: 6 } as const;

export class Links {
  /** Per cell, after `trace`: the gain, which is −∞ off the air, and the standard deviation of the link's shadowing. */
  readonly gainDb: Float64Array;
  readonly shadowingDb: Float64Array;
  /** The cell's antenna's part of that gain. */
  readonly antennaDbi: Float64Array;
  readonly finder: SiteFinder;
  readonly sitesOnAir: Int32Array;
  /** Site s has the cells from firstCell[s] up to firstCell[s + 1]. */
  readonly firstCell: Int32Array;
  readonly siteOfCell: Int32Array;
  /** Per cell: its budget with its broadcast gain, by which association ranks it. */
  readonly beaconDbw: Float64Array;
  private readonly ground: Ground;
  /** Each site's x, y and ground height. */
  private readonly sitesM: Float64Array;
  private readonly link: Link = {
    groundM: NaN,
    mastM: NaN,
    userM: NaN,
    mastXM: NaN,
    mastYM: NaN,
    userXM: NaN,
    userYM: NaN,
    indoor: false,
    keyA: 0,
    keyB: 0,
  };
  private readonly siteKeys: Int32Array;
  /** Per site: its shadowing to the user in hand, in standard deviations. */
  private readonly deviations: Float64Array;
  private readonly onAir: boolean[];
  private readonly mastM: Float64Array;
  private readonly feederDb: Float64Array;
  private readonly corrections: ReturnType<typeof cellCorrections>;
  private readonly panels: Panels;
  /** Per site: how far the user in hand is east, north and above its foot. */
  private readonly offsetsM: Float64Array;
  private readonly fixedShadowingDb: number | null;
  private readonly fixedLosOdds: number | null;

  constructor(
    scenario: Scenario,
    readonly mode: LinkMode,
    private readonly propagation: Propagation = propagationOf(scenario),
  ) {
    const { sites, radio } = scenario;
    const cells = cellsOf(scenario).map(({ cell }) => cell);
    const lineOfSight = 'lineOfSight' in radio.pathLoss ? radio.pathLoss.lineOfSight : 'never';
    const siteIds = sites.map((site) => site.id);
    this.gainDb = new Float64Array(cells.length).fill(-Infinity);
    this.shadowingDb = new Float64Array(cells.length);
    this.finder = new SiteFinder(scenario);
    this.ground = groundOf(scenario);
    this.sitesM = Float64Array.from(sites.flatMap(({ xM, yM }) => [xM, yM, this.ground.heightM(xM, yM)]));
    this.siteKeys = keysOfIds('site', siteIds);
    this.deviations = new Float64Array(sites.length);
    this.firstCell = new Int32Array(sites.length + 1);
    sites.forEach((site, index) => (this.firstCell[index + 1] = this.firstCell[index] + site.cells.length));
    this.onAir = cellsOf(scenario).map(isOnAir);
    this.siteOfCell = Int32Array.from(sites.flatMap((site, index) => site.cells.map(() => index)));
    this.sitesOnAir = Int32Array.from(new Set(this.siteOfCell.filter((_, cell) => this.onAir[cell])));
    this.mastM = Float64Array.from(cells, (cell) => cell.heightM);
    this.feederDb = Float64Array.from(cells, (cell) => cell.lossDb ?? 0);
    this.corrections = cellCorrections(scenario);
    this.beaconDbw = Float64Array.from(cells, (cell) => toDb(cell.budgetW) + (cell.broadcastGainDb ?? 0));
    this.panels = new Panels(scenario, this.firstCell);
    this.antennaDbi = this.panels.gainDbi;
    this.offsetsM = new Float64Array(3 * sites.length);
    this.fixedShadowingDb = radio.shadowingDb;
    this.fixedLosOdds = { random: null, always: 1, never: 0 }[lineOfSight];
  }

  /**
   * Fills in the cells of `sites`, and leaves the others as they were. A site's sectors share the draws, which are keyed
   * by the user and the site. The terminal has its full gain towards every cell, until `pointAt`.
   */
  trace(user: Terminal, sites = this.sitesOnAir, kept?: Float64Array): void {
    const { link, finder, propagation, firstCell, mastM, siteKeys, sitesM, offsetsM, mode } = this;
    const { gainDb, antennaDbi, feederDb, onAir } = this;
    const userGroundM = this.ground.heightM(user.xM, user.yM);
    link.userXM = user.xM;
    link.userYM = user.yM;
    link.userM = user.heightM;
    link.indoor = user.indoor;
    const userLossDb = user.buildingLossDb - user.type.gainDbi;
    const isDrawn = mode !== 'mean';
    if (mode === 'per-link') this.drawShadowing(user, sites);
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      link.groundM = Math.max(Math.sqrt(finder.measure(site, user.xM, user.yM)), LEAST_DISTANCE_M);
      link.mastXM = sitesM[3 * site];
      link.mastYM = sitesM[3 * site + 1];
      offsetsM[3 * site] = finder.eastM;
      offsetsM[3 * site + 1] = finder.northM;
      offsetsM[3 * site + 2] = link.userM + userGroundM - sitesM[3 * site + 2];
      const keyA = (link.keyA = user.keyA ^ siteKeys[2 * site]);
      const keyB = (link.keyB = user.keyB ^ siteKeys[2 * site + 1]);
      const odds =
        this.fixedLosOdds ?? propagation.losProbability?.(link.groundM - user.depthM, link.userM) ?? 0;
      const los = isDrawn ? odds > 0 && uniform(keyA, keyB, DRAW.lineOfSight) < odds : odds === 1;
      let lossDb = 0;
      let shadowingDb = 0;
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) {
        if (cell === firstCell[site] || mastM[cell] !== link.mastM) {
          link.mastM = mastM[cell];
          shadowingDb = this.fixedShadowingDb ?? propagation.shadowingDb(link, los);
          lossDb = isDrawn ? propagation.lossDb(link, los) : this.meanLossDb(odds);
          lossDb = Math.max(lossDb, 0) + this.deviations[site] * shadowingDb + userLossDb;
        }
        if (!onAir[cell]) continue;
        gainDb[cell] = -lossDb - feederDb[cell];
        this.shadowingDb[cell] = shadowingDb;
        if (kept) this.keep(kept.subarray(KEPT.length * cell), odds);
      }
    }
    this.panels.aim(sites, offsetsM);
    for (let next = 0; next < sites.length; next++) {
      for (let cell = firstCell[sites[next]], end = firstCell[sites[next] + 1]; cell < end; cell++)
        gainDb[cell] += antennaDbi[cell];
    }
    if (this.corrections) this.correct(user, sites);
  }

  /** Traces a user, and returns all that no draw changes about its links. */
  traceAndKeep(user: Terminal): Float64Array {
    const kept = new Float64Array(KEPT.length * this.gainDb.length);
    this.trace(user, this.sitesOnAir, kept);
    this.antennaDbi.forEach((dbi, cell) => (kept[KEPT.length * cell + KEPT.antennaDbi] = dbi));
    return kept;
  }

  /** What `trace` gives, to the bit, for the user of `traceAndKeep` in another drop. */
  retrace(user: Terminal, kept: Float64Array): void {
    const { firstCell, siteKeys, deviations, onAir, gainDb, antennaDbi, shadowingDb } = this;
    if (this.mode === 'per-link') this.drawShadowing(user, this.sitesOnAir);
    const userLossDb = user.buildingLossDb - user.type.gainDbi;
    for (let site = 0; site + 1 < firstCell.length; site++) {
      const chance = uniform(
        user.keyA ^ siteKeys[2 * site],
        user.keyB ^ siteKeys[2 * site + 1],
        DRAW.lineOfSight,
      );
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) {
        if (!onAir[cell]) continue;
        const at = KEPT.length * cell;
        const sight = chance < kept[at + KEPT.losOdds] ? 1 : 0;
        const spreadDb = (shadowingDb[cell] = kept[at + KEPT.shadowingDb + sight]);
        const lossDb = kept[at + KEPT.lossDb + sight] + deviations[site] * spreadDb + userLossDb;
        gainDb[cell] = -lossDb - this.feederDb[cell] + (antennaDbi[cell] = kept[at + KEPT.antennaDbi]);
      }
    }
    if (this.corrections) this.correct(user, this.sitesOnAir);
  }

  /** After `trace`: the loudest cell of `sites`; of several, the first. */
  strongestCell(sites = this.sitesOnAir): number {
    const { gainDb, beaconDbw, firstCell } = this;
    let best = firstCell[sites[0] ?? 0];
    for (let next = 0; next < sites.length; next++) {
      for (let cell = firstCell[sites[next]]; cell < firstCell[sites[next] + 1]; cell++)
        if (gainDb[cell] + beaconDbw[cell] > gainDb[best] + beaconDbw[best]) best = cell;
    }
    return best;
  }

  /** After `trace`: turns a terminal with a beamwidth towards a cell, and so away from the other `sites`. */
  pointAt({ type, xM, yM }: Terminal, serving: number, sites = this.sitesOnAir): void {
    if (type.beamwidthDeg === null) return;
    const { finder, firstCell, gainDb } = this;
    finder.measure(this.siteOfCell[serving], xM, yM);
    const { eastM, northM } = finder;
    for (const site of sites) {
      finder.measure(site, xM, yM);
      const across = eastM * finder.northM - northM * finder.eastM;
      const offRad = Math.atan2(across, eastM * finder.eastM + northM * finder.northM);
      const lossDb = offAimLossDb(type, offRad / RADIANS_PER_DEGREE);
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) gainDb[cell] -= lossDb;
    }
  }

  /** In a loop of its own, which leaves the compiler room to inline the path loss in `trace`. */
  private drawShadowing({ keyA, keyB }: Terminal, sites: Int32Array): void {
    const { deviations, siteKeys } = this;
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      deviations[site] = normal(keyA ^ siteKeys[2 * site], keyB ^ siteKeys[2 * site + 1], DRAW.shadowing);
    }
  }

  /** What a drive test found of single cells. */
  private correct({ xM, yM }: Terminal, sites: Int32Array): void {
    const { firstCell, gainDb, corrections } = this;
    for (const site of sites) {
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++)
        gainDb[cell] -= corrections?.[cell]?.(xM, yM) ?? 0;
    }
  }

  private keep(record: Float64Array, losOdds: number): void {
    const { propagation, link } = this;
    record[KEPT.losOdds] = losOdds;
    for (let sight = 0; sight <= (losOdds > 0 ? 1 : 0); sight++) {
      record[KEPT.lossDb + sight] = Math.max(propagation.lossDb(link, sight === 1), 0);
      record[KEPT.shadowingDb + sight] = this.fixedShadowingDb ?? propagation.shadowingDb(link, sight === 1);
    }
  }

  private meanLossDb(losOdds: number): number {
    const { propagation, link } = this;
    const blockedDb = propagation.lossDb(link, false);
    return losOdds > 0 ? blockedDb + losOdds * (propagation.lossDb(link, true) - blockedDb) : blockedDb;
  }
}
