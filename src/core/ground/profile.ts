/** The ground along a path, from the mast to the user. One record serves path after path. */
export class Profile {
  /** How many entries of each array are in use. */
  points = 0;
  /** From the first point. */
  distanceM = new Float64Array(0);
  /** Above sea level. */
  groundM = new Float64Array(0);
  /** Above the ground. */
  clutterM = new Float64Array(0);
  /** Where it is false, `clutterM` is all 0. */
  hasClutter = false;
  /** Each point's zone. Where it is null, all are inland. */
  zones: Uint8Array | null = null;

  /** An array that has to grow starts again as zeros. */
  resize(points: number): void {
    this.points = points;
    if (points <= this.groundM.length) return;
    [this.distanceM, this.groundM, this.clutterM] = [0, 1, 2].map(() => new Float64Array(2 * points));
  }
}

/** The radio-climatic zones of ITU-R P.1812, by their codes in its data files. */
export const ZONE = { sea: 1, coast: 3, inland: 4 } as const;

const MAX_STEPS = 20_000;

/** A path has this many equal steps. The allowance keeps rounding from adding one to a whole number of them. */
export const stepsOver = (distanceM: number, stepM: number): number =>
  Math.min(Math.max(4, Math.ceil(distanceM / stepM - 1e-9)), MAX_STEPS);
