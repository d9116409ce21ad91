/** The angles and gains of channel/antenna.ts for many links at once, in pairs and without branches. All are good to 1e-11. */
import { multiplyAdd } from './lanes';
import { Reals } from './views';

/** Polynomials in x², lowest power first: Chebyshev interpolants of atan(x) / x up to tan(π / 8), and of sin(πx) / x up to ½. */
const ARCTANGENT = memory.data<f64>([
  0.9999999999992443, -0.3333333327690751, 0.19999993052524337, -0.14285386526253768, 0.1110345656578799,
  -0.08992550792948796, 0.06974191676355543, -0.037655047901654984,
]);
const SINE = memory.data<f64>([
  3.1415926535897913, -5.167712780049489, 2.5501640398458676, -0.5992645285082858, 0.08214587587735878,
  -0.00737035052588908, 0.0004659553524106741, -2.1105632185935974e-5,
]);
/** The series of ln((1 + x) / (1 − x)) / x. */
const LOGARITHM = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15]);

const DEGREES = 180 / Math.PI;
const TINY = 1e-300;
const DEEPEST_NULL = 1e-6;

function twoTerms(x: v128, terms: usize): v128 {
  return multiplyAdd(x, v128.load64_splat(terms, 8), v128.load64_splat(terms));
}

/** x times a polynomial in x², by Estrin's scheme, whose steps do not wait for each other. */
function oddSeries(x: v128, terms: usize): v128 {
  const second = f64x2.mul(x, x);
  const fourth = f64x2.mul(second, second);
  const low = multiplyAdd(fourth, twoTerms(second, terms + 16), twoTerms(second, terms));
  const high = multiplyAdd(fourth, twoTerms(second, terms + 48), twoTerms(second, terms + 32));
  return f64x2.mul(x, multiplyAdd(f64x2.mul(fourth, fourth), high, low));
}

function atan2Deg(y: v128, x: v128): v128 {
  const across = f64x2.abs(y);
  const along = f64x2.abs(x);
  const least = f64x2.pmin(across, along);
  const most = f64x2.pmax(f64x2.pmax(across, along), f64x2.splat(TINY));
  // atan(a / b) = 45° + atan((a − b) / (a + b))
  const isWide = f64x2.gt(least, f64x2.mul(most, f64x2.splat(Math.SQRT2 - 1)));
  const ratio = f64x2.div(f64x2.sub(least, v128.and(isWide, most)), f64x2.add(most, v128.and(isWide, least)));
  const rest = inline.always(oddSeries(ratio, ARCTANGENT));
  const octant = multiplyAdd(rest, f64x2.splat(DEGREES), v128.and(isWide, f64x2.splat(45)));
  const quadrant = f64x2.abs(f64x2.sub(v128.and(f64x2.gt(across, along), f64x2.splat(90)), octant));
  const half = f64x2.abs(f64x2.sub(v128.and(f64x2.lt(x, f64x2.splat(0)), f64x2.splat(180)), quadrant));
  return v128.or(half, v128.xor(y, across));
}

/** sin(πx), but for its sign. */
function sineOfHalfTurns(x: v128): v128 {
  return inline.always(oddSeries(f64x2.sub(x, f64x2.nearest(x)), SINE));
}

/** Splits x into a power of two and a factor from √½ to √2. */
function decibels(x: v128): v128 {
  const octaves = i64x2.shr_u(f64x2.mul(x, f64x2.splat(Math.SQRT2)), 52);
  const power = i64x2.shl(octaves, 52);
  const exponent = f64x2.sub(v128.or(octaves, f64x2.splat(4503599627370496)), f64x2.splat(4503599627371519));
  const rest = inline.always(oddSeries(f64x2.div(f64x2.sub(x, power), f64x2.add(x, power)), LOGARITHM));
  return f64x2.mul(multiplyAdd(exponent, f64x2.splat(Math.LN2), rest), f64x2.splat(10 / Math.LN10));
}

/** From where each user lies in its panel's frame. An odd count spills into one more element. */
export function panelAngles(
  forward: Reals,
  right: Reals,
  down: Reals,
  count: i32,
  azimuthDeg: Reals,
  depressionDeg: Reals,
): void {
  for (let i = 0; i < count; i += 2) {
    const ahead = forward.pair(i);
    const aside = right.pair(i);
    const level = f64x2.sqrt(multiplyAdd(ahead, ahead, f64x2.mul(aside, aside)));
    azimuthDeg.setPair(i, inline.always(atan2Deg(aside, ahead)));
    depressionDeg.setPair(i, inline.always(atan2Deg(down.pair(i), level)));
  }
}

/** Of stacks of TR 38.901 elements. */
export function stackGains(
  azimuthDeg: Reals,
  depressionDeg: Reals,
  elements: Reals,
  spacing: Reals,
  sinTilt: Reals,
  count: i32,
  gainDbi: Reals,
): void {
  for (let i = 0; i < count; i += 2) {
    const sine = inline.always(oddSeries(f64x2.mul(depressionDeg.pair(i), f64x2.splat(1.0 / 180)), SINE));
    gainDbi.setPair(i, f64x2.mul(spacing.pair(i), f64x2.sub(sine, sinTilt.pair(i))));
  }
  for (let i = 0; i < count; i += 2) {
    const stack = elements.pair(i);
    const turns = gainDbi.pair(i);
    const offLobe = f64x2.pmax(f64x2.abs(f64x2.sub(turns, f64x2.nearest(turns))), f64x2.splat(1e-12));
    const one = inline.always(oddSeries(offLobe, SINE));
    const all = inline.always(sineOfHalfTurns(f64x2.mul(stack, offLobe)));
    gainDbi.setPair(i, f64x2.div(f64x2.mul(all, all), f64x2.mul(stack, f64x2.mul(one, one))));
  }
  for (let i = 0; i < count; i += 2) {
    const azimuth = azimuthDeg.pair(i);
    const depression = depressionDeg.pair(i);
    const squared = multiplyAdd(azimuth, azimuth, f64x2.mul(depression, depression));
    const lossDb = f64x2.pmin(f64x2.mul(squared, f64x2.splat(12.0 / (65 * 65))), f64x2.splat(30));
    const stackDb = inline.always(decibels(f64x2.pmax(gainDbi.pair(i), f64x2.splat(DEEPEST_NULL))));
    gainDbi.setPair(i, f64x2.add(f64x2.sub(f64x2.splat(8), lossDb), stackDb));
  }
}
