import { multiplyAdd } from './lanes';
import { fillNormals, mix } from './normal';
import { Complexes, Integers, Reals } from './views';

const FADING_STREAM: u64 = 1;
const SHADOWING_STREAM: u64 = 2;
const OCTAVES_PER_DB = Math.LN10 / Math.LN2 / 20;

function keyAt(keys: Integers, index: i32): u64 {
  return ((<u64>keys[2 * index]) << 32) | <u64>(<u32>keys[2 * index + 1]);
}

function streamKey(cellKey: Integers, stream: u64): u64 {
  return mix(keyAt(cellKey, 0) + stream) * 3;
}

function linkKey(userKeys: Integers, user: i32, stream: u64): u64 {
  return mix(mix(keyAt(userKeys, user)) + stream);
}

/** out[user, n] = amplitude[user] × a complex normal of unit power. */
export function rayleighFading(
  userKeys: Integers,
  cellKey: Integers,
  amplitude: Reals,
  users: i32,
  antennas: i32,
  out: Reals,
): void {
  const stream = streamKey(cellKey, FADING_STREAM);
  for (let user = 0; user < users; user++) {
    const key = linkKey(userKeys, user, stream);
    fillNormals(key, amplitude[user] * Math.SQRT1_2, 2 * antennas, out.from(2 * antennas * user));
  }
}

/** Adding this rounds to a whole number, and leaves it in the low bits with the exponent's bias. */
const ROUNDER = 6755399441055744.0 + 1023;
/** Read from memory, these cost one instruction each, where a constant in the code costs three. */
const CONSTANTS = memory.data<f64>([
  ROUNDER,
  Math.LN2 / 4,
  1.0 / 40320,
  1.0 / 5040,
  1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  1.0 / 6,
  0.5,
  1,
]);

function constant(index: i32): v128 {
  return v128.load64_splat(CONSTANTS + 8 * index);
}

/** 2^x in both lanes, for |x| < 1000, to 1e-14: a power of two times a Taylor series, squared twice. */
function exp2(x: v128): v128 {
  const shifted = f64x2.add(x, constant(0));
  const t = f64x2.mul(f64x2.sub(x, f64x2.sub(shifted, constant(0))), constant(1));
  let sum = multiplyAdd(t, constant(2), constant(3));
  sum = multiplyAdd(t, sum, constant(4));
  sum = multiplyAdd(t, sum, constant(5));
  sum = multiplyAdd(t, sum, constant(6));
  sum = multiplyAdd(t, sum, constant(7));
  sum = multiplyAdd(t, sum, constant(8));
  sum = multiplyAdd(t, sum, constant(9));
  sum = multiplyAdd(t, sum, constant(9));
  sum = f64x2.mul(sum, sum);
  return f64x2.mul(f64x2.mul(sum, sum), i64x2.shl(shifted, 52));
}

/** values[i] ← 2^values[i]. An odd count spills into one more element. */
export function raiseTwo(values: Reals, count: i32): void {
  for (let i = 0; i < count; i += 2) values.setPair(i, exp2(values.pair(i)));
}

/** Gives each antenna of each link its own log-normal shadowing. `scratch` holds users × antennas + 1. */
export function shadowAntennas(
  userKeys: Integers,
  cellKey: Integers,
  deviationDb: Reals,
  users: i32,
  antennas: i32,
  scratch: Reals,
  channels: Complexes,
): void {
  const stream = streamKey(cellKey, SHADOWING_STREAM);
  for (let user = 0; user < users; user++) {
    const key = linkKey(userKeys, user, stream);
    fillNormals(key, deviationDb[user] * OCTAVES_PER_DB, antennas, scratch.from(antennas * user));
  }
  const count = users * antennas;
  raiseTwo(scratch, count);
  for (let i = 0; i < count; i++) channels[i] = f64x2.mul(channels[i], f64x2.splat(scratch[i]));
}
