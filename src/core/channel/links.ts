/** The large-scale gain from every cell to one user: antenna gain, less path loss, shadowing and building loss. */
import { SiteFinder } from '../geometry/site-finder';
import { groundOf, type Ground } from '../ground/ground';
import { cellsOf, isOnAir, type Scenario } from '../scenario/schema';
import { toDb } from '../text/units';
import { antennaPattern, mountAntenna, type MountedAntenna } from './antenna';
import { propagationOf } from './path-loss';
import type { Link, Propagation } from './path-loss/model';
import { DRAW, keysOfIds, normal, uniform } from './random';
import type { Terminal } from './terminal';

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
  /** The antenna's part of that gain. */
  readonly antennaDbi: Float64Array;
  readonly finder: SiteFinder;
  private readonly propagation: Propagation;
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
  /** Site s has the cells from firstCell[s] up to firstCell[s + 1]. */
  private readonly firstCell: Int32Array;
  private readonly onAir: boolean[];
  private readonly siteOnAir: boolean[];
  private readonly mastM: Float64Array;
  private readonly budgetDbw: Float64Array;
  /** Null for an omni, whose gain is in `omniDbi`. */
  private readonly antennas: (MountedAntenna | null)[];
  private readonly omniDbi: Float64Array;
  private readonly fixedShadowingDb: number | null;
  private readonly fixedLosOdds: number | null;

  constructor(
    scenario: Scenario,
    private readonly mode: LinkMode,
  ) {
    const { sites, patterns, radio } = scenario;
    const cells = cellsOf(scenario).map(({ cell }) => cell);
    const lineOfSight = 'lineOfSight' in radio.pathLoss ? radio.pathLoss.lineOfSight : 'never';
    const siteIds = sites.map((site) => site.id);
    this.gainDb = new Float64Array(cells.length).fill(-Infinity);
    this.shadowingDb = new Float64Array(cells.length);
    this.antennaDbi = new Float64Array(cells.length);
    this.finder = new SiteFinder(scenario);
    this.propagation = propagationOf(scenario);
    this.ground = groundOf(scenario);
    this.sitesM = Float64Array.from(sites.flatMap(({ xM, yM }) => [xM, yM, this.ground.heightM(xM, yM)]));
    this.siteKeys = keysOfIds('site', siteIds);
    this.deviations = new Float64Array(sites.length);
    this.firstCell = new Int32Array(sites.length + 1);
    sites.forEach((site, index) => (this.firstCell[index + 1] = this.firstCell[index] + site.cells.length));
    this.onAir = cellsOf(scenario).map(isOnAir);
    this.siteOnAir = sites.map((site) => site.cells.some((cell) => isOnAir({ site, cell })));
    this.mastM = Float64Array.from(cells, (cell) => cell.heightM);
    this.budgetDbw = Float64Array.from(cells, (cell) => toDb(cell.budgetW));
    this.antennas = cells.map((cell) =>
      cell.antenna.type === 'omni' ? null : mountAntenna(cell, antennaPattern(cell.antenna, patterns)),
    );
    this.omniDbi = Float64Array.from(cells, ({ antenna }) => (antenna.type === 'omni' ? antenna.gainDbi : 0));
    this.fixedShadowingDb = radio.shadowingDb;
    this.fixedLosOdds = { random: null, always: 1, never: 0 }[lineOfSight];
  }

  /** A site's sectors share the draws, which are keyed by the user and the site. */
  trace(user: Terminal, kept?: Float64Array): void {
    const { link, finder, propagation, firstCell, mastM, siteKeys, sitesM, mode } = this;
    const userGroundM = this.ground.heightM(user.xM, user.yM);
    link.userXM = user.xM;
    link.userYM = user.yM;
    link.userM = user.heightM;
    link.indoor = user.indoor;
    if (mode === 'per-link') this.drawShadowing(user);
    for (let site = 0; site + 1 < firstCell.length; site++) {
      if (!this.siteOnAir[site]) continue;
      link.groundM = Math.max(Math.sqrt(finder.measure(site, user.xM, user.yM)), LEAST_DISTANCE_M);
      link.mastXM = sitesM[3 * site];
      link.mastYM = sitesM[3 * site + 1];
      const riseM = userGroundM - sitesM[3 * site + 2];
      const keyA = (link.keyA = user.keyA ^ siteKeys[2 * site]);
      const keyB = (link.keyB = user.keyB ^ siteKeys[2 * site + 1]);
      const odds =
        this.fixedLosOdds ?? propagation.losProbability?.(link.groundM - user.depthM, link.userM) ?? 0;
      const los = odds > 0 && uniform(keyA, keyB, DRAW.lineOfSight) < odds;
      let lossDb = 0;
      let shadowingDb = 0;
      for (let cell = firstCell[site]; cell < firstCell[site + 1]; cell++) {
        if (cell === firstCell[site] || mastM[cell] !== link.mastM) {
          link.mastM = mastM[cell];
          shadowingDb = this.fixedShadowingDb ?? propagation.shadowingDb(link, los);
          lossDb = mode === 'mean' ? this.meanLossDb(odds) : propagation.lossDb(link, los);
          lossDb = Math.max(lossDb, 0) + this.deviations[site] * shadowingDb + user.buildingLossDb;
        }
        if (!this.onAir[cell]) continue;
        const antenna = this.antennas[cell];
        const gainDbi = antenna
          ? antenna(finder.eastM, finder.northM, link.userM - link.mastM + riseM)
          : this.omniDbi[cell];
        this.gainDb[cell] = gainDbi - lossDb;
        this.antennaDbi[cell] = gainDbi;
        this.shadowingDb[cell] = shadowingDb;
        if (kept) this.keep(kept.subarray(KEPT.length * cell), gainDbi, odds);
      }
    }
  }

  /** Traces a user, and returns all that no draw changes about its links. */
  traceAndKeep(user: Terminal): Float64Array {
    const kept = new Float64Array(KEPT.length * this.gainDb.length);
    this.trace(user, kept);
    return kept;
  }

  /** What `trace` gives, to the bit, for the user of `traceAndKeep` in another drop. */
  retrace(user: Terminal, kept: Float64Array): void {
    const { firstCell, siteKeys, deviations, onAir, gainDb, antennaDbi, shadowingDb } = this;
    if (this.mode === 'per-link') this.drawShadowing(user);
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
        const lossDb = kept[at + KEPT.lossDb + sight] + deviations[site] * spreadDb + user.buildingLossDb;
        gainDb[cell] = (antennaDbi[cell] = kept[at + KEPT.antennaDbi]) - lossDb;
      }
    }
  }

  /** After `trace`: the cell whose whole budget arrives loudest; of several, the first. */
  strongestCell(): number {
    const { gainDb, budgetDbw } = this;
    let best = 0;
    for (let cell = 1; cell < gainDb.length; cell++) {
      if (gainDb[cell] + budgetDbw[cell] > gainDb[best] + budgetDbw[best]) best = cell;
    }
    return best;
  }

  /** In a loop of its own, which leaves the compiler room to inline the path loss in `trace`. */
  private drawShadowing({ keyA, keyB }: Terminal): void {
    const { deviations, siteKeys } = this;
    for (let site = 0; site < deviations.length; site++)
      deviations[site] = normal(keyA ^ siteKeys[2 * site], keyB ^ siteKeys[2 * site + 1], DRAW.shadowing);
  }

  private keep(record: Float64Array, antennaDbi: number, losOdds: number): void {
    const { propagation, link } = this;
    record[KEPT.antennaDbi] = antennaDbi;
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
