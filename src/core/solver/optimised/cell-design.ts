import type { Arena } from '../../kernels/arena';
import { Clusters } from './clusters';

/** The address of a record of arrays' addresses, as the kernels' `records.ts` describes them. */
export function recordOf(arena: Arena, fields: (Float64Array | Int32Array)[]): Int32Array {
  const record = arena.integers(fields.length);
  fields.forEach(({ byteOffset }, field) => (record[field] = byteOffset));
  return record;
}

/** One cell's clusters and beams, with their powers and prices. Each beam is scaled to wᴴA₀w = 1. */
export class CellDesign {
  readonly clusters: Clusters;
  /** Per user, complex: its cluster's beam is A⁻¹ Σ mix_i g_iᴴ, where A prices everyone outside the cluster. */
  readonly mix: Float64Array;
  /** Per user: λ, the cost of a unit of interference there, and J, the noise and interference that it hears. */
  readonly price: Float64Array;
  readonly heard: Float64Array;
  /** Per beam: its power q, and μ, what one more watt on it adds to the total. */
  readonly power: Float64Array;
  readonly beamPrice: Float64Array;
  /** The interference that a watt causes, shaped (beams, users): 0 for the beam's own users. */
  readonly gain: Float64Array;
  /** The cell's response with every user at its price, while `isPriced`. */
  readonly priced: Float64Array;
  isPriced = false;
  /** Σq; infinite where no powers meet the targets. */
  total = Infinity;
  /** The address of its record. */
  readonly at: number;

  constructor(arena: Arena, mostUsers: number) {
    const { members, first } = (this.clusters = new Clusters(arena, mostUsers));
    this.at = recordOf(arena, [
      members,
      first,
      (this.mix = arena.complexes(mostUsers)),
      (this.price = arena.reals(mostUsers)),
      (this.heard = arena.reals(mostUsers)),
      (this.power = arena.reals(mostUsers)),
      (this.beamPrice = arena.reals(mostUsers)),
      (this.gain = arena.reals(mostUsers ** 2)),
      (this.priced = arena.complexes(mostUsers ** 2)),
    ]).byteOffset;
  }

  /** Takes what a sweep starts from. */
  startFrom(source: Start, clusters: number[][], users: number): void {
    copyStart(source, this, users);
    this.clusters.set(clusters);
    this.total = Infinity;
    this.isPriced = false;
  }
}

type Start = Pick<CellDesign, 'mix' | 'price' | 'heard'>;

export function copyStart(from: Start, to: Start, users: number): void {
  for (let user = 0; user < users; user++) {
    to.mix[2 * user] = from.mix[2 * user];
    to.mix[2 * user + 1] = from.mix[2 * user + 1];
    to.price[user] = from.price[user];
    to.heard[user] = from.heard[user];
  }
}
