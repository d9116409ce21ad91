/** The keyed randomness of channel/random.ts, bit for bit, for kernels that draw many numbers under one key. */
import { Integers, Reals } from './views';

const GOLDEN = 0x9e3779b9;
const LAYERS = 128;
const HALF_AND_STEP = memory.data<f64>([0.5, 1.0 / 0x1000000]);

function mix(word: i32): i32 {
  word = (word ^ (word >>> 16)) * 0x7feb352d;
  word = (word ^ (word >>> 15)) * <i32>0x846ca68b;
  return word ^ (word >>> 16);
}

function mixFour(words: v128): v128 {
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x7feb352d));
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 15)), i32x4.splat(<i32>0x846ca68b));
  return v128.xor(words, i32x4.shr_u(words, 16));
}

export function randomBits(keyA: i32, keyB: i32, counter: i32): i32 {
  return mix(mix(keyA + counter * <i32>GOLDEN) ^ keyB);
}

function uniform(keyA: i32, keyB: i32, counter: i32): f64 {
  return (<f64>randomBits(keyA, keyB, counter) + 0.5) * (1.0 / 4294967296.0) + 0.5;
}

/** The bits of the counters `first`, `first` + 2, `first` + 4 and `first` + 6. */
export function fourBits(keyA: i32, keyB: i32, first: i32): v128 {
  const steps = i32x4(0, 2 * <i32>GOLDEN, 4 * <i32>GOLDEN, 6 * <i32>GOLDEN);
  const words = i32x4.add(i32x4.splat(keyA + first * <i32>GOLDEN), steps);
  return inline.always(mixFour(v128.xor(inline.always(mixFour(words)), i32x4.splat(keyB))));
}

/**
 * Stores the normal variates of the two words at `bits`, if they lie in their layers' cores. Returns a mask of those that
 * do not, which `normalAtEdge` must give. `ziggurat` holds the layers' widths, then their heights.
 */
export function twoNormals(bits: Integers, ziggurat: Reals, out: Reals): i32 {
  const first = ziggurat.pair(bits[0] & (LAYERS - 1));
  const second = ziggurat.pair(bits[1] & (LAYERS - 1));
  const places = f64x2.convert_low_i32x4_s(i32x4.shr_s(v128.load64_zero(changetype<usize>(bits)), 7));
  const shares = f64x2.mul(
    f64x2.add(places, v128.load64_splat(HALF_AND_STEP)),
    v128.load64_splat(HALF_AND_STEP, 8),
  );
  const x = f64x2.mul(shares, v128.shuffle<f64>(first, second, 0, 2));
  out.setPair(0, x);
  return i64x2.bitmask(f64x2.ge(f64x2.abs(x), v128.shuffle<f64>(first, second, 1, 3)));
}

function across(bits: i32, ziggurat: Reals): f64 {
  return (<f64>(bits >> 7) + 0.5) * (1.0 / 0x1000000) * ziggurat[bits & (LAYERS - 1)];
}

function normalOf(bits: i32, key: i32, ziggurat: Reals): f64 {
  const x = across(bits, ziggurat);
  return abs(x) < ziggurat[(bits & (LAYERS - 1)) + 1] ? x : normalAtEdge(bits, key, ziggurat);
}

/** `key` is the xor of the key's two words. */
export function normalAtEdge(bits: i32, key: i32, ziggurat: Reals): f64 {
  const layer = bits & (LAYERS - 1);
  const x = across(bits, ziggurat);
  if (layer > 0) {
    const heights = ziggurat.from(LAYERS + 1);
    const height = heights[layer] + uniform(bits, key, 0) * (heights[layer + 1] - heights[layer]);
    return height < Math.exp(-0.5 * x * x) ? x : normalOf(randomBits(bits, key, 1), bits ^ key, ziggurat);
  }
  const tailStart = ziggurat[1];
  let counter = 0;
  while (true) {
    const beyond = -Math.log(uniform(bits, key, counter)) / tailStart;
    if (-2 * Math.log(uniform(bits, key, counter + 1)) > beyond * beyond)
      return copysign(tailStart + beyond, x);
    counter += 2;
  }
}
