/**
 * Keyed randomness. A number is a pure function of a key (two 32-bit words) and a counter, so nothing depends on
 * the order of draws. Keys come from ids, the seed and the drop; saved runs replay only while this file's
 * arithmetic stays as it is.
 */

/** What each counter of a user's key or a link's key is spent on. */
export const DRAW = {
  indoor: 0,
  floor: 1,
  wallType: 2,
  wallLoss: 3,
  depth: 4,
  secondDepth: 5,
  shadowing: 6,
  lineOfSight: 7,
  clutter: 8,
  floors: 9,
  earshot: 10,
  /** This and every later counter: a user's position, or a link's rays. */
  sequence: 16,
} as const;

const GOLDEN = 0x9e3779b9 | 0;

/** Chris Wellons's lowbias32: a one-to-one scramble of a word. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  word = Math.imul(word ^ (word >>> 15), 0x846ca68b);
  return word ^ (word >>> 16);
}

/** 32 random bits, as a signed integer. */
export function randomBits(keyA: number, keyB: number, counter: number): number {
  return mix(mix((keyA + Math.imul(counter, GOLDEN)) | 0) ^ keyB);
}

/** Uniform between 0 and 1, both excluded. */
export function uniform(keyA: number, keyB: number, counter: number): number {
  return (randomBits(keyA, keyB, counter) + 0.5) * 2 ** -32 + 0.5;
}

/** Two words per id. `kind` keeps apart a user, a site and a cell that have the same id. */
export function keysOfIds(kind: 'user' | 'site' | 'cell', ids: string[]): Int32Array {
  const keys = new Int32Array(2 * ids.length);
  ids.forEach((id, index) => {
    const text = `${kind} ${id}`;
    let [a, b] = [1, 2];
    for (let at = 0; at < text.length; at++) {
      a = randomBits(a, b, text.charCodeAt(at));
      b = randomBits(b, a, at);
    }
    keys[2 * index] = a;
    keys[2 * index + 1] = b;
  });
  return keys;
}

/** The keys that `keys` become in one drop. */
export function keysInDrop(keys: Int32Array, seed: number, drop: number): Int32Array {
  const dropA = randomBits(seed | 0, GOLDEN, drop);
  const dropB = randomBits(drop | 0, dropA, seed);
  const mixed = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at += 2) {
    mixed[at] = randomBits(keys[at] ^ dropA, keys[at + 1], dropB);
    mixed[at + 1] = randomBits(keys[at + 1] ^ dropB, mixed[at], dropA);
  }
  return mixed;
}

// The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under exp(−x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (x: number): number => Math.exp(-0.5 * x * x);

const WIDTH = new Float64Array(LAYERS + 1);
WIDTH[0] = LAYER_AREA / bell(TAIL_START);
WIDTH[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  WIDTH[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTH[layer - 1] + bell(WIDTH[layer - 1])));
}
const HEIGHT = WIDTH.map(bell);
/** For kernels/assembly/keyed.ts, which draws the same numbers. */
export const ZIGGURAT = Float64Array.of(...WIDTH, ...HEIGHT);

/** The low 7 bits choose the layer; the other 25 give a signed place across it. */
const across = (bits: number): number => ((bits >> 7) + 0.5) * (1 / 0x1000000) * WIDTH[bits & 127];

/** Standard normal. */
export function normal(keyA: number, keyB: number, counter: number): number {
  const bits = randomBits(keyA, keyB, counter);
  const x = across(bits);
  return Math.abs(x) < WIDTH[(bits & 127) + 1] ? x : normalAtEdge(bits, keyA ^ keyB);
}

/** The 3% of draws that land on a layer's ragged end, or in the tail. They go on under a key of their own. */
function normalAtEdge(bits: number, key: number): number {
  const layer = bits & 127;
  const x = across(bits);
  if (layer > 0) {
    const height = HEIGHT[layer] + uniform(bits, key, 0) * (HEIGHT[layer + 1] - HEIGHT[layer]);
    return height < bell(x) ? x : normal(bits, key, 1);
  }
  for (let counter = 0; ; counter += 2) {
    const beyond = -Math.log(uniform(bits, key, counter)) / TAIL_START;
    if (-2 * Math.log(uniform(bits, key, counter + 1)) > beyond * beyond) {
      return Math.sign(x) * (TAIL_START + beyond);
    }
  }
}
