/** What every user hears of one set of beam powers. T is the type of the matrix's entries. */
import { multiplyAdd } from './lanes';
import { fillPanel, panelRows, Sender } from './panel';
import { sumSmallInterference } from './small-interference';
import { Gains, Reals } from './views';

/** heard[user … user + 11] += Σ over the panel of power × gain, the twelve sums held in registers. */
function addTwelve<T>(end: Sender, user: i32, allHeard: Reals): void {
  const width = <i32>sizeof<T>();
  const heard = allHeard.from(user);
  let a = heard.pair(0);
  let b = heard.pair(2);
  let c = heard.pair(4);
  let d = heard.pair(6);
  let e = heard.pair(8);
  let f = heard.pair(10);
  let sender = Sender.first;
  do {
    const row = sender.row.from(user, width);
    const p = sender.powers;
    a = multiplyAdd(row.pair(0, width), p, a);
    b = multiplyAdd(row.pair(2, width), p, b);
    c = multiplyAdd(row.pair(4, width), p, c);
    d = multiplyAdd(row.pair(6, width), p, d);
    e = multiplyAdd(row.pair(8, width), p, e);
    f = multiplyAdd(row.pair(10, width), p, f);
  } while ((sender = sender.next) !== end);
  heard.setPair(0, a);
  heard.setPair(2, b);
  heard.setPair(4, c);
  heard.setPair(6, d);
  heard.setPair(8, e);
  heard.setPair(10, f);
}

function addTwo<T>(end: Sender, user: i32, heard: Reals): void {
  let sum = heard.pair(user);
  for (let sender = Sender.first; sender !== end; sender = sender.next) {
    sum = multiplyAdd(sender.row.pair(user, <i32>sizeof<T>()), sender.powers, sum);
  }
  heard.setPair(user, sum);
}

function addPanel<T>(end: Sender, users: i32, heard: Reals): void {
  let user = 0;
  for (; user + 12 <= users; user += 12) addTwelve<T>(end, user, heard);
  for (; user < users; user += 2) addTwo<T>(end, user, heard);
}

/** Up to this many users, a matrix stays in the core's cache, and listing its senders costs more than it saves. */
const SMALL = 200;

function isSilent(power: Reals, beams: i32): bool {
  for (let beam = 0; beam < beams; beam++) if (power[beam] !== 0) return false;
  return true;
}

/** heard[user] = noise + Σ over beams of power[beam]·gain[beam, user]. `stride` is even. */
export function sumInterference(
  gain: Gains,
  width: i32,
  stride: i32,
  power: Reals,
  beams: i32,
  noise: f64,
  heard: Reals,
): void {
  if (width === 8 && stride >= 12 && stride <= SMALL && !isSilent(power, beams)) {
    sumSmallInterference(changetype<Reals>(gain), stride, power, beams, noise, heard);
    return;
  }
  for (let user = 0; user < stride; user += 2) heard.setPair(user, f64x2.splat(noise));
  for (let beam = 0, rows = panelRows(stride); beam < beams; beam += rows) {
    const end = fillPanel(gain, width * stride, beam, min(beam + rows, beams), power, power);
    if (end === Sender.first) continue;
    if (width === 8) addPanel<f64>(end, stride, heard);
    else addPanel<f32>(end, stride, heard);
  }
}
