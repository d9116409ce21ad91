import type { Arena } from '../../kernels/arena';
import type { BeamSet } from '../beams/beam-set';
import type { Allocation } from '../power/allocation';
import type { AcceleratedControl } from '../power/accelerators/accelerated-control';
import type { Optimality } from '../../model/problem';
import { type BudgetedCells, improveMultipliers, isOptimal } from './multipliers';
import { Shedder, type Shedding } from './shedder';
import { Dual, type DualVerdict } from './dual';
import { DualNewton } from './dual-newton';

/** An error in λ costs only its square in power, so this is ample until a budget has to be met exactly. */
const FREE_TOLERANCE = 1e-6;
const BINDING_TOLERANCE = 1e-9;
const MAX_MULTIPLIER_STEPS = 60;
/** The search is limited by its arithmetic, not by the clock, so that its result is the same everywhere. */
const MAX_MULTIPLICATIONS = 2e10;
/** Few users on large arrays have cheap covariances, and spend their time on factorising them: N³ / 6 for each cell. */
const MAX_FACTORISING = 1e9;
const AMPLE_SWEEPS = 2000;
const MIN_SWEEPS = 60;
const MAX_SWEEPS = 50_000;
/** After shedding, what is left of the allowance goes on steps of Newton's method, which are dearer than sweeps. */
const SWEEPS_PER_NEWTON_STEP = 40;
const MIN_NEWTON_STEPS = 8;

/** The least total power that any linear beams reach within the cells' budgets, by uplink-downlink duality. */
export class Coordinator implements BudgetedCells {
  readonly dual: Dual;
  private readonly shedder: Shedder;
  private readonly newton: DualNewton;
  private readonly dropped: number[] = [];
  private hasShed = false;
  private tolerance = FREE_TOLERANCE;
  private verdict: DualVerdict = 'settled';
  private beams: BeamSet;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly control: AcceleratedControl,
  ) {
    this.dual = new Dual(arena, allocation.network);
    this.shedder = new Shedder(arena, allocation, this.dual);
    this.newton = new DualNewton(arena, allocation, this.dual, control.fixedPoint.solver);
    this.beams = allocation.beams;
  }

  get mu(): Float64Array {
    return this.dual.mu;
  }

  get budgetW(): Float64Array {
    return this.allocation.network.problem.budgetW;
  }

  get cellPowerW(): Float64Array {
    return this.control.fixedPoint.cellPowerW;
  }

  /**
   * Leaves the answer in the allocation. `beams` holds one matched beam per user, to start from. Returns null, and
   * leaves no answer, as soon as it is sure to lose more than `mostOutages`.
   */
  solve(beams: BeamSet, mostOutages = Infinity): Optimality | null {
    this.begin(beams);
    if (this.countLost() > mostOutages) return null;
    const isImpossible = this.search() === 'impossible';
    if (isImpossible && this.countLost() >= mostOutages) return null;
    const shedding = isImpossible ? this.shed() : null;
    if (this.countLost() > mostOutages) return null;
    if (shedding) this.finishShedding(shedding);
    else this.finish();
    if (isImpossible || this.dropped.length > 0) return 'impossible';
    return this.verdict === 'settled' ? 'optimal' : 'unsettled';
  }

  /** How many users `solve` would lose, without the search for the least power of those that shedding leaves. */
  countOutages(beams: BeamSet): number {
    this.begin(beams);
    if (this.search() === 'impossible' && this.shed()) return this.countLost();
    this.finish();
    return this.allocation.countOutages();
  }

  evaluate(): boolean {
    const { control } = this;
    if (this.hasShed) this.verdict = this.newton.solve(this.tolerance) ? 'settled' : 'unsettled';
    else {
      this.allocation.release();
      this.verdict = this.dual.solve(this.beams, this.tolerance);
    }
    if (this.verdict !== 'settled') return false;
    this.pointBeams();
    control.beamPowerW.set(this.dual.lambda);
    if (!control.fixedPoint.findExisting(control.beamPowerW, this.tolerance / 100))
      this.verdict = 'unsettled';
    return this.verdict === 'settled';
  }

  private begin(beams: BeamSet): void {
    const { shape, problem } = this.allocation.network;
    const { users, cells, antennas } = shape;
    const factorising = problem.antennas.reduce((sum, ports) => sum + ports ** 3 / 6, 0);
    const affordable = Math.min(
      MAX_MULTIPLICATIONS / (cells * users * antennas * (antennas / 2 + 2)),
      Math.max(AMPLE_SWEEPS, MAX_FACTORISING / factorising),
    );
    this.beams = beams;
    this.dropped.length = 0;
    this.hasShed = false;
    this.dual.begin(Math.min(MAX_SWEEPS, Math.max(MIN_SWEEPS, affordable)));
    this.dropUnreachable();
  }

  /** Those without signal, and those dropped so far. */
  private countLost(): number {
    return this.allocation.network.users - this.dual.members + this.dropped.length;
  }

  /** Where the search gave up, power control on its last beams still gives a valid answer. */
  private finish(): void {
    const settled = this.verdict === 'settled';
    if (!settled) this.pointBeams();
    this.settle(settled ? this.control.fixedPoint.beamPowerW : null);
  }

  private settle(startW: Float64Array | null): void {
    const { allocation, control } = this;
    control.begin(false, 'unsettled');
    if (startW) control.beamPowerW.set(startW);
    control.settle();
    for (const member of this.dropped) allocation.cause[allocation.network.members[member]] = 'infeasible';
  }

  private shed(): Shedding | null {
    const shedding = this.shedder.shed(this.beams);
    for (const member of shedding?.out ?? []) this.drop(member);
    return shedding;
  }

  /** Finds the least power for those who are left. If that search gives up, the shedder's own beams serve them. */
  private finishShedding(shedding: Shedding): void {
    const { dual } = this;
    this.hasShed = true;
    this.takeBeamsOf(shedding);
    dual.mu.fill(1);
    dual.sweepsLeft = Math.max(MIN_NEWTON_STEPS, dual.sweepsLeft / SWEEPS_PER_NEWTON_STEP);
    if (this.search() === 'settled') return this.finish();
    this.takeBeamsOf(shedding);
    this.settle(shedding.powerW);
  }

  private takeBeamsOf({ lambda, mu }: Shedding): void {
    const { allocation, dual, beams } = this;
    dual.mu.set(mu);
    for (let member = 0; member < dual.members; member++) dual.setLambda(member, lambda[member]);
    allocation.release();
    dual.aim(beams);
    allocation.begin(beams, false);
  }

  /** For the users not dropped so far. */
  private search(): DualVerdict {
    this.tolerance = FREE_TOLERANCE;
    if (!this.evaluate() || isOptimal(this)) return this.verdict;
    this.tolerance = BINDING_TOLERANCE;
    if (!this.evaluate()) return this.verdict;
    for (let step = 0; step < MAX_MULTIPLIER_STEPS; step++) {
      if (isOptimal(this) || !improveMultipliers(this)) return this.verdict;
    }
    return (this.verdict = 'unsettled');
  }

  /** Takes the virtual uplink's receive directions as the beams. */
  private pointBeams(): void {
    const { allocation, beams } = this;
    allocation.release();
    if (!this.dual.hasAimed) for (let cell = 0; cell < allocation.network.cells; cell++) beams.aim(cell);
    allocation.begin(beams, false);
  }

  /** A cell whose users would break its budget even with no interference needs no search to prove it. */
  private dropUnreachable(): void {
    const { firstMember, cells } = this.allocation.network;
    for (let cell = 0; cell < cells; cell++) {
      for (;;) {
        let sum = 0;
        for (let i = firstMember[cell]; i < firstMember[cell + 1]; i++) sum += this.dual.lambda[i];
        if (sum <= this.budgetW[cell]) break;
        this.drop(this.costliest(firstMember[cell], firstMember[cell + 1]));
      }
    }
  }

  private costliest(first: number, end: number): number {
    const { lambda } = this.dual;
    let worst = first;
    for (let i = first + 1; i < end; i++) if (lambda[i] > lambda[worst]) worst = i;
    return worst;
  }

  private drop(member: number): void {
    this.dropped.push(member);
    this.dual.target[member] = 0;
    this.dual.setLambda(member, 0);
    this.beams.initialBeam[this.allocation.network.members[member]] = -1;
  }
}
