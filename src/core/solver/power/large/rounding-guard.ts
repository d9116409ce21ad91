import type { Allocation } from '../allocation';

/** Rounding to single precision moves a gain by up to 2⁻²⁴, and a level is a ratio of gains. */
const ROUNDING = 1 + 1.2e-7;
/** No power is then further from the exact one than half of what Verify allows. */
const MOST_SPREAD = 1 + 1e-4;
/** Gains within these keep that precision. Weaker ones count for nothing beside a noise of this share of all budgets. */
const LEAST_SINGLE = 1e-35;
const MOST_SINGLE = 1e35;
const LEAST_NOISE = 1e-25;

/**
 * Watches power control on rounded gains for a close call: a decision that exact gains might have made otherwise.
 *
 * While the decisions are the same, errors add up but never grow. Scaling all powers by c scales the next ones by
 * at most c, so after t iterations every level and power is within a factor ROUNDING^t of the exact one.
 * A jump to the limit counts for about 1 / (1 − spectral radius) iterations. After a close call the scheme is solved again
 * on exact gains, as one solve in 200 is at 570 cells. CCUC and PCUC, whose regrouping is full of near ties, never round.
 */
export class RoundingGuard {
  /** Two values whose ratio is beyond this are in the same order on exact gains. It is 1 on those. */
  spread = 1;
  isCloseCall = false;

  constructor(private readonly allocation: Allocation) {}

  begin(): void {
    this.spread = 1;
    this.isCloseCall = this.allocation.beams.isRounded && !this.isInRange();
  }

  /** Call for each iteration, and on a jump with the limit's sensitivity, which counts as that many. */
  accumulate(iterations: number): void {
    if (!this.allocation.beams.isRounded) return;
    this.spread *= ROUNDING ** (2 * iterations);
    if (!(this.spread <= MOST_SPREAD)) this.isCloseCall = true;
  }

  /** For the decision on a cell's present powers: whether it is over its budget, and if so who goes. */
  checkBudgetDecision(cell: number): void {
    const { allocation } = this;
    const load = allocation.cellPowerW[cell] / allocation.network.problem.budgetW[cell];
    const margin = Math.sqrt(this.spread);
    if (!(load * margin < 1 || (load > margin && load < Infinity && this.isOutageUnambiguous(cell))))
      this.isCloseCall = true;
  }

  /** The costliest user must stand out, and nobody be about to trade places in a decoding order. */
  private isOutageUnambiguous(cell: number): boolean {
    const { allocation, spread } = this;
    const { served, userPowerW, level, beamOf } = allocation;
    const first = allocation.network.firstMember[cell];
    const costliest = allocation.costliest(cell);
    for (let i = first; i < first + allocation.servedCount[cell]; i++) {
      const user = served[i];
      if (user !== costliest && userPowerW[user] * spread >= userPowerW[costliest]) return false;
      // Where users share beams, they are listed by rising level.
      for (let j = i - 1; j >= first && level[served[j]] * spread >= level[user]; j--)
        if (beamOf[served[j]] === beamOf[user]) return false;
    }
    return allocation.ownGain[costliest] > LEAST_SINGLE;
  }

  private isInRange(): boolean {
    const { problem, ownEnergy, firstMember, cells } = this.allocation.network;
    return (
      problem.noiseW > LEAST_NOISE * problem.budgetW.reduce((sum, budgetW) => sum + budgetW) &&
      ownEnergy.subarray(0, firstMember[cells]).every((energy) => energy < MOST_SINGLE)
    );
  }
}
