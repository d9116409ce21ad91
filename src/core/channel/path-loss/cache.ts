/**
 * The losses that this thread has worked out over the ground, by mast and by the spot where a user stands. An edit of
 * tilt, azimuth or power then costs no profile, and moving a mast costs only its own. A kept loss is the very number
 * that the model would give again, so no result depends on what is kept.
 */
import type { Link, Propagation } from './model';

/** Past either limit everything is forgotten. Together they hold it to about 75 MB. */
const SPOT_BITS = 18;
const MAX_SPOTS = 2 ** SPOT_BITS;
const MAX_LOSSES = 2 ** 23;
/** A mast counts as at least this many losses. */
const LEAST_LOSSES = 256;

interface Mast {
  /** Stands for the ground, the model and the carrier. */
  setting: number;
  xM: number;
  yM: number;
  heightM: number;
  /** By spot; NaN where it is not known yet. */
  lossDb: Float64Array;
}

/** Whole millimetres, scattered over 32 bits. */
const hashOf = (metres: number, factor: number): number => Math.imul((metres * 1000) | 0, factor);

class LossCache {
  /** The x, y and height of each spot. Spots count from 1. */
  private readonly spots = new Float64Array(3 * (MAX_SPOTS + 1)).fill(NaN, 0, 3);
  /** A hash table of them, never more than half full. A spot whose slot is taken goes to the next. */
  private readonly slots = new Int32Array(2 * MAX_SPOTS);
  private spotCount = 0;
  private lastSpot = 0;
  private readonly mastsByX = new Map<number, Mast[]>();
  private losses = 0;

  spotOf(link: Link): number {
    if (this.spotCount === MAX_SPOTS || this.losses >= MAX_LOSSES) this.clear();
    if (this.standsOn(link, this.lastSpot)) return this.lastSpot;
    const { slots, spots } = this;
    const hash =
      hashOf(link.userXM, 0x9e3779b1) + hashOf(link.userYM, 0x85ebca6b) + hashOf(link.userM, 0xc2b2ae35);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x27d4eb2f) >>> (31 - SPOT_BITS);
    while (slots[slot] !== 0 && !this.standsOn(link, slots[slot])) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) {
      const at = 3 * (slots[slot] = ++this.spotCount);
      spots[at] = link.userXM;
      spots[at + 1] = link.userYM;
      spots[at + 2] = link.userM;
    }
    return (this.lastSpot = slots[slot]);
  }

  /** The losses from a link's mast, with room for `spot`. */
  lossesFrom(link: Link, setting: number, spot: number): Float64Array {
    const mast = this.mastOf(link, setting);
    if (spot >= mast.lossDb.length) {
      const longer = new Float64Array(Math.max(Math.ceil(1.5 * spot), LEAST_LOSSES)).fill(NaN);
      longer.set(mast.lossDb);
      this.losses += longer.length - mast.lossDb.length;
      mast.lossDb = longer;
    }
    return mast.lossDb;
  }

  private mastOf({ mastXM: xM, mastYM: yM, mastM: heightM }: Link, setting: number): Mast {
    const masts = this.mastsByX.get(xM | 0) ?? [];
    for (const mast of masts) {
      if (mast.xM === xM && mast.yM === yM && mast.heightM === heightM && mast.setting === setting)
        return mast;
    }
    const added = { setting, xM, yM, heightM, lossDb: new Float64Array(0) };
    this.mastsByX.set(xM | 0, [added, ...masts]);
    return added;
  }

  private standsOn({ userXM, userYM, userM }: Link, spot: number): boolean {
    const { spots } = this;
    return spots[3 * spot] === userXM && spots[3 * spot + 1] === userYM && spots[3 * spot + 2] === userM;
  }

  private clear(): void {
    this.slots.fill(0);
    this.mastsByX.clear();
    this.spotCount = this.lastSpot = this.losses = 0;
  }
}

let threadCache: LossCache | undefined;
/** Numbers stand for the long descriptions, which would be slow to compare for each link. */
const settings = new Map<string, number>();

/** For a model whose loss depends only on the two ends' places and heights, and on what `description` holds. */
export function cachingLosses(propagation: Propagation, description: string): Propagation {
  const setting = settings.get(description) ?? settings.size;
  settings.set(description, setting);
  const cache = (threadCache ??= new LossCache());
  return {
    ...propagation,
    lossDb(link, los) {
      const spot = cache.spotOf(link);
      const known = cache.lossesFrom(link, setting, spot);
      if (Number.isNaN(known[spot])) known[spot] = propagation.lossDb(link, los);
      return known[spot];
    },
  };
}
