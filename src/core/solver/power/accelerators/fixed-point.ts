import type { Arena } from '../../../kernels/arena';
import type { Allocation } from '../allocation';
import { type Coupling, Gmres } from './gmres';
import { SparseCoupling } from '../large/sparse-coupling';

const MAX_ROUNDS = 20;
/** The sparse coupling is given up if a later round does not halve the error. */
const LEAST_SPARSE_ROUNDS = 4;
/** The sparse coupling leaves about this much of the error in any case, so it is not solved more closely. */
const SPARSE_REDUCTION = 1e-2;
const SENSITIVITY_TOLERANCE = 0.1;

/** The limit q* = T(q*) of power control for the present clusters, if no budget ever intervened. */
export class FixedPoint {
  readonly beamPowerW: Float64Array;
  readonly cellPowerW: Float64Array;
  /** What the users hear there. */
  readonly heardW: Float64Array;
  readonly solver: Gmres;

  private readonly sparse: SparseCoupling;
  private readonly response: Float64Array;
  private readonly shift: Float64Array;
  /** What the last search ended on: the sparse coupling, or the whole matrix. */
  private coupling: Coupling;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { stride, cells } = allocation.network;
    this.beamPowerW = arena.reals(stride);
    this.cellPowerW = new Float64Array(cells);
    this.heardW = new Float64Array(stride);
    this.response = arena.reals(stride);
    this.shift = arena.reals(stride);
    this.coupling = allocation;
    this.sparse = new SparseCoupling(arena, allocation);
    this.solver = new Gmres(arena, allocation);
  }

  /**
   * Solves for the present decoding orders, reorders at the answer, and repeats until nothing changes.
   * Returns false where it finds no positive solution, as when the spectral radius is 1 or more.
   * `startResponse` is T(start), which the allocation has just computed.
   */
  find(start: Float64Array, tolerance: number, startResponse: Float64Array): boolean {
    return this.search(start, tolerance, true, startResponse);
  }

  /** The same where a solution is known to exist, so that a failure may be the sparse coupling's. */
  findExisting(start: Float64Array, tolerance: number): boolean {
    const hasSparse = this.allocation.network.layout.sparseEntries > 0;
    return (hasSparse && this.search(start, tolerance, true)) || this.search(start, tolerance, false);
  }

  private search(
    start: Float64Array,
    tolerance: number,
    trySparse: boolean,
    startResponse?: Float64Array,
  ): boolean {
    const { allocation, beamPowerW: q, response } = this;
    const count = allocation.beams.count;
    q.set(start);
    let isSparse = false;
    let before = Infinity;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (round === 0 && startResponse) response.set(startResponse);
      else allocation.respond(q.byteOffset, response.byteOffset);
      if (allocation.network.kernels.agree(q.byteOffset, response.byteOffset, count, tolerance)) {
        this.cellPowerW.set(allocation.cellPowerW);
        this.heardW.set(allocation.heardW);
        this.coupling = isSparse ? this.sparse : allocation;
        return true;
      }
      if (round === 0) isSparse = trySparse && this.sparse.collect(q);
      if (isSparse) this.sparse.calibrate(q);
      const residual: number = isSparse
        ? this.solver.improve(this.sparse, q, response, tolerance, SPARSE_REDUCTION)
        : this.solver.improve(allocation, q, response, tolerance, 0);
      isSparse &&= round < LEAST_SPARSE_ROUNDS || residual < before / 2;
      before = residual;
      for (let beam = 0; beam < count; beam++) if (!(q[beam] >= 0 && q[beam] < Infinity)) return false;
    }
    return false;
  }

  /**
   * By how much the limit found magnifies a small relative error made in every iteration: the largest ratio of
   * (I − D)⁻¹q* to q*. Infinite where that cannot be told.
   */
  sensitivity(): number {
    const { beamPowerW: q, shift, response, coupling } = this;
    const count = this.allocation.beams.count;
    shift.set(q);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      coupling.couple(shift, response);
      let [most, error] = [0, 0];
      for (let beam = 0; beam < count; beam++) {
        if (q[beam] === 0) continue;
        response[beam] += q[beam];
        most = Math.max(most, shift[beam] / q[beam]);
        error = Math.max(error, Math.abs(response[beam] - shift[beam]) / q[beam]);
      }
      if (error <= SENSITIVITY_TOLERANCE) return most / (1 - error);
      this.solver.improve(coupling, shift, response, 0, SPARSE_REDUCTION);
    }
    return Infinity;
  }

  /**
   * Whether the iteration from q reaches the fixed point with no cell ever over its budget. T is monotone and
   * concave, so T(c·q*) ≤ c·q* for any c ≥ 1: from q ≤ c·q*, no later iterate passes c·q*. The budgets must hold by the
   * factor `margin`.
   */
  isSafeFrom(q: Float64Array, margin: number): boolean {
    const { network, beams } = this.allocation;
    let headroom = Infinity;
    for (let cell = 0; cell < network.cells; cell++) {
      headroom = Math.min(headroom, network.problem.budgetW[cell] / this.cellPowerW[cell]);
    }
    headroom /= margin;
    if (headroom < 1) return false;
    for (let beam = 0; beam < beams.count; beam++)
      if (q[beam] > headroom * this.beamPowerW[beam]) return false;
    return true;
  }
}
