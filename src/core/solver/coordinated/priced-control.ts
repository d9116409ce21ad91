import type { Arena } from '../../kernels/arena';
import type { Allocation } from '../power/allocation';
import type { Dual } from './dual';

/** The most that a user may cost, in units of the largest budget. Higher serves a few more, and settles more slowly. */
const MOST_PRICE = 20;
/** Targets are raised and budgets lowered by these factors, so that the true ones hold after finitely many passes. */
const TARGET_MARGIN = 1.003;
const BUDGET_MARGIN = 1.01;
const MOST_EXCESS = 4;

/**
 * Power control on fixed beams, one a user, in which a user who costs too much gets less than its target. A watt on
 * beam i costs c_i = μ + Σ over k ≠ i of λ_k G[k,i] / σ², so the power p_i that user i needs has the price p_i c_i:
 * the weighted total's derivative by ln γ_i. This is the interference pricing of Huang, Berry and Honig (2006).
 * It has a limit even where not everyone can be served, and those who fall short there are the ones in the way.
 * Indexed by member; λ and μ are the dual's.
 */
export class PricedControl {
  readonly powerW: Float64Array;
  /** What each member's whole target costs, over the most that it may. Above 1, it falls short. */
  readonly price: Float64Array;
  /** 1 for a member that is sent nothing. Its price is kept up all the same. */
  readonly isOut: Uint8Array;
  private mostPriceW = 0;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly dual: Dual,
  ) {
    const { stride, users } = allocation.network;
    this.powerW = arena.reals(stride);
    this.price = new Float64Array(users);
    this.isOut = new Uint8Array(users);
  }

  /** Starts from what each user would need alone, with watts dearest in the cells that have fewest. */
  begin(): void {
    const { dual } = this;
    const { budgetW } = this.allocation.network.problem;
    const largestW = budgetW.reduce((a, b) => Math.max(a, b));
    this.mostPriceW = MOST_PRICE * largestW;
    dual.restart();
    dual.mu.set(budgetW.map((ownW) => largestW / ownW));
    this.powerW.fill(0).set(dual.lambda.subarray(0, dual.members));
    this.price.fill(0);
    this.isOut.fill(0);
  }

  silence(member: number): void {
    this.isOut[member] = 1;
    this.powerW[member] = 0;
    this.dual.setLambda(member, 0);
  }

  /** Runs on the allocation's beams. Returns whether the powers then serve all who are not out, within the budgets. */
  run(passes: number): boolean {
    const { allocation, powerW } = this;
    const { cells, problem } = allocation.network;
    allocation.measureInterference(powerW.byteOffset, problem.noiseW);
    for (let pass = 0; pass < passes; pass++) for (let cell = 0; cell < cells; cell++) this.updateCell(cell);
    // The passes only add to what is heard, and rounding has built up there.
    allocation.measureInterference(powerW.byteOffset, problem.noiseW);
    for (let cell = 0; cell < cells; cell++) if (!this.serves(cell)) return false;
    return true;
  }

  private updateCell(cell: number): void {
    const { allocation, dual, powerW, price } = this;
    const { network, beams, heardW, ownGain } = allocation;
    const { kernels, firstMember, members, stride } = network;
    const { noiseW, budgetW } = network.problem;
    let cellW = 0;
    for (let i = firstMember[cell]; i < firstMember[cell + 1]; i++) {
      if (dual.target[i] === 0) continue;
      const userHeardW = Math.max(heardW[members[i]], noiseW);
      const neededW = (TARGET_MARGIN * dual.target[i] * userHeardW) / ownGain[members[i]];
      const cost = dual.mu[cell] + dual.weigh(beams, i) / noiseW;
      price[i] = (neededW * cost) / this.mostPriceW;
      if (this.isOut[i]) continue;
      const nextW = neededW / Math.max(1, price[i]);
      kernels.addScaled(heardW.byteOffset, beams.gainsAt(i), nextW - powerW[i], stride);
      cellW += powerW[i] = nextW;
      dual.setLambda(i, (nextW * cost * noiseW) / userHeardW);
    }
    const excess = Math.min(MOST_EXCESS, (BUDGET_MARGIN * cellW) / budgetW[cell]);
    dual.mu[cell] = Math.max(1, dual.mu[cell] * Math.sqrt(Math.sqrt(excess)));
  }

  private serves(cell: number): boolean {
    const { network, heardW, ownGain } = this.allocation;
    const { target } = this.dual;
    let cellW = 0;
    for (let i = network.firstMember[cell]; i < network.firstMember[cell + 1]; i++) {
      if (target[i] === 0 || this.isOut[i]) continue;
      const user = network.members[i];
      if (!(this.powerW[i] * ownGain[user] >= target[i] * heardW[user])) return false;
      cellW += this.powerW[i];
    }
    return cellW <= network.problem.budgetW[cell];
  }
}
