/** PCUC's costs, and a quick exact test of whether the present clusters are still the cheapest. */
import { firstLane, lesser } from './lanes';
import { Integers, Reals } from './views';

/** A price must rise by more than rounding, or the search would never rest. */
const ROUNDING = 1e-13;
/** In a crowded cell, more rounds than this cost more than solving the assignment again. */
const MAX_ROUNDS = 16;

function costOf(gain: v128, power: v128, total: v128, target: v128, noise: v128, leastGain: v128): v128 {
  const others = f64x2.pmax(f64x2.sub(total, f64x2.mul(power, gain)), noise);
  return f64x2.div(f64x2.mul(target, others), f64x2.pmax(gain, leastGain));
}

/**
 * cost[row, b] = γ × the level that a user would have on the cell's beam b. Rows take `users` from the last to the
 * first, and place[row] is that user's present beam. `gain` and `power` begin at the cell's first beam. One more
 * column follows, which is at most the user's cost on any other beam.
 */
export function priceBeams(
  users: Integers,
  rows: i32,
  firstBeam: i32,
  beams: i32,
  beamOf: Integers,
  target: Reals,
  heard: Reals,
  ownGain: Reals,
  gain: Reals,
  stride: i32,
  power: Reals,
  noise: f64,
  leastGain: f64,
  cost: Reals,
  place: Integers,
): void {
  const noises = f64x2.splat(noise);
  const leastGains = f64x2.splat(leastGain);
  for (let row = 0; row < rows; row++) {
    const user = users[rows - 1 - row];
    const own = beamOf[user] - firstBeam;
    const total = f64x2.splat(heard[user] + power[own] * ownGain[user]);
    const targets = f64x2.splat(target[user]);
    const costs = cost.from(row * (beams + 1));
    let least = f64x2.splat(Infinity);
    let gains = gain.from(user);
    let beam = 0;
    for (; beam + 1 < beams; beam += 2, gains = gains.from(2 * stride)) {
      const pair = costOf(
        f64x2(gains[0], gains[stride]),
        power.pair(beam),
        total,
        targets,
        noises,
        leastGains,
      );
      costs.setPair(beam, pair);
      least = f64x2.pmin(least, pair);
    }
    if (beam < beams) {
      const last = costOf(
        f64x2.splat(gains[0]),
        f64x2.splat(power[beam]),
        total,
        targets,
        noises,
        leastGains,
      );
      costs.setPair(beam, last);
      least = f64x2.pmin(least, last);
    }
    costs[beams] = lesser(firstLane(least), f64x2.extract_lane(least, 1));
    costs[own] = (target[user] * heard[user]) / (ownGain[user] > leastGain ? ownGain[user] : leastGain);
    place[row] = own;
  }
}

/** The present clusters as linked lists, costliest user first, with a price on each user's slot. */
@unmanaged
class Slots {
  /** Per beam: its first row, or −1. Per row: the next in its beam, or −1. */
  head: Integers;
  next: Integers;
  /** Per row: what its slot costs it, and that plus the slot's price. */
  paid: Reals;
  worth: Reals;
}

const slots = changetype<Slots>(memory.data(offsetof<Slots>(), 8));

/** Links each beam's rows in order of falling cost. Rows come nearly in that order, so most go straight to the head. */
function linkClusters(cost: Reals, place: Integers, rows: i32, beams: i32): void {
  const head = slots.head;
  const next = slots.next;
  const paid = slots.paid;
  for (let beam = 0; beam < beams; beam++) head[beam] = -1;
  for (let row = rows - 1; row >= 0; row--) {
    const own = cost[row * (beams + 1) + place[row]];
    paid[row] = own;
    let link = head.from(place[row]);
    while (link[0] >= 0 && paid[link[0]] > own) link = next.from(link[0]);
    next[row] = link[0];
    link[0] = row;
  }
}

/** The least prices at which nobody would rather have another slot of its own beam. */
function priceSlots(beams: i32, growth: f64): void {
  const next = slots.next;
  const paid = slots.paid;
  const worth = slots.worth;
  const relief = 1 - 1 / growth;
  for (let beam = 0; beam < beams; beam++) {
    // A slot's price is what the users behind it would save by moving up. The list is reversed twice to sum that.
    let weight: f64 = 1;
    let behind = -1;
    for (let row = slots.head[beam]; row >= 0; weight *= growth) {
      paid[row] *= weight;
      const following = next[row];
      next[row] = behind;
      behind = row;
      row = following;
    }
    let price: f64 = 0;
    for (let row = behind, following = -1; row >= 0;) {
      worth[row] = paid[row] + price;
      price += paid[row] * relief;
      const ahead = next[row];
      next[row] = following;
      following = row;
      row = ahead;
    }
  }
}

/** A bit for each of up to 32 costs that is not at least `own`. */
function cheaperThan(own: f64, costs: Reals, count: i32): i32 {
  const owns = f64x2.splat(own);
  let dearer = 0;
  for (let i = 0; i < count; i += 2) dearer |= i64x2.bitmask(f64x2.ge(costs.pair(i), owns)) << i;
  return ~dearer & (-1 >>> (32 - count));
}

const enum Bid {
  None,
  Raised,
  FreeSlotWanted,
}

/** Raises the price of each slot of a beam until a user, whose own slot is worth `own`, no longer prefers it. */
function bid(own: f64, cost: f64, beam: i32, depth: i32, growth: f64): Bid {
  let result = Bid.None;
  for (let row = slots.head[beam]; depth > 0 && cost < own; depth--, cost *= growth) {
    if (row < 0) return Bid.FreeSlotWanted;
    const needed = slots.paid[row] + (own - cost);
    if (needed > slots.worth[row] + ROUNDING * (needed + own)) {
      slots.worth[row] = needed;
      result = Bid.Raised;
    }
    row = slots.next[row];
  }
  return result;
}

/**
 * Whether `place` is a least-cost assignment to slots that cost cost[row, beam] × growth^position, `depth` to a beam.
 * By linear programming duality it is exactly when the taken slots can be priced, and the free ones left at zero,
 * so that nobody prefers another slot. It may say no to a crowded cell that is the cheapest, never yes to one that is not.
 * `cost` is as from `priceBeams`, `integers` is scratch for beams + rows, and `reals` for twice the rows.
 */
export function isCheapest(
  cost: Reals,
  place: Integers,
  rows: i32,
  beams: i32,
  depth: i32,
  growth: f64,
  integers: Integers,
  reals: Reals,
): bool {
  slots.head = integers;
  slots.next = integers.from(beams);
  slots.paid = reals;
  slots.worth = reals.from(rows);
  linkClusters(cost, place, rows, beams);
  priceSlots(beams, growth);
  // Prices still rising after as many rounds as rows mean that some users would gain by trading places in a circle.
  for (let round = 0; round <= min(rows, MAX_ROUNDS); round++) {
    let raised = false;
    for (let row = 0; row < rows; row++) {
      const own = slots.worth[row];
      if (!(own < Infinity)) return false;
      const costs = cost.from(row * (beams + 1));
      if (round === 0 && costs[beams] >= own) continue;
      const skipped = round === 0 ? place[row] : -1;
      for (let first = 0; first < beams; first += 32) {
        let wanted = cheaperThan(own, costs.from(first), min(32, beams - first));
        if (<u32>(skipped - first) < 32) wanted &= ~(1 << (skipped - first));
        for (; wanted; wanted &= wanted - 1) {
          const beam = first + ctz(wanted);
          const result = bid(own, costs[beam], beam, depth, growth);
          if (result === Bid.FreeSlotWanted) return false;
          if (result === Bid.Raised) raised = true;
        }
      }
    }
    if (!raised) return true;
  }
  return false;
}
