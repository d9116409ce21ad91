import type { Arena } from '../../kernels/arena';
import type { BeamSet } from '../beams/beam-set';
import type { Allocation } from '../power/allocation';
import type { AcceleratedControl } from '../power/accelerators/accelerated-control';
import type { Optimality } from '../../model/problem';
import { type BudgetedCells, improveMultipliers, isOptimal } from './multipliers';
import { Uplink, type UplinkVerdict } from './uplink';

/** An error in λ costs only its square in power, so this is ample until a budget has to be met exactly. */
const FREE_TOLERANCE = 1e-6;
const BINDING_TOLERANCE = 1e-9;
const MAX_NEWTON_STEPS = 60;
/** The search is limited by its arithmetic, not by the clock, so that its result is the same everywhere. */
const MAX_MULTIPLICATIONS = 2e10;
const MIN_SWEEPS = 60;
const MAX_SWEEPS = 50_000;

/** The least total power that any linear beams reach within the cells' budgets, by uplink-downlink duality. */
export class Coordinator implements BudgetedCells {
  readonly uplink: Uplink;
  private readonly dropped: number[] = [];
  private tolerance = FREE_TOLERANCE;
  private verdict: UplinkVerdict = 'settled';
  private beams: BeamSet;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly control: AcceleratedControl,
  ) {
    this.uplink = new Uplink(arena, allocation.network);
    this.beams = allocation.beams;
  }

  get mu(): Float64Array {
    return this.uplink.mu;
  }

  get budgetW(): Float64Array {
    return this.allocation.network.problem.budgetW;
  }

  get cellPowerW(): Float64Array {
    return this.control.fixedPoint.cellPowerW;
  }

  /** Leaves the answer in the allocation. `beams` holds one matched beam per user, to start from. */
  solve(beams: BeamSet): Optimality {
    this.begin(beams);
    while (this.search() === 'impossible') this.dropCostliest();
    this.finish();
    if (this.dropped.length > 0) return 'impossible';
    return this.verdict === 'settled' ? 'optimal' : 'unsettled';
  }

  /** Like `solve`, but gives up at the first proof that it cannot be done. */
  canServeEveryone(beams: BeamSet): boolean {
    this.begin(beams);
    if (this.dropped.length > 0 || this.search() === 'impossible') return false;
    this.finish();
    return this.allocation.servesEveryone();
  }

  evaluate(): boolean {
    const { control } = this;
    this.allocation.release();
    this.verdict = this.uplink.solve(this.beams, this.tolerance);
    if (this.verdict !== 'settled') return false;
    this.pointBeams();
    control.beamPowerW.set(this.uplink.lambda);
    if (!control.fixedPoint.findExisting(control.beamPowerW, this.tolerance / 100))
      this.verdict = 'unsettled';
    return this.verdict === 'settled';
  }

  private begin(beams: BeamSet): void {
    const { users, cells, antennas } = this.allocation.network.shape;
    const affordable = MAX_MULTIPLICATIONS / (cells * users * antennas * (antennas / 2 + 2));
    this.beams = beams;
    this.dropped.length = 0;
    this.uplink.begin(Math.min(MAX_SWEEPS, Math.max(MIN_SWEEPS, affordable)));
    this.dropUnreachable();
  }

  /** Where the search gave up, power control on its last beams still gives a valid answer. */
  private finish(): void {
    const { allocation, control } = this;
    const settled = this.verdict === 'settled';
    if (!settled) this.pointBeams();
    control.begin(false, 'unsettled');
    if (settled) control.beamPowerW.set(control.fixedPoint.beamPowerW);
    control.settle();
    for (const member of this.dropped) allocation.cause[allocation.network.members[member]] = 'infeasible';
  }

  /** For the users not dropped so far. */
  private search(): UplinkVerdict {
    this.tolerance = FREE_TOLERANCE;
    if (!this.evaluate() || isOptimal(this)) return this.verdict;
    this.tolerance = BINDING_TOLERANCE;
    if (!this.evaluate()) return this.verdict;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      if (isOptimal(this) || !improveMultipliers(this)) return this.verdict;
    }
    return (this.verdict = 'unsettled');
  }

  /** Takes the uplink's receive directions as the beams. */
  private pointBeams(): void {
    const { allocation, beams } = this;
    allocation.release();
    if (!this.uplink.hasAimed) for (let cell = 0; cell < allocation.network.cells; cell++) beams.aim(cell);
    allocation.begin(beams, false);
  }

  /** A cell whose users would break its budget even with no interference needs no search to prove it. */
  private dropUnreachable(): void {
    const { firstMember, cells } = this.allocation.network;
    for (let cell = 0; cell < cells; cell++) {
      for (;;) {
        let sum = 0;
        for (let i = firstMember[cell]; i < firstMember[cell + 1]; i++) sum += this.uplink.lambda[i];
        if (sum <= this.budgetW[cell]) break;
        this.drop(this.costliest(firstMember[cell], firstMember[cell + 1]));
      }
    }
  }

  private dropCostliest(): void {
    const { firstMember, cells } = this.allocation.network;
    this.drop(this.costliest(0, firstMember[cells]));
    this.uplink.restart();
  }

  private costliest(first: number, end: number): number {
    const { lambda } = this.uplink;
    let worst = first;
    for (let i = first + 1; i < end; i++) if (lambda[i] > lambda[worst]) worst = i;
    return worst;
  }

  private drop(member: number): void {
    this.dropped.push(member);
    this.uplink.target[member] = 0;
    this.uplink.setLambda(member, 0);
    this.beams.initialBeam[this.allocation.network.members[member]] = -1;
  }
}
