/** Levels, decoding order and least powers. Cell m's served users are served[first[m]] onwards, count[m] of them. */
import { TIED } from './ties';
import { Integers, Reals } from './views';

/** level[user] = heard[user] / (its gain on its own beam). An odd count spills into one more element. */
export function computeLevels(heard: Reals, inverseGain: Reals, users: i32, level: Reals): void {
  for (let user = 0; user < users; user += 2)
    level.setPair(user, f64x2.mul(heard.pair(user), inverseGain.pair(user)));
}

/** The first place after `from` whose user's level is not clearly above the one before, or else `end`. */
function skipSorted(from: Integers, end: Integers, level: Reals): Integers {
  if (from === end) return end;
  for (let before = level[from[0]]; (from = from.from(1)) !== end;) {
    const own = level[from[0]];
    if (!(before < own * TIED)) break;
    before = own;
  }
  return from;
}

/** Sorts each cell's users with the last decoded first. The order changes little between calls, hence insertion. */
export function sortByLevel(
  served: Integers,
  first: Integers,
  count: Integers,
  cells: i32,
  level: Reals,
): void {
  for (let cell = 0; cell < cells; cell++) {
    const users = served.from(first[cell]);
    const end = users.from(count[cell]);
    for (let next = users; (next = skipSorted(next, end, level)) !== end;) {
      const user = next[0];
      const own = level[user];
      let place = next;
      for (; place !== users; place = place.from(-1)) {
        const other = place[-1];
        if (level[other] < own * TIED || (level[other] * TIED <= own && other > user)) break;
        place[0] = other;
      }
      place[0] = user;
    }
  }
}

/** p = γ·(level + the powers of the users decoded later on the same beam), for the cells from `cell` to `end`. */
export function stackPowers(
  served: Integers,
  first: Integers,
  count: Integers,
  firstBeam: Integers,
  cell: i32,
  end: i32,
  beamOf: Integers,
  target: Reals,
  level: Reals,
  userPower: Reals,
  beamPower: Reals,
  cellPower: Reals,
): void {
  for (let beam = firstBeam[cell], last = firstBeam[end]; beam < last; beam++) beamPower[beam] = 0;
  for (; cell < end; cell++) {
    const users = served.from(first[cell]);
    let sum: f64 = 0;
    for (let i = 0, last = count[cell]; i < last; i++) {
      const user = users[i];
      const later = beamPower[beamOf[user]];
      const power = target[user] * (level[user] + later);
      userPower[user] = power;
      beamPower[beamOf[user]] = later + power;
      sum += power;
    }
    cellPower[cell] = sum;
  }
}
