/** The keyed randomness of channel/random.ts, bit for bit, for kernels that draw many numbers under one key. */
import { Integers, Reals } from './views';

const GOLDEN = 0x9e3779b9;
const LAYERS = 128;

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

function randomBits(keyA: i32, keyB: i32, counter: i32): i32 {
  return mix(mix(keyA + counter * <i32>GOLDEN) ^ keyB);
}

function uniform(keyA: i32, keyB: i32, counter: i32): f64 {
  return (<f64>randomBits(keyA, keyB, counter) + 0.5) * (1.0 / 4294967296.0) + 0.5;
}

/** The bits of the counters from `first` on. `count` is rounded up to a multiple of four. */
export function fillBits(keyA: i32, keyB: i32, first: i32, count: i32, out: Integers): void {
  const counters = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let words = i32x4.add(i32x4.splat(keyA), i32x4.mul(counters, i32x4.splat(<i32>GOLDEN)));
  for (let i = 0; i < count; i += 4) {
    const inner = v128.xor(inline.always(mixFour(words)), i32x4.splat(keyB));
    v128.store(changetype<usize>(out.from(i)), inline.always(mixFour(inner)));
    words = i32x4.add(words, i32x4.splat(4 * <i32>GOLDEN));
  }
}

function across(bits: i32, ziggurat: Reals): f64 {
  return (<f64>(bits >> 7) + 0.5) * (1.0 / 0x1000000) * ziggurat[bits & (LAYERS - 1)];
}

/** The normal variate that `bits` give under the key whose words xor to `key`. `ziggurat` is widths, then heights. */
export function normalOf(bits: i32, key: i32, ziggurat: Reals): f64 {
  const x = across(bits, ziggurat);
  return abs(x) < ziggurat[(bits & (LAYERS - 1)) + 1] ? x : normalAtEdge(bits, key, ziggurat);
}

function normalAtEdge(bits: i32, key: i32, ziggurat: Reals): f64 {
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
