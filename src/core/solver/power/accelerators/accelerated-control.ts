import type { Arena } from '../../../kernels/arena';
import type { OutageCause } from '../../../model/problem';
import type { Block } from '../../network';
import type { Allocation } from '../allocation';
import { BlockedIteration } from '../large/blocked-iteration';
import { RoundingGuard } from '../large/rounding-guard';
import { PowerControl, REGROUP_ITERATIONS } from '../power-control';
import { FixedPoint } from './fixed-point';
import { GeometricExtrapolation } from './geometric-extrapolation';
import { LimitTest } from './limit-test';

/** In iterations since the clusters last changed. */
const EXTRAPOLATE_EVERY = 2_000;
const GIVE_UP = 20_000;

/**
 * Power control with the plain loop's result, sooner. Who falls into outage depends on the path, so the path is
 * followed step by step for as long as a budget could still break or a user regroup, and only then cut short.
 * That halves the time of the paper's schemes.
 */
export class AcceleratedControl extends PowerControl {
  readonly fixedPoint: FixedPoint;
  readonly roundingGuard: RoundingGuard;

  private readonly limitTest: LimitTest;
  private readonly extrapolation: GeometricExtrapolation;
  private readonly blocked: BlockedIteration | null;

  constructor(arena: Arena, allocation: Allocation) {
    super(arena, allocation);
    const { blockUsers } = allocation.network.layout;
    this.fixedPoint = new FixedPoint(arena, allocation);
    this.roundingGuard = new RoundingGuard(allocation);
    this.limitTest = new LimitTest(this.iterates, this.fixedPoint);
    this.extrapolation = new GeometricExtrapolation(allocation);
    this.blocked = blockUsers === null ? null : new BlockedIteration(arena, allocation, blockUsers);
  }

  override begin(regroups: boolean, overBudget: OutageCause): void {
    super.begin(regroups, overBudget);
    this.roundingGuard.begin();
    this.blocked?.begin();
  }

  /** Stops short of the limit once more than `mostOutages` users are lost. */
  override settle(mostOutages = Infinity): void {
    while (!this.step()) {
      if (mostOutages < Infinity && this.allocation.countOutages() > mostOutages) return;
      const mayRegroup = this.regroups && this.iterations < REGROUP_ITERATIONS;
      if (!mayRegroup && this.limitTest.allowsJump(this.roundingGuard.spread)) {
        if (this.jumpToLimit()) return;
      } else if (this.iterates.sinceChange >= EXTRAPOLATE_EVERY - 4) this.resolveSlowGrowth();
    }
  }

  override step(): boolean {
    const { iterates, blocked } = this;
    this.roundingGuard.accumulate(1);
    if (!blocked?.canContinue(iterates.latest)) return super.step();
    iterates.advance();
    blocked.iterate(iterates.previous, iterates.latest, this.updateBlock);
    return this.isFinished();
  }

  protected override isOverBudget(cell: number): boolean {
    if (this.allocation.beams.isRounded) this.roundingGuard.checkBudgetDecision(cell);
    return super.isOverBudget(cell);
  }

  /** A close call on rounded gains ends the iteration too. */
  protected override isFinished(): boolean {
    return this.roundingGuard.isCloseCall || super.isFinished();
  }

  protected override onClustersChanged(): void {
    super.onClustersChanged();
    this.limitTest.reset();
  }

  private readonly updateBlock = (block: Block): void => this.updateCells(block);

  /** An iteration from the limit, whose interference is known already. Returns as `step` does. */
  private jumpToLimit(): boolean {
    const { allocation, iterates, fixedPoint, roundingGuard } = this;
    if (allocation.beams.isRounded) {
      roundingGuard.accumulate(fixedPoint.sensitivity());
      if (!this.limitTest.staysInBudget(roundingGuard.spread)) roundingGuard.isCloseCall = true;
    }
    iterates.latest.set(fixedPoint.beamPowerW);
    iterates.advance();
    allocation.heardW.set(fixedPoint.heardW);
    this.updateCells(allocation.network.whole);
    return this.isFinished();
  }

  /** For powers that neither settle nor break a budget. */
  private resolveSlowGrowth(): void {
    const { allocation } = this;
    const { sinceChange } = this.iterates;
    const phase = sinceChange % EXTRAPOLATE_EVERY;
    if (sinceChange > GIVE_UP) {
      const cell = allocation.cellPowerW.indexOf(Math.max(...allocation.cellPowerW));
      allocation.drop(allocation.costliest(cell), 'unsettled');
      this.onClustersChanged();
    } else if (phase === EXTRAPOLATE_EVERY - 4 || phase === EXTRAPOLATE_EVERY - 2) {
      this.extrapolation.record(this.beamPowerW);
    } else if (phase === 0) {
      this.extrapolation.extrapolate(this.beamPowerW);
    }
  }
}
