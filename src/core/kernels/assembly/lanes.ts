/** Arithmetic on pairs of doubles, also read as complex numbers [re, im]. */

/** Not fused: that takes relaxed SIMD, which Node 20 lacks, and a second build would gain only 3% of a drop's time. */
export function multiplyAdd(a: v128, b: v128, sum: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function firstLane(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

export function sumOfLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** z × (−i) */
function timesMinusI(z: v128): v128 {
  return v128.xor(v128.shuffle<f64>(z, z, 1, 0), f64x2(0, -0.0));
}

/** Σ a·conj(b), from Σ a·Re(b) and Σ a·Im(b). */
export function joinConjugate(byRe: v128, byIm: v128): v128 {
  return f64x2.add(byRe, timesMinusI(byIm));
}

/** Σ a·b, from the same two sums. */
export function join(byRe: v128, byIm: v128): v128 {
  return f64x2.sub(byRe, timesMinusI(byIm));
}

/** b where it is less than a, and else a. Unlike `min` or a comparison, it takes one instruction and no branch. */
export function lesser(a: f64, b: f64): f64 {
  return firstLane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)));
}
