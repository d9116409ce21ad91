/** Levels, decoding order and least powers. Cell m's served users are served[first[m]] onwards, count[m] of them. */
import { Integers, Reals } from './views';

/** As in model/ties.ts: a level ties with a higher one down to this share of it. */
const TIED = 1 - 1e-12;

/** level[user] = heard[user] / (its gain on its own beam). An odd count spills into one more element. */
export function computeLevels(heard: Reals, inverseGain: Reals, users: i32, level: Reals): void {
  for (let user = 0; user < users; user += 2)
    level.setPair(user, f64x2.mul(heard.pair(user), inverseGain.pair(user)));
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
    for (let i = 1, end = count[cell]; i < end; i++) {
      const user = users[i];
      const own = level[user];
      let place = i;
      for (; place > 0; place--) {
        const other = users[place - 1];
        if (level[other] < own * TIED || (level[other] * TIED <= own && other > user)) break;
        users[place] = other;
      }
      users[place] = user;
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
