/**
 * Least-cost assignment of users to slots (beam, position), where a slot costs cost[user, beam] × growth^position.
 * Shortest augmenting paths (Jonker and Volgenant), with a beam's next position opened only once its last is taken.
 */
import { lesser } from './lanes';
import { Integers, Reals } from './views';

/** Keeps position weights finite in a cluster of thousands. */
const MAX_WEIGHT = 1e150;
const NOBODY = -1;
const SLOT_BYTES = 40;

@unmanaged
class Slot {
  weight!: f64;
  price!: f64;
  /** Of the search in hand: the shortest way here, and the address of the slot before, or 0. */
  distance!: f64;
  cameFrom!: i32;
  beam!: i32;
  holder!: i32;
  /** How many more positions its beam has. */
  room!: i32;

  @inline get next(): Slot {
    return changetype<Slot>(changetype<usize>(this) + SLOT_BYTES);
  }

  /** Returns the place after it. */
  @inline open(beam: i32, weight: f64, room: i32): Slot {
    this.beam = beam;
    this.weight = weight;
    this.room = room;
    this.price = 0;
    this.holder = NOBODY;
    return this.next;
  }
}

function slotAt(address: i32): Slot {
  return changetype<Slot>(address);
}

/** The costliest users go first: each newcomer then belongs near the end of a beam, and displaces few others. */
function lineUp(cost: Reals, users: i32, beams: i32, leastCost: Reals, queue: Integers): void {
  for (let user = 0; user < users; user++) {
    let least = Infinity;
    for (let beam = 0; beam < beams; beam++) least = lesser(least, cost[user * (beams + 1) + beam]);
    leastCost[user] = least;
    let place = user;
    for (; place > 0 && leastCost[queue[place - 1]] < least; place--) queue[place] = queue[place - 1];
    queue[place] = user;
  }
}

/**
 * Shortens the ways to the first `count` slots of the frontier through the holder of `from`, who has these costs.
 * Returns where the nearest stands: of several the last free one, or else the first.
 */
function relax(frontier: Integers, count: i32, from: i32, costs: Reals, start: f64): i32 {
  let nearest = 0;
  let least = Infinity;
  // No branch here could be predicted, so there is none.
  for (let i = 0; i < count; i++) {
    const slot = slotAt(frontier[i]);
    const through = start + costs[slot.beam] * slot.weight - slot.price;
    slot.cameFrom = select(from, slot.cameFrom, through < slot.distance);
    const distance = lesser(slot.distance, through);
    slot.distance = distance;
    nearest = select(i, nearest, distance < least);
    if (distance === least && slot.holder === NOBODY) nearest = i;
    least = lesser(least, distance);
  }
  return nearest;
}

/** Dijkstra's search from a new user to a free slot, then everyone on the path moves up. Returns that slot. */
function place(
  newcomer: i32,
  cost: Reals,
  width: i32,
  first: Slot,
  end: Slot,
  userPrice: Reals,
  frontier: Integers,
): Slot {
  let slots = 0;
  for (let slot = first; slot !== end; slot = slot.next) {
    slot.distance = Infinity;
    slot.cameFrom = 0;
    frontier[slots++] = changetype<i32>(slot);
  }
  userPrice[newcomer] = 0;
  let waiting = slots;
  let last = 0;
  let reached: f64 = 0;
  for (let user = newcomer; user !== NOBODY; user = slotAt(last).holder) {
    const nearest = relax(frontier, waiting, last, cost.from(user * width), reached - userPrice[user]);
    last = frontier[nearest];
    frontier[nearest] = frontier[--waiting];
    frontier[waiting] = last;
    reached = slotAt(last).distance;
  }
  userPrice[newcomer] = reached;
  for (let i = waiting + 1; i < slots; i++) {
    const slot = slotAt(frontier[i]);
    userPrice[slot.holder] += reached - slot.distance;
    slot.price -= reached - slot.distance;
  }
  let slot = slotAt(last);
  for (; slot.cameFrom; slot = slotAt(slot.cameFrom)) slot.holder = slotAt(slot.cameFrom).holder;
  slot.holder = newcomer;
  return slotAt(last);
}

/**
 * Writes each user's beam to `beamOf`, or the number of beams for a user left out. `cost` is shaped (users, beams + 1),
 * its last column kept for "no slot", and a beam has `depth` positions. With n = users + beams + 1, `integers` is
 * scratch for n, and `reals` for 6n.
 */
export function assignSlots(
  cost: Reals,
  users: i32,
  beams: i32,
  depth: i32,
  growth: f64,
  integers: Integers,
  reals: Reals,
  beamOf: Integers,
): void {
  const first = changetype<Slot>(reals.from(users));
  let end = first;
  for (let beam = 0; beam < beams; beam++) end = end.open(beam, 1, depth - 1);
  if (users > beams * depth) {
    for (let user = 0; user < users; user++) cost[user * (beams + 1) + beams] = 0;
    end = end.open(beams, 1, users - beams * depth - 1);
  }
  const queue = beamOf;
  lineUp(cost, users, beams, reals, queue);
  for (let i = 0; i < users; i++) {
    const taken = place(queue[i], cost, beams + 1, first, end, reals, integers);
    if (taken.room > 0) end = end.open(taken.beam, lesser(taken.weight * growth, MAX_WEIGHT), taken.room - 1);
  }
  for (let slot = first; slot !== end; slot = slot.next) {
    if (slot.holder !== NOBODY) beamOf[slot.holder] = slot.beam;
  }
}
