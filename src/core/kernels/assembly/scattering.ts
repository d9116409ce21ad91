/**
 * The sums of rays of channel/local-scattering.ts. Angles are 32-bit integers, 2³² to the turn, so they wrap by
 * themselves. Their top 12 bits index the tables.
 */
import { fourBits, normalAtEdge, randomBits, twoNormals } from './keyed';
import { multiplyAdd } from './lanes';
import { Complexes, Integers, Reals } from './views';

const RAYS = 20;
const PER_RADIAN = 2147483648.0 / Math.PI;

/** Per ray of one link: its phase at the antenna in hand, its step to the next, and the draw that gave that. */
const PHASES = memory.data(4 * RAYS, 16);
const STEPS = memory.data(4 * RAYS, 16);
const DEVIATIONS = memory.data(8 * RAYS, 16);
/** Adding this to a whole number leaves it in the low bits. */
const ROUNDER = 6755399441055744.0;

/** Ray r takes its phase from the counter `first` + 2r, and its angle from the next. */
function drawRays(
  keyA: i32,
  keyB: i32,
  first: i32,
  azimuthRad: f64,
  spreadRad: f64,
  ziggurat: Reals,
  raySteps: Integers,
): void {
  const steps = changetype<Integers>(STEPS);
  const deviations = changetype<Reals>(DEVIATIONS);
  for (let ray = 0; ray < RAYS; ray += 4) {
    v128.store(<usize>(4 * ray), inline.always(fourBits(keyA, keyB, first + 2 * ray)), PHASES);
    v128.store(<usize>(4 * ray), inline.always(fourBits(keyA, keyB, first + 2 * ray + 1)), STEPS);
  }
  let atEdge = 0;
  for (let ray = 0; ray < RAYS; ray += 2)
    atEdge |= inline.always(twoNormals(steps.from(ray), ziggurat, deviations.from(ray))) << ray;
  for (; atEdge; atEdge &= atEdge - 1)
    deviations[ctz(atEdge)] = normalAtEdge(steps[ctz(atEdge)], keyA ^ keyB, ziggurat);
  const azimuths = f64x2.splat(azimuthRad);
  const spreads = f64x2.splat(spreadRad);
  for (let ray = 0; ray < RAYS; ray += 2) {
    const turns = f64x2.mul(multiplyAdd(spreads, deviations.pair(ray), azimuths), f64x2.splat(PER_RADIAN));
    const entries = i32x4.shr_u(f64x2.add(f64x2.trunc(turns), f64x2.splat(ROUNDER)), 20);
    steps[ray] = raySteps[i32x4.extract_lane(entries, 0)];
    steps[ray + 1] = raySteps[i32x4.extract_lane(entries, 2)];
  }
}

function phasor(phasors: Complexes, angle: i32): v128 {
  return phasors[angle >>> 20];
}

/** Four antennas at a time, their sums held in registers. Up to three spill past the last. */
function sumRays(phasors: Complexes, antennas: i32, out: Complexes): void {
  for (let first = 0; first < antennas; first += 4) {
    let a = f64x2.splat(0);
    let b = a,
      c = a,
      d = a;
    for (let at: usize = 0; at < 4 * RAYS; at += 4) {
      const step = load<i32>(at, STEPS);
      let phase = load<i32>(at, PHASES);
      a = f64x2.add(a, phasor(phasors, phase));
      b = f64x2.add(b, phasor(phasors, (phase += step)));
      c = f64x2.add(c, phasor(phasors, (phase += step)));
      d = f64x2.add(d, phasor(phasors, (phase += step)));
      store<i32>(at, phase + step, PHASES);
    }
    out[first] = a;
    out[first + 1] = b;
    out[first + 2] = c;
    out[first + 3] = d;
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
  for (let user = 0; user < users; user++) {
    const keyA = userKeys[2 * user] ^ cellKey[0];
    const keyB = userKeys[2 * user + 1] ^ cellKey[1];
    const channel = out.from(user * antennas);
    drawRays(keyA, keyB, firstCounter, azimuthRad[user], spreadRad, ziggurat, raySteps);
    sumRays(phasors, antennas, channel);
    const ofRays = f64x2.splat(amplitude[user] * scattered);
    const ofPath = f64x2.splat(amplitude[user] * direct);
    let phase = randomBits(keyA, keyB, firstCounter + 2 * RAYS);
    for (let n = 0; n < antennas; n++, phase += directStep[user])
      channel[n] = multiplyAdd(ofPath, phasor(phasors, phase), f64x2.mul(ofRays, channel[n]));
  }
}
