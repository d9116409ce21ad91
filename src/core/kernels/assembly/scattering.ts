/**
 * The sums of rays of channel/scattering.ts. Angles are 32-bit integers, 2³² to the turn, so they wrap by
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

/** Ray r takes its phase from the counter `first` + 2r, and its deviation, a standard normal, from the next. */
function drawRays(keyA: i32, keyB: i32, first: i32, ziggurat: Reals, phases: usize, deviations: Reals): void {
  const bits = changetype<Integers>(STEPS);
  for (let ray = 0; ray < RAYS; ray += 4) {
    v128.store(phases + <usize>(4 * ray), inline.always(fourBits(keyA, keyB, first + 2 * ray)));
    v128.store(<usize>(4 * ray), inline.always(fourBits(keyA, keyB, first + 2 * ray + 1)), STEPS);
  }
  let atEdge = 0;
  for (let ray = 0; ray < RAYS; ray += 2)
    atEdge |= inline.always(twoNormals(bits.from(ray), ziggurat, deviations.from(ray))) << ray;
  for (; atEdge; atEdge &= atEdge - 1)
    deviations[ctz(atEdge)] = normalAtEdge(bits[ctz(atEdge)], keyA ^ keyB, ziggurat);
}

/** Each ray's step along a plain row of ports. */
function stepAlongRow(azimuthRad: f64, spreadRad: f64, raySteps: Integers): void {
  const steps = changetype<Integers>(STEPS);
  const deviations = changetype<Reals>(DEVIATIONS);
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

/** One row of ports: the rays, and a direct path that starts at `phase`. */
function fadeRow(
  phasors: Complexes,
  antennas: i32,
  ofRays: f64,
  ofPath: f64,
  phase: i32,
  step: i32,
  out: Complexes,
): void {
  sumRays(phasors, antennas, out);
  for (let n = 0; n < antennas; n++, phase += step)
    out[n] = multiplyAdd(f64x2.splat(ofPath), phasor(phasors, phase), f64x2.mul(f64x2.splat(ofRays), out[n]));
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
    inline.always(drawRays(keyA, keyB, firstCounter, ziggurat, PHASES, changetype<Reals>(DEVIATIONS)));
    stepAlongRow(azimuthRad[user], spreadRad, raySteps);
    const phase = randomBits(keyA, keyB, firstCounter + 2 * RAYS);
    const gain = amplitude[user];
    fadeRow(phasors, antennas, gain * scattered, gain * direct, phase, directStep[user], channel);
  }
}

/** A second key gives the rays' elevations, and the second polarisation's phases. */
const SECOND_KEY = 0x68e31da4;
/** Per ray, and last for the direct path: each polarisation's phase at the row in hand, and the step to the next row. */
const ROW_PHASES = memory.data(8 * (RAYS + 4), 16);
const ROW_STEPS = memory.data(4 * (RAYS + 1), 16);
const RISES = memory.data(8 * RAYS, 16);

function toAngle(radians: f64): i32 {
  return <i32>(<i64>(radians * PER_RADIAN));
}

/** [cos, sin] to 3e-7: the table's entry, moved along its tangent. Rows far apart would magnify the table's own steps. */
function cosAndSin(phasors: Complexes, radians: f64): v128 {
  const angle = toAngle(radians);
  const entry = phasor(phasors, angle);
  const rest = <f64>((angle & 0xfffff) - 0x80000) / PER_RADIAN;
  return multiplyAdd(v128.shuffle<f64>(entry, entry, 1, 0), f64x2(-rest, rest), entry);
}

/** Sets a ray's step from row to row, and returns its step from column to column. */
function stepOverPanel(phasors: Complexes, ray: i32, azimuthRad: f64, elevationRad: f64, spacing: f64): i32 {
  const sinAzimuth = f64x2.extract_lane(cosAndSin(phasors, azimuthRad), 1);
  const elevation = cosAndSin(phasors, elevationRad);
  changetype<Integers>(ROW_STEPS)[ray] = toAngle(2 * Math.PI * spacing * f64x2.extract_lane(elevation, 1));
  return toAngle(Math.PI * sinAzimuth * f64x2.extract_lane(elevation, 0));
}

/** As `scatteredFading`, for ports indexed column + columns × (row + rows × polarisation). */
export function planarFading(
  userKeys: Integers,
  cellKey: Integers,
  firstCounter: i32,
  amplitude: Reals,
  azimuthRad: Reals,
  elevationRad: Reals,
  users: i32,
  columns: i32,
  rows: i32,
  polarisations: i32,
  spacing: f64,
  azimuthSpreadRad: f64,
  elevationSpreadRad: f64,
  direct: f64,
  scattered: f64,
  ziggurat: Reals,
  phasors: Complexes,
  out: Complexes,
): void {
  const turns = changetype<Reals>(DEVIATIONS);
  const rises = changetype<Reals>(RISES);
  const rowSteps = changetype<Integers>(ROW_STEPS);
  const first = changetype<Integers>(ROW_PHASES);
  const second = first.from(RAYS + 4);
  for (let user = 0; user < users; user++) {
    const keyA = userKeys[2 * user] ^ cellKey[0];
    const keyB = userKeys[2 * user + 1] ^ cellKey[1];
    drawRays(keyA, keyB, firstCounter, ziggurat, changetype<usize>(first), turns);
    drawRays(keyA, keyB ^ SECOND_KEY, firstCounter, ziggurat, changetype<usize>(second), rises);
    first[RAYS] = randomBits(keyA, keyB, firstCounter + 2 * RAYS);
    second[RAYS] = randomBits(keyA, keyB ^ SECOND_KEY, firstCounter + 2 * RAYS);
    for (let ray = 0; ray < RAYS; ray++) {
      const azimuth = azimuthRad[user] + azimuthSpreadRad * turns[ray];
      const elevation = elevationRad[user] + elevationSpreadRad * rises[ray];
      changetype<Integers>(STEPS)[ray] = stepOverPanel(phasors, ray, azimuth, elevation, spacing);
    }
    const directStep = stepOverPanel(phasors, RAYS, azimuthRad[user], elevationRad[user], spacing);
    const gain = amplitude[user];
    for (let row = 0; row < rows * polarisations; row++, out = out.from(columns)) {
      const phases = row < rows ? first : second;
      for (let ray = 0; ray < RAYS; ray++) changetype<Integers>(PHASES)[ray] = phases[ray];
      fadeRow(phasors, columns, gain * scattered, gain * direct, phases[RAYS], directStep, out);
      for (let ray = 0; ray <= RAYS; ray++) phases[ray] += rowSteps[ray];
    }
  }
}
