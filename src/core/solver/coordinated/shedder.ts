import type { Arena } from '../../kernels/arena';
import type { BeamSet } from '../beams/beam-set';
import type { Allocation } from '../power/allocation';
import { PricedControl } from './priced-control';
import type { Dual } from './dual';

/** A round points the beams once, and then runs this many passes of power control. */
const PASSES = 8;
/** Prices mean little until the beams have adapted. */
const WARM_UP_ROUNDS = 5;
/** The rounds that it plans for, whatever is left of the allowance of arithmetic. */
const LEAST_ROUNDS = 24;
const MOST_ROUNDS = 400;
/** A user goes at once above this price. The bar falls to 1 over the rounds in which nobody has gone. */
const SURE_PRICE = 2;
const PATIENCE_ROUNDS = 6;
/** After this many such rounds the costliest goes, though nobody falls short. */
const STALLED_ROUNDS = 18;
/** The share of those who fall short that goes in one round, where rounds are plenty. */
const BATCH_SHARE = 0.04;
/** A user who has gone gets one more try if its price falls below this, and this share of them try at once. */
const RETURN_PRICE = 0.15;
const RETURN_SHARE = 0.3;

/** Whom to leave out, with the evidence that the rest can be served: these powers, on the beams of this λ and μ. */
export interface Shedding {
  out: number[];
  lambda: Float64Array;
  mu: Float64Array;
  powerW: Float64Array;
}

/** Chooses whom to leave out of a drop that no linear beams serve: the costliest by their prices, a few at a time. */
export class Shedder {
  private readonly control: PricedControl;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly dual: Dual,
  ) {
    this.control = new PricedControl(arena, allocation, dual);
  }

  /** The fewest that it found. Null if the numbers break down before any. */
  shed(beams: BeamSet): Shedding | null {
    const { allocation, control, dual } = this;
    const { isOut, price } = control;
    const members = [...dual.target.subarray(0, dual.members).keys()].filter((i) => dual.target[i] > 0);
    const lastRound = Math.min(MOST_ROUNDS, Math.max(LEAST_ROUNDS, dual.sweepsLeft));
    const returned = new Set<number>();
    let best: Shedding | null = null;
    control.begin();
    for (let round = 0, waited = -WARM_UP_ROUNDS; !best || round < lastRound; round++, waited++) {
      const [lambda, mu] = [dual.lambda.slice(), dual.mu.slice()];
      allocation.release();
      if (!dual.aim(beams)) break;
      allocation.begin(beams, false);
      if (control.run(PASSES)) {
        const out = members.filter((i) => isOut[i]);
        if (!best || out.length < best.out.length) best = { out, lambda, mu, powerW: control.powerW.slice() };
        const cheap = out.filter((i) => price[i] < RETURN_PRICE && !returned.has(i));
        if (cheap.length === 0) break;
        cheap.sort((a, b) => price[a] - price[b]);
        for (const member of cheap.slice(0, Math.ceil(RETURN_SHARE * cheap.length))) {
          isOut[member] = 0;
          returned.add(member);
        }
        waited = -2;
      } else if (waited >= 0) {
        const served = members.filter((i) => !isOut[i]);
        const going = this.choose(served, waited, lastRound - round);
        for (const member of going) control.silence(member);
        if (going.length > 0) waited = -1;
      }
    }
    return best;
  }

  /** With few rounds left, more go at once and none is waited for. */
  private choose(served: number[], waited: number, roundsLeft: number): number[] {
    const { dual } = this;
    const { price } = this.control;
    // Users who are in each other's way alone cost just the same, and rounding must not choose between them.
    const costliestFirst = (a: number, b: number): number =>
      Math.fround(price[b]) - Math.fround(price[a]) || dual.aloneW(b) - dual.aloneW(a);
    const short = served.filter((i) => price[i] > 1).sort(costliestFirst);
    if (short.length === 0) {
      if (waited < STALLED_ROUNDS && roundsLeft > 0) return [];
      return served.sort(costliestFirst).slice(0, 1 + Math.max(0, -roundsLeft));
    }
    const share = Math.max(BATCH_SHARE, 3 / Math.max(3, roundsLeft));
    const patience = roundsLeft > PATIENCE_ROUNDS ? Math.max(0, 1 - waited / PATIENCE_ROUNDS) : 0;
    const bar = 1 + (SURE_PRICE - 1) * patience;
    return short.slice(0, Math.ceil(share * short.length)).filter((i) => price[i] > bar);
  }
}
