import { Arena } from '../kernels/arena';

/** The radio-climatic zones of ITU-R P.1812, by their codes in its data files. */
export const ZONE = { sea: 1, coast: 3, inland: 4 } as const;

const MAX_STEPS = 20_000;
/** Enough for the rasters and tables of a before and an after. */
const RESIDENTS_KEPT = 6;
const RESULTS = 8;

/** A path has this many equal steps. The allowance keeps rounding from adding one to a whole number of them. */
export const stepsOver = (distanceM: number, stepM: number): number =>
  Math.min(Math.max(4, Math.ceil(distanceM / stepM - 1e-6)), MAX_STEPS);

type Resident = Float32Array | Float64Array;

/**
 * The ground along a path, from the mast to the user. One record serves path after path. It lies in the kernels' memory,
 * with copies of the rasters that it is read from, so take its arrays anew for each path.
 */
export class Profile {
  /** How many entries of each array are in use. */
  points = 0;
  /** From the first point. */
  distanceM!: Float64Array;
  /** Above sea level. */
  groundM!: Float64Array;
  /** Above the ground. */
  clutterM!: Float64Array;
  /** Where it is false, `clutterM` is all 0. */
  hasClutter = false;
  /** Each point's zone, where `hasZones`; otherwise all are inland. */
  zones!: Float64Array;
  hasZones = false;
  /** For kernels to answer in. */
  results!: Float64Array;
  /** The addresses of the arrays above. */
  readonly at = { distanceM: 0, groundM: 0, clutterM: 0, zones: 0, results: 0 };
  private readonly arena = new Arena();
  readonly kernels = this.arena.kernels;
  /** The oldest first. */
  private residents: { original: Resident; at: number }[] = [];

  constructor() {
    this.layOut([]);
  }

  /** The address of a copy of `original`. Asking for one that has none moves the others. */
  addressOf(original: Resident): number {
    for (const resident of this.residents) if (resident.original === original) return resident.at;
    this.layOut([...this.residents.slice(1 - RESIDENTS_KEPT).map((resident) => resident.original), original]);
    return this.addressOf(original);
  }

  /** The profile's own arrays come first, so they keep their addresses and contents. */
  private layOut(originals: Resident[]): void {
    const { arena } = this;
    arena.reset(originals.reduce((bytes, { byteLength }) => bytes + byteLength, 32 * (MAX_STEPS + 1)));
    for (const name of ['distanceM', 'groundM', 'clutterM', 'zones', 'results'] as const) {
      this[name] = arena.reals(name === 'results' ? RESULTS : MAX_STEPS + 1);
      this.at[name] = this[name].byteOffset;
    }
    this.residents = originals.map((original) => {
      const copy =
        original instanceof Float32Array ? arena.singles(original.length) : arena.reals(original.length);
      copy.set(original);
      return { original, at: copy.byteOffset };
    });
  }
}
