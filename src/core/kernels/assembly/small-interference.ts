/** The interference sums of a matrix in double precision that stays in the core's cache, taken over all beams at once. */
import { multiplyAdd } from './lanes';
import { Reals } from './views';

/** The sums of the first 12 users, or with `wide` 24, which takes nearly all the registers there are. */
function sumColumns(
  gain: Reals,
  stride: i32,
  power: Reals,
  beams: i32,
  noise: f64,
  heard: Reals,
  wide: bool,
): void {
  let a = f64x2.splat(noise);
  // prettier-ignore
  let b = a, c = a, d = a, e = a, f = a, g = a, h = a, i = a, j = a, k = a, l = a;
  for (const end = power.from(beams); power !== end; power = power.from(1), gain = gain.from(stride)) {
    const p = v128.load64_splat(changetype<usize>(power));
    a = multiplyAdd(gain.pair(0), p, a);
    b = multiplyAdd(gain.pair(2), p, b);
    c = multiplyAdd(gain.pair(4), p, c);
    d = multiplyAdd(gain.pair(6), p, d);
    e = multiplyAdd(gain.pair(8), p, e);
    f = multiplyAdd(gain.pair(10), p, f);
    if (!wide) continue;
    g = multiplyAdd(gain.pair(12), p, g);
    h = multiplyAdd(gain.pair(14), p, h);
    i = multiplyAdd(gain.pair(16), p, i);
    j = multiplyAdd(gain.pair(18), p, j);
    k = multiplyAdd(gain.pair(20), p, k);
    l = multiplyAdd(gain.pair(22), p, l);
  }
  heard.setPair(0, a);
  heard.setPair(2, b);
  heard.setPair(4, c);
  heard.setPair(6, d);
  heard.setPair(8, e);
  heard.setPair(10, f);
  if (!wide) return;
  heard.setPair(12, g);
  heard.setPair(14, h);
  heard.setPair(16, i);
  heard.setPair(18, j);
  heard.setPair(20, k);
  heard.setPair(22, l);
}

/** As `sumInterference`, for a `stride` of 12 or more. The last twelve users may overlap those before. */
export function sumSmallInterference(
  gain: Reals,
  stride: i32,
  power: Reals,
  beams: i32,
  noise: f64,
  heard: Reals,
): void {
  let done = 0;
  for (; done + 24 <= stride; done += 24)
    inline.always(sumColumns(gain.from(done), stride, power, beams, noise, heard.from(done), true));
  for (; done < stride; done += 12) {
    const user = min(done, stride - 12);
    inline.always(sumColumns(gain.from(user), stride, power, beams, noise, heard.from(user), false));
  }
}
