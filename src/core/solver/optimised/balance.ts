import { type Arena, evenUp } from '../../kernels/arena';
import type { Kernels } from '../../kernels/kernels';
import type { Cell, Cells } from './cells';

const SETTLED = 1e-4;
/** While a budget is short, only the direction of the next round is at stake. */
const ROUGHLY_SETTLED = 3e-3;
const MAX_ITERATIONS = 80;
/** The most that one iteration may scale interference or prices by. */
const MAX_RESCALE = 2;
/** Prices of beams grow without limit where no powers exist. */
const MOST_BEAM_PRICE = 1e8;

/**
 * The network's powers q = Dq + d and prices μ = Dᵀμ + multiplier, for fixed beams and clusters. A cell that would
 * pass its budget scales its powers down to it, so there is always an answer, and the cell's `share` says how short it is.
 */
export class Balance {
  /** Multiplications so far, roughly. */
  work = 0;

  private readonly kernels: Kernels;
  private readonly previous: Float64Array;
  private readonly nextPrice: Float64Array;
  private readonly atListeners: Float64Array;
  private readonly level: Float64Array;

  constructor(
    arena: Arena,
    private readonly cells: Cells,
  ) {
    this.kernels = arena.kernels;
    this.previous = arena.reals(cells.users);
    this.nextPrice = arena.reals(cells.users);
    this.atListeners = arena.reals(evenUp(cells.mostListeners));
    this.level = arena.reals(cells.mostUsers);
  }

  /** Returns whether every budget suffices. Without `withPrices`, those that the cells set for themselves stay. */
  settle(residual: number, withPrices: boolean): boolean {
    const { list, users, heard, price } = this.cells;
    const { previous } = this;
    let suffices = false;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      let cost = 0;
      suffices = true;
      for (const cell of list) {
        this.respond(cell, residual);
        cost += cell.multiplier * cell.powerW;
        suffices &&= cell.share === 1;
      }
      for (let user = 0; user < users; user++) previous[user] = heard[user];
      this.listen();

      // Near the interference limit the scale of q and μ converges last. At the answer, with J = 1 + EJ,
      // λᵀ(I − E)J equals both Σλ and the cost, and that gives both scales at once.
      let [prices, slack] = [0, 0];
      for (let user = 0; user < users; user++) {
        prices += price[user];
        slack += price[user] * (previous[user] - heard[user] + 1);
      }
      const scaleTo = (sum: number): number =>
        !suffices ? 1 : slack * MAX_RESCALE > sum ? Math.max(sum / slack, 1 / MAX_RESCALE) : MAX_RESCALE;
      const scale = withPrices || iteration % 4 === 3 ? scaleTo(prices) : 1;
      let change = 0;
      for (let user = 0; user < users; user++) {
        heard[user] = 1 + scale * (heard[user] - 1);
        change = Math.max(change, Math.abs(heard[user] / previous[user] - 1));
      }
      if (withPrices) this.reprice(scaleTo(cost));
      if (!(change > (suffices ? SETTLED : ROUGHLY_SETTLED)) && iteration % 4 === 3) break;
    }
    return suffices;
  }

  /** A cell's least powers for what its users hear, within its budget. */
  private respond(cell: Cell, residual: number): void {
    const { clusters, heard, ownGain, need, power } = cell;
    const { level } = this;
    for (let user = 0; user < cell.users; user++) {
      level[user] = heard[user] / ownGain[user];
      need[user] = 0;
    }
    const sum = this.kernels.weighClusters(
      clusters.members.byteOffset,
      clusters.first.byteOffset,
      clusters.count,
      level.byteOffset,
      cell.target.byteOffset,
      residual,
      need.byteOffset,
      power.byteOffset,
    );
    cell.share = Math.min(1, cell.budgetW / sum);
    cell.powerW = Math.min(sum, cell.budgetW);
    for (let beam = 0; beam < clusters.count; beam++) power[beam] *= cell.share;
    for (let user = 0; user < cell.users; user++) need[user] *= cell.share / ownGain[user];
  }

  private listen(): void {
    const { list, users, heard, outside } = this.cells;
    const { kernels, atListeners } = this;
    outside.fill(1);
    for (const { gain, stride, power, powerW, clusters, listeners, farGain, first, users: own } of list) {
      kernels.sumInterference(
        gain.byteOffset,
        8,
        stride,
        power.byteOffset,
        clusters.count,
        0,
        atListeners.byteOffset,
      );
      for (let i = 0; i < own; i++) heard[first + i] = atListeners[i];
      for (let i = own; i < listeners.length; i++) outside[listeners[i]] += atListeners[i];
      if (farGain) kernels.addScaled(outside.byteOffset, farGain.byteOffset, powerW, farGain.length);
      this.work += (stride * (clusters.count + 4) + (farGain?.length ?? 0)) / 2;
    }
    for (let user = 0; user < users; user++) heard[user] += outside[user];
  }

  private reprice(scale: number): void {
    const { list, users, price } = this.cells;
    const { kernels, atListeners, nextPrice } = this;
    nextPrice.fill(0);
    for (const cell of list) {
      const { clusters, listeners, gain, stride, need, first } = cell;
      const far = this.cells.farPrice(cell);
      atListeners[stride - 1] = 0;
      for (let i = 0; i < listeners.length; i++) atListeners[i] = price[listeners[i]];
      for (let beam = 0; beam < clusters.count; beam++) {
        const near = kernels.dot(gain.byteOffset + 8 * beam * stride, atListeners.byteOffset, stride);
        const beamPrice = Math.min(cell.multiplier + scale * (near + far), MOST_BEAM_PRICE);
        for (const user of clusters.list[beam]) nextPrice[first + user] = beamPrice * need[user];
      }
    }
    for (let user = 0; user < users; user++) price[user] = nextPrice[user];
  }
}
