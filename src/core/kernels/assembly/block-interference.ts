/** What users hear in two iterations, from one reading of their gains. T is the type of the matrix's entries. */
import { multiplyAdd } from './lanes';
import { fillPanel, panelRows, Sender } from './panel';
import { Gains, Reals } from './views';

/** Eight users from `user` on, their sixteen sums held in registers. */
function addEight<T>(end: Sender, user: i32, heard: Reals, nextHeard: Reals): void {
  const width = <i32>sizeof<T>();
  const now = heard.from(user);
  const next = nextHeard.from(user);
  let a = now.pair(0);
  let b = now.pair(2);
  let c = now.pair(4);
  let d = now.pair(6);
  let nextA = next.pair(0);
  let nextB = next.pair(2);
  let nextC = next.pair(4);
  let nextD = next.pair(6);
  let sender = Sender.first;
  do {
    const row = sender.row.from(user, width);
    const p = sender.powers;
    const nextP = sender.nextPowers;
    let gains = row.pair(0, width);
    a = multiplyAdd(gains, p, a);
    nextA = multiplyAdd(gains, nextP, nextA);
    gains = row.pair(2, width);
    b = multiplyAdd(gains, p, b);
    nextB = multiplyAdd(gains, nextP, nextB);
    gains = row.pair(4, width);
    c = multiplyAdd(gains, p, c);
    nextC = multiplyAdd(gains, nextP, nextC);
    gains = row.pair(6, width);
    d = multiplyAdd(gains, p, d);
    nextD = multiplyAdd(gains, nextP, nextD);
  } while ((sender = sender.next) !== end);
  now.setPair(0, a);
  now.setPair(2, b);
  now.setPair(4, c);
  now.setPair(6, d);
  next.setPair(0, nextA);
  next.setPair(2, nextB);
  next.setPair(4, nextC);
  next.setPair(6, nextD);
}

function addOne<T>(end: Sender, user: i32, heard: Reals, nextHeard: Reals): void {
  let now = heard[user];
  let next = nextHeard[user];
  for (let sender = Sender.first; sender !== end; sender = sender.next) {
    const gain = sender.row.get(user, <i32>sizeof<T>());
    now += gain * sender.power;
    next += gain * sender.nextPower;
  }
  heard[user] = now;
  nextHeard[user] = next;
}

function addPanel<T>(end: Sender, user: i32, endUser: i32, heard: Reals, nextHeard: Reals): void {
  for (; user + 8 <= endUser; user += 8) addEight<T>(end, user, heard, nextHeard);
  for (; user < endUser; user++) addOne<T>(end, user, heard, nextHeard);
}

/**
 * heard[user] += Σ power[beam]·gain[beam, user], and likewise `nextHeard` with `nextPower`, for the beams from `beam`
 * up to `endBeam` and the users from `user` up to `endUser`.
 */
export function addBlockInterference(
  gain: Gains,
  width: i32,
  stride: i32,
  beam: i32,
  endBeam: i32,
  user: i32,
  endUser: i32,
  power: Reals,
  nextPower: Reals,
  heard: Reals,
  nextHeard: Reals,
): void {
  for (const rows = panelRows(stride); beam < endBeam; beam += rows) {
    const end = fillPanel(gain, width * stride, beam, min(beam + rows, endBeam), power, nextPower);
    if (end === Sender.first) continue;
    if (width === 8) addPanel<f64>(end, user, endUser, heard, nextHeard);
    else addPanel<f32>(end, user, endUser, heard, nextHeard);
  }
}
