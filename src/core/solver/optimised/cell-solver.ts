import type { Arena } from '../../kernels/arena';
import type { Kernels } from '../../kernels/kernels';
import { type CellDesign, recordOf } from './cell-design';

/** The beams, powers and prices of one cell with given clusters. Users are numbered within the cell, and the noise is 1. */
export class CellSolver {
  /**
   * R[i, k] = g_k A₀⁻¹ g_iᴴ, complex and shaped (users, users), where wᴴA₀w is what a watt on the beam w costs outside
   * the cell. Nothing else is needed of the channels, so the work here does not grow with the antennas.
   */
  readonly response: Float64Array;
  users = 0;
  /** Multiplications so far, roughly. */
  work = 0;

  private readonly kernels: Kernels;
  private readonly record: Int32Array;
  private readonly factors: Float64Array;
  private readonly joined: Int32Array;

  constructor(arena: Arena, mostUsers: number) {
    const reals = (): Float64Array => arena.reals(mostUsers);
    const complexes = (): Float64Array => arena.complexes(mostUsers);
    this.kernels = arena.kernels;
    this.response = arena.complexes(mostUsers ** 2);
    this.factors = arena.reals(2);
    this.joined = arena.integers(mostUsers);
    const cluster = recordOf(arena, [
      arena.complexes(mostUsers ** 2),
      ...Array.from({ length: 5 }, reals),
      arena.integers(mostUsers),
      ...Array.from({ length: 5 }, complexes),
    ]);
    const room = [complexes(), reals(), reals(), arena.reals(mostUsers ** 2), arena.complexes(2 * mostUsers)];
    // `open` fills the first four fields.
    const unset = this.response;
    this.record = recordOf(arena, [unset, unset, unset, unset, this.factors, ...room, cluster]);
  }

  /** Every target's weight is scaled by this, so that a cell that cannot serve everyone still has a total to lower. */
  get share(): number {
    return this.factors[0];
  }

  set share(share: number) {
    this.factors[0] = share;
  }

  /** Per user: noise plus other cells, and the SINR target. Both arrays are in the arena. */
  open(outside: Float64Array, target: Float64Array, residual: number): void {
    this.users = target.length;
    this.record.set([this.users, this.response.byteOffset, outside.byteOffset, target.byteOffset]);
    this.factors[1] = residual;
  }

  /** The best beams for the design's prices, and then the powers and prices of those beams. */
  sweep(design: CellDesign): void {
    const { kernels, record } = this;
    this.price(design);
    kernels.aimBeams(record.byteOffset, design.at, design.clusters.count);
    design.total = kernels.balanceCell(record.byteOffset, design.at, design.clusters.count);
    design.isPriced = false;
    this.work += this.users ** 2 * (this.users / 4 + 20);
  }

  price(design: CellDesign): void {
    if (design.isPriced) return;
    this.kernels.priceCell(this.record.byteOffset, design.at);
    design.isPriced = true;
    this.work += this.users ** 3 / 2;
  }

  /** Starts a trial of other clusters from a design's beams and prices. */
  propose(design: CellDesign, clusters: number[][], trial: CellDesign): void {
    this.price(design);
    trial.startFrom(design, clusters, this.users);
    this.kernels.copyComplexes(design.priced.byteOffset, this.users ** 2, trial.priced.byteOffset);
    trial.isPriced = true;
  }

  /** Shapes one beam for two groups of a design's users, each a cluster or not, and returns its cost. The beam is written to `into`. */
  join(design: CellDesign, cluster: number[], others: number[], into: CellDesign | null): number {
    const { joined } = this;
    const { list } = design.clusters;
    let size = 0;
    for (const user of cluster) joined[size++] = user;
    for (const user of others) joined[size++] = user;
    this.price(design);
    this.work += size ** 2 * (size + 100);
    const cost = this.kernels.joinClusters(
      this.record.byteOffset,
      design.at,
      joined.byteOffset,
      size,
      cluster.length,
      list.indexOf(cluster),
      list.indexOf(others),
      into?.at ?? 0,
    );
    return this.share * cost;
  }

  /** The largest squared correlation between a user and those of a cluster, as the design's prices see them. */
  resemblance(design: CellDesign, user: number, cluster: number[]): number {
    const { priced } = design;
    const { users } = this;
    let most = 0;
    this.price(design);
    for (const other of cluster) {
      const at = 2 * (user * users + other);
      most = Math.max(most, (priced[at] ** 2 + priced[at + 1] ** 2) / priced[2 * other * (users + 1)]);
    }
    return most / priced[2 * user * (users + 1)];
  }

  /** What a user would cost for each unit of its target on a beam of its own, at the design's prices. */
  levelAlone(design: CellDesign, user: number): number {
    this.price(design);
    return design.heard[user] / design.priced[2 * user * (this.users + 1)];
  }

  /** Writes conj(w) of the design's beams, from each user's direction conj(A₀⁻¹ gᴴ). */
  express(design: CellDesign, directionsAt: number, antennas: number, beamsAt: number): void {
    this.price(design);
    this.kernels.expressBeams(
      this.record.byteOffset,
      design.at,
      design.clusters.count,
      directionsAt,
      antennas,
      beamsAt,
    );
  }
}
