/**
 * The sums of rays of channel/local-scattering.ts. Angles are 32-bit integers, 2³² to the turn, so they wrap by
 * themselves. Their top 12 bits index the tables.
 */
import { fillBits, normalOf } from './keyed';
import { Complexes, Integers, Reals } from './views';

const RAYS = 20;
const PER_RADIAN = 2147483648.0 / Math.PI;

/** One link's rays, two words each: the phase at the first antenna and the step to the next. The last is the direct path. */
const RAY_WORDS = memory.data(8 * (RAYS + 2), 16);

function phasor(phasors: Complexes, angle: i32): v128 {
  return phasors[angle >>> 20];
}

/** Four antennas at a time, their sums held in registers. Up to three spill past the last. */
function sumRays(
  rays: Integers,
  phasors: Complexes,
  antennas: i32,
  direct: v128,
  scattered: v128,
  out: Complexes,
): void {
  const last = rays.from(2 * RAYS);
  for (let first = 0; first < antennas; first += 4) {
    let a = f64x2.splat(0);
    let b = a,
      c = a,
      d = a;
    for (let ray = rays; ray !== last; ray = ray.from(2)) {
      const step = ray[1];
      let phase = ray[0];
      a = f64x2.add(a, phasor(phasors, phase));
      b = f64x2.add(b, phasor(phasors, (phase += step)));
      c = f64x2.add(c, phasor(phasors, (phase += step)));
      d = f64x2.add(d, phasor(phasors, (phase += step)));
      ray[0] = phase + step;
    }
    out[first] = a;
    out[first + 1] = b;
    out[first + 2] = c;
    out[first + 3] = d;
  }
  for (let n = 0; n < antennas; n++) {
    const path = phasor(phasors, last[0] + n * last[1]);
    out[n] = f64x2.add(f64x2.mul(scattered, out[n]), f64x2.mul(direct, path));
  }
}

/**
 * out[user, n] = amplitude[user] × (direct × the direct path + scattered × Σ rays), with room for three more entries.
 * `phasors` holds e^(j·angle), and `raySteps` the step between antennas for a ray from that angle.
 */
export function scatteredFading(
  userKeys: Integers,
  cellKey: Integers,
  firstCounter: i32,
  amplitude: Reals,
  azimuthRad: Reals,
  directStep: Integers,
  users: i32,
  antennas: i32,
  spreadRad: f64,
  direct: f64,
  scattered: f64,
  ziggurat: Reals,
  phasors: Complexes,
  raySteps: Integers,
  out: Complexes,
): void {
  const rays = changetype<Integers>(RAY_WORDS);
  for (let user = 0; user < users; user++) {
    const keyA = userKeys[2 * user] ^ cellKey[0];
    const keyB = userKeys[2 * user + 1] ^ cellKey[1];
    fillBits(keyA, keyB, firstCounter, 2 * RAYS + 1, rays);
    for (let word = 1; word < 2 * RAYS; word += 2) {
      const deviations = inline.always(normalOf(rays[word], keyA ^ keyB, ziggurat));
      const angle = <i32>(<i64>((azimuthRad[user] + spreadRad * deviations) * PER_RADIAN));
      rays[word] = raySteps[angle >>> 20];
    }
    rays[2 * RAYS + 1] = directStep[user];
    sumRays(
      rays,
      phasors,
      antennas,
      f64x2.splat(amplitude[user] * direct),
      f64x2.splat(amplitude[user] * scattered),
      out.from(user * antennas),
    );
  }
}
