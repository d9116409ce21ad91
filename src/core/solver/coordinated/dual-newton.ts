import type { Arena } from '../../kernels/arena';
import type { Gmres } from '../power/accelerators/gmres';
import type { Allocation } from '../power/allocation';
import type { Dual } from './dual';

const MAX_RESTARTS = 10;
/** The beams change after each linear solve, so it need only gain this much. */
const REDUCTION = 1e-3;

/**
 * Finds the dual's λ from beams that are known to serve everyone: the least λ for those beams, by a linear solve,
 * then the best beams for that λ, and again. That is Newton's method (Schubert and Boche, 2004). It takes a few steps
 * where sweeps take hundreds, as they do at the very limit, which is where shedding leaves a drop.
 */
export class DualNewton {
  private readonly lambda: Float64Array;
  private readonly response: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly dual: Dual,
    private readonly solver: Gmres,
  ) {
    this.lambda = arena.reals(allocation.network.stride);
    this.response = arena.reals(allocation.network.stride);
  }

  /** Starts from the allocation's beams, and leaves the best ones there. Returns whether λ settled. */
  solve(tolerance: number): boolean {
    const { allocation, dual, lambda } = this;
    const { beams } = allocation;
    lambda.set(dual.lambda);
    for (let error = this.respond(); dual.sweepsLeft > 0;) {
      if (!this.solveForBeams(Math.max(tolerance / 10, REDUCTION * Math.min(1, error) ** 2))) return false;
      allocation.release();
      if (!dual.aim(beams)) return false;
      allocation.begin(beams, false);
      error = this.respond();
      if (error <= tolerance) return true;
    }
    return false;
  }

  /** The dual's coupling, which is the downlink's on the transposed gains. */
  couple(from: Float64Array, to: Float64Array): void {
    this.receive(from, to, 0);
  }

  /** Leaves the answer in the dual too. Returns false if it is not positive. */
  private solveForBeams(tolerance: number): boolean {
    const { lambda, response } = this;
    for (let restart = 0; restart < MAX_RESTARTS; restart++) {
      this.solver.improve(this, lambda, response, tolerance, 0);
      for (let i = 0; i < this.dual.members; i++) if (!(lambda[i] >= 0 && lambda[i] < Infinity)) return false;
      if (this.respond() <= tolerance) break;
    }
    return true;
  }

  /** Fills `response` for the present λ, and returns the largest share by which they differ. */
  private respond(): number {
    const { lambda, response } = this;
    this.receive(lambda, response, this.allocation.network.problem.noiseW);
    let error = 0;
    for (let i = 0; i < this.dual.members; i++)
      if (response[i] > 0) error = Math.max(error, Math.abs(1 - lambda[i] / response[i]));
    return error;
  }

  /** to_i = γ_i (μσ² + Σ over k ≠ i of from_k G[k,i]) / G[i,i]. It sets the dual's λ to `from`. */
  private receive(from: Float64Array, to: Float64Array, noiseW: number): void {
    const { dual } = this;
    const { network, beams, ownGain } = this.allocation;
    for (let i = 0; i < dual.members; i++) dual.setLambda(i, from[i]);
    for (let i = 0; i < dual.members; i++) {
      const user = network.members[i];
      const ownNoiseW = dual.mu[network.problem.userCell[user]] * noiseW;
      to[i] = dual.target[i] && (dual.target[i] * (ownNoiseW + dual.weigh(beams, i))) / ownGain[user];
    }
  }
}
