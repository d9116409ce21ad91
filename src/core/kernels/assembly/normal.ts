/** Standard normal variates: the ziggurat of Marsaglia and Tsang (2000) over a SplitMix64 stream. Most take one multiplication. */
import { Reals } from './views';

const LAYERS = 256;
/** Where the tail begins, and the area of each layer, for 256 layers under exp(−x²/2). */
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.00492867323399;
const STREAM_STEP: u64 = 0x9e3779b97f4a7c15;
const PER_2_TO_52 = 1.0 / 4503599627370496.0;

/** Layer i is `widths[i]` wide and lies between the densities `heights[i]` and `heights[i + 1]`. */
const WIDTHS = memory.data(8 * (LAYERS + 1), 16);
const HEIGHTS = memory.data(8 * (LAYERS + 1), 16);
/** Each layer's width over 2⁵², the step between the places that a draw can take in it. */
const STEPS = memory.data(8 * LAYERS, 16);

function buildLayers(): void {
  const widths = changetype<Reals>(WIDTHS);
  const heights = changetype<Reals>(HEIGHTS);
  widths[1] = TAIL_START;
  heights[1] = Math.exp(-0.5 * TAIL_START * TAIL_START);
  widths[0] = LAYER_AREA / heights[1];
  for (let layer = 2; layer < LAYERS; layer++) {
    heights[layer] = heights[layer - 1] + LAYER_AREA / widths[layer - 1];
    widths[layer] = Math.sqrt(-2 * Math.log(heights[layer]));
  }
  heights[LAYERS] = 1;
  for (let layer = 0; layer < LAYERS; layer++) changetype<Reals>(STEPS)[layer] = widths[layer] * PER_2_TO_52;
}
buildLayers();

export function mix(state: u64): u64 {
  state = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  state = (state ^ (state >> 27)) * 0x94d049bb133111eb;
  return state ^ (state >> 31);
}

function uniform(bits: u64): f64 {
  return (<f64>(<i64>(bits >> 12)) + 0.5) * PER_2_TO_52;
}

/** The low 8 bits choose the layer. This is its place in a table, in bytes. */
function layerOffset(bits: u64): usize {
  return (<usize>bits & (LAYERS - 1)) << 3;
}

/** A point across that layer: the high 53 bits give the place and sign. */
function candidate(bits: u64): f64 {
  return <f64>(<i64>bits >> 11) * load<f64>(layerOffset(bits), STEPS);
}

/** The 1.5% of draws that miss their layer's core. They go on in a stream of their own. */
function settle(bits: u64): f64 {
  const heights = changetype<Reals>(HEIGHTS);
  let state = bits;
  while (true) {
    const layer = <i32>bits & (LAYERS - 1);
    const x = candidate(bits);
    if (abs(x) < changetype<Reals>(WIDTHS)[layer + 1]) return x;
    if (layer === 0) return copysign(tail(state), x);
    const height =
      heights[layer] + uniform(mix((state += STREAM_STEP))) * (heights[layer + 1] - heights[layer]);
    if (height < Math.exp(-0.5 * x * x)) return x;
    bits = mix((state += STREAM_STEP));
  }
}

function tail(state: u64): f64 {
  while (true) {
    const beyond = -Math.log(uniform(mix((state += STREAM_STEP)))) / TAIL_START;
    if (-2 * Math.log(uniform(mix((state += STREAM_STEP)))) > beyond * beyond) return TAIL_START + beyond;
  }
}

/** The first `count` variates of the stream `key`, each times `scale`. */
export function fillNormals(key: u64, scale: f64, count: i32, out: Reals): void {
  for (const end = out.from(count); out !== end; out = out.from(1)) {
    // The inner loop calls nothing, so its values stay in registers.
    while (true) {
      const bits = inline.always(mix((key += STREAM_STEP)));
      const x = inline.always(candidate(bits));
      if (abs(x) >= load<f64>(layerOffset(bits), WIDTHS + 8)) break;
      out[0] = x * scale;
      if ((out = out.from(1)) === end) return;
    }
    out[0] = settle(mix(key)) * scale;
  }
}
