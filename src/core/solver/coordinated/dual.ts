import type { Arena } from '../../kernels/arena';
import type { BeamSet } from '../beams/beam-set';
import type { Network } from '../network';
import { Covariance } from './covariance';
import { CovarianceSketch } from './covariance-sketch';
import { SweepPlan } from './sweep-plan';

const LEAST_PIVOT = 1e-15;
/** λ counts as not having fallen when it falls by less than this share. */
const ROUNDING = 1e-9;
/** Σλ must pass Σμ·budget by this factor, so that rounding proves nothing. */
const PROOF_MARGIN = 1 + 1e-4;

/**
 * Where gains lie many orders of magnitude apart, rounding keeps λ moving by more than a fine tolerance, for ever. A change
 * under STALLED_CHANGE that reaches no new low in so many sweeps is rounding's, and one under SETTLED_CHANGE will do.
 */
const STALLED_SWEEPS = 300;
const STALLED_CHANGE = 1e-4;
const SETTLED_CHANGE = 1e-6;

export type DualVerdict = 'settled' | 'impossible' | 'unsettled';

/**
 * The dual of least-power beamforming: the powers of a virtual uplink, λ_i = γ_i / (g_i A_i⁻¹ g_iᴴ), with
 * A_i = μ σ² I + Σ over k ≠ i of λ_k g_kᴴ g_k at user i's cell (Dahrouj and Yu, 2010). Indexed by member.
 */
export class Dual {
  readonly lambda: Float64Array;
  /** Each cell's μ: 1 plus its budget's multiplier. */
  readonly mu: Float64Array;
  /** 0 for a member that was dropped. */
  readonly target: Float64Array;
  sweepsLeft = 0;
  sweeps = 0;
  /** Whether the last sweep left the beams at unit norm, with their gains measured. */
  hasAimed = false;

  private readonly covariance: Covariance;
  private readonly sketch: CovarianceSketch | null;
  private readonly own: Float64Array;
  private readonly quadratic: Float64Array;
  private readonly change: Float64Array;
  private readonly previousChange: Float64Array;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { users, cells, antennas } = network.shape;
    this.lambda = new Float64Array(users);
    this.mu = new Float64Array(cells);
    this.target = new Float64Array(users);
    this.covariance = new Covariance(arena, network);
    this.sketch =
      network.layout.sketchedUsers > 0 ? new CovarianceSketch(arena, network, this.covariance) : null;
    this.own = arena.complexes(users * antennas);
    this.quadratic = arena.reals(users);
    this.change = new Float64Array(users);
    this.previousChange = new Float64Array(users);
  }

  get members(): number {
    return this.network.firstMember[this.network.cells];
  }

  begin(maxSweeps: number): void {
    const { network } = this;
    this.sweepsLeft = maxSweeps;
    this.sweeps = 0;
    this.hasAimed = false;
    this.covariance.clear();
    for (let i = 0; i < this.members; i++) this.target[i] = network.problem.sinrTarget[network.members[i]];
    this.restart();
  }

  /** Goes back to μ = 1 and to what each user would need alone. */
  restart(): void {
    this.mu.fill(1);
    for (let i = 0; i < this.members; i++) this.setLambda(i, this.aloneW(i));
  }

  aloneW(member: number): number {
    return (this.target[member] * this.network.problem.noiseW) / this.network.ownEnergy[member];
  }

  setLambda(member: number, value: number): void {
    this.lambda[member] = value;
    this.covariance.setLambda(this.network.members[member], value);
  }

  /** Σ λ_k G[k,beam] over the users, which leaves out the beam's own while an allocation holds it. */
  weigh(beams: BeamSet, beam: number): number {
    const { kernels, stride } = this.network;
    return kernels.dot(beams.gainsAt(beam), this.covariance.lambda.byteOffset, stride);
  }

  /**
   * Iterates until λ settles, leaving each user's beam direction in `beams`, or until it proves the budgets too small.
   * The proof is weak duality: a λ that a sweep lowers nowhere is dual feasible, so any beams that serve everyone need
   * Σμ·(cell's power) ≥ Σλ, which Σλ > Σμ·budget rules out. Holding Σλ at that ceiling keeps the numbers finite.
   * Sweeps on a sketch only bring λ nearer: every verdict comes from an exact one.
   */
  solve(beams: BeamSet, tolerance: number): DualVerdict {
    const ceiling = this.ceilingW();
    let previousRatio = NaN;
    let [leastChange, leastAt] = [Infinity, 0];
    this.change.fill(0);
    const plan = new SweepPlan(this.sketch !== null, tolerance);
    while (this.sweepsLeft > 0) {
      if (!this.sweep(beams, plan)) {
        if (plan.isExact) return 'unsettled';
        plan.confirm();
        continue;
      }
      let [sum, rise, fall] = [0, 0, 0];
      for (let i = 0; i < this.members; i++) {
        if (this.target[i] === 0) continue;
        sum += this.lambda[i];
        rise = Math.max(rise, this.change[i] / this.lambda[i]);
        fall = Math.max(fall, -this.change[i] / this.lambda[i]);
      }
      const impossible = sum > ceiling && fall <= ROUNDING;
      const change = Math.max(rise, fall);
      if (plan.isExact && impossible) return 'impossible';
      if (plan.isExact && change <= tolerance) return 'settled';
      if (change < leastChange) [leastChange, leastAt] = [change, this.sweeps];
      if (plan.isExact && sum <= ceiling && change < STALLED_CHANGE && this.sweeps > leastAt + STALLED_SWEEPS)
        return change <= SETTLED_CHANGE ? 'settled' : 'unsettled';
      if (impossible) plan.confirm();
      else plan.advance(change);

      const ratio = this.changeRatio();
      const steady = Math.abs(ratio - previousRatio) < 0.05 * Math.abs(1 - ratio) + 1e-6;
      previousRatio = steady ? NaN : ratio;
      if (steady && ratio > 0) sum = this.extrapolate(ratio, sum, ceiling);
      if (sum > 2 * ceiling) this.holdDown((2 * ceiling) / sum);
    }
    return 'unsettled';
  }

  /** Updates every cell in turn. Returns false if the numbers break down. */
  private sweep(beams: BeamSet, { isExact, mayBeLast }: SweepPlan): boolean {
    const { cells, users, layout } = this.network;
    this.sweepsLeft -= isExact ? 1 : layout.sketchedUsers / users;
    this.sweeps++;
    this.previousChange.set(this.change);
    this.hasAimed = false;
    for (let cell = 0; cell < cells; cell++) {
      if (!this.updateCell(cell, beams, isExact)) return false;
      // The cell's channels are at hand, and need not be generated again for its gains.
      if (mayBeLast) beams.aim(cell);
    }
    this.hasAimed = mayBeLast;
    return true;
  }

  private ceilingW(): number {
    const { network } = this;
    let sum = 0;
    for (let cell = 0; cell < network.cells; cell++) {
      if (network.memberCount(cell) > 0) sum += this.mu[cell] * network.problem.budgetW[cell];
    }
    return sum * PROOF_MARGIN;
  }

  /** Points every beam for the present λ and μ, and measures its gains. Returns false if the numbers break down. */
  aim(beams: BeamSet): boolean {
    this.sweepsLeft--;
    this.sweeps++;
    for (let cell = 0; cell < this.network.cells; cell++) {
      if (this.network.memberCount(cell) === 0) continue;
      this.covariance.measure(cell);
      if (!this.point(cell, beams)) return (this.hasAimed = false);
      beams.aim(cell);
    }
    return (this.hasAimed = true);
  }

  /** Writes A⁻¹gᴴ for each of a cell's users, from one Cholesky solve on the covariance in hand. */
  private point(cell: number, beams: BeamSet): boolean {
    const { network } = this;
    const { kernels, problem } = network;
    const count = network.memberCount(cell);
    const antennas = problem.antennas[cell];
    const [own, factor] = [this.own.byteOffset, this.covariance.matrix.byteOffset];
    if (!kernels.choleskyFactor(factor, antennas, this.mu[cell] * problem.noiseW, LEAST_PIVOT)) return false;
    kernels.transpose(network.ownChannelsAt(cell), count, antennas, 0, own);
    kernels.choleskySolve(factor, antennas, own, count);
    kernels.transpose(own, antennas, count, 0, beams.vectorsAt(cell));
    return true;
  }

  /** New λ and beams for one cell's users. Returns false if the numbers break down. */
  private updateCell(cell: number, beams: BeamSet, exact: boolean): boolean {
    const { network, quadratic, covariance, sketch } = this;
    const { kernels, problem } = network;
    const count = network.memberCount(cell);
    if (count === 0) return true;
    const antennas = problem.antennas[cell];
    if (!exact && sketch?.covers(cell)) sketch.estimate(cell);
    else covariance.measure(cell);
    if (exact && sketch?.covers(cell)) sketch.record(cell);
    if (!this.point(cell, beams)) return false;
    kernels.rowProjections(
      network.ownChannelsAt(cell),
      beams.vectorsAt(cell),
      count,
      antennas,
      quadratic.byteOffset,
    );
    for (let k = 0, i = network.firstMember[cell]; k < count; k++, i++) {
      // A holds the user's own term too; by the Sherman-Morrison formula, subtracting λ takes it out.
      const next = Math.max(
        this.target[i] * (1 / quadratic[k] - this.lambda[i]),
        this.mu[cell] * this.aloneW(i),
      );
      if (!(next < Infinity)) return false;
      this.change[i] = next - this.lambda[i];
      this.setLambda(i, next);
    }
    return true;
  }

  /** How the last sweep's change compares with the one before. */
  private changeRatio(): number {
    let [product, previous] = [0, 0];
    for (let i = 0; i < this.members; i++) {
      if (this.target[i] === 0) continue;
      const weight = this.previousChange[i] / this.lambda[i] ** 2;
      product += weight * this.change[i];
      previous += weight * this.previousChange[i];
    }
    return product / previous;
  }

  /** Sums the geometric series of changes (Aitken), or follows a growing one to the ceiling. Returns the new Σλ. */
  private extrapolate(ratio: number, sum: number, ceiling: number): number {
    let rise = 0;
    for (let i = 0; i < this.members; i++) rise += Math.max(this.change[i], 0);
    const steps = Math.min(ratio < 1 ? ratio / (1 - ratio) : Infinity, Math.max(0, 2 * ceiling - sum) / rise);
    if (!(steps > 0 && steps < Infinity)) return sum;
    let extended = 0;
    for (let i = 0; i < this.members; i++) {
      this.setLambda(i, Math.max(this.lambda[i] + steps * this.change[i], this.lambda[i] / 10));
      extended += this.lambda[i];
    }
    this.change.fill(0);
    return extended;
  }

  /** Now and then it also takes back half the last change, or two users could take turns rising for ever. */
  private holdDown(factor: number): void {
    const back = this.sweeps % 4 === 0 ? 0.5 : 0;
    for (let i = 0; i < this.members; i++)
      this.setLambda(i, (this.lambda[i] - back * this.change[i]) * factor);
    this.change.fill(0);
  }
}
