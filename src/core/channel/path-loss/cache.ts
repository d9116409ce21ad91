/**
 * The losses that this thread has worked out over the ground, by mast and by the spot where a user stands. An edit of
 * tilt, azimuth or power then costs no profile, and moving a mast costs only its own. A kept loss is the very number
 * that the model would give again, so no result depends on what is kept.
 */
import type { Link, Propagation } from './model';

/** Past either limit everything is forgotten. Together they hold it to about 100 MB. */
const MAX_SPOTS = 2 ** 18;
const MAX_LOSSES = 2 ** 23;
/** A mast counts as at least this many losses. */
const LEAST_LOSSES = 256;

interface Mast {
  /** Stands for the ground, the model and the carrier. */
  setting: number;
  yM: number;
  heightM: number;
  /** By spot; NaN where it is not known yet. */
  lossDb: Float64Array;
}

class LossCache {
  /** By a mix of a spot's x, y and height. Of two spots with one mix, the later replaces the earlier. */
  private readonly spotByMix = new Map<number, number>();
  /** The x, y and height of each spot. */
  private readonly spots: number[] = [];
  private lastSpot = 0;
  private readonly mastsByX = new Map<number, Mast[]>();
  private losses = 0;

  get isFull(): boolean {
    return this.spots.length >= 3 * MAX_SPOTS || this.losses >= MAX_LOSSES;
  }

  spotOf(link: Link): number {
    if (this.standsOn(link, this.lastSpot)) return this.lastSpot;
    const mix = link.userXM + link.userYM * 7919.123_456 + link.userM * 0.618_034;
    let spot = this.spotByMix.get(mix);
    if (spot === undefined || !this.standsOn(link, spot)) {
      spot = this.spots.push(link.userXM, link.userYM, link.userM) / 3 - 1;
      this.spotByMix.set(mix, spot);
    }
    return (this.lastSpot = spot);
  }

  /** The losses from a link's mast, with room for `spot`. */
  lossesFrom({ mastXM, mastYM, mastM }: Link, setting: number, spot: number): Float64Array {
    let masts = this.mastsByX.get(mastXM);
    if (!masts) this.mastsByX.set(mastXM, (masts = []));
    let mast = masts.find((each) => each.yM === mastYM && each.heightM === mastM && each.setting === setting);
    if (!mast) masts.push((mast = { setting, yM: mastYM, heightM: mastM, lossDb: new Float64Array(0) }));
    if (spot >= mast.lossDb.length) {
      const longer = new Float64Array(Math.max(Math.ceil(1.5 * spot), LEAST_LOSSES)).fill(NaN);
      longer.set(mast.lossDb);
      this.losses += longer.length - mast.lossDb.length;
      mast.lossDb = longer;
    }
    return mast.lossDb;
  }

  private standsOn({ userXM, userYM, userM }: Link, spot: number): boolean {
    const { spots } = this;
    return spots[3 * spot] === userXM && spots[3 * spot + 1] === userYM && spots[3 * spot + 2] === userM;
  }
}

let cache = new LossCache();
/** Numbers stand for the long descriptions, which would be slow to compare for each link. */
const settings = new Map<string, number>();

/** For a model whose loss depends only on the two ends' places and heights, and on what `description` holds. */
export function cachingLosses(propagation: Propagation, description: string): Propagation {
  const setting = settings.get(description) ?? settings.size;
  settings.set(description, setting);
  return {
    ...propagation,
    lossDb(link, los) {
      if (cache.isFull) cache = new LossCache();
      const spot = cache.spotOf(link);
      const known = cache.lossesFrom(link, setting, spot);
      if (Number.isNaN(known[spot])) known[spot] = propagation.lossDb(link, los);
      return known[spot];
    },
  };
}
