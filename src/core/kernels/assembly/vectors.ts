/** Operations on real vectors. */
import { multiplyAdd, sumOfLanes } from './lanes';
import { Reals } from './views';

/** Whether |next − previous| ≤ tolerance × next everywhere. */
export function agree(previous: Reals, next: Reals, count: i32, tolerance: f64): bool {
  for (let i = 0; i < count; i++) if (!(abs(next[i] - previous[i]) <= tolerance * next[i])) return false;
  return true;
}

/** `count` is even, here and below. */
export function dot(a: Reals, b: Reals, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) sum = multiplyAdd(a.pair(i), b.pair(i), sum);
  return sumOfLanes(sum);
}

/** y ← y + scale·x */
export function addScaled(y: Reals, x: Reals, scale: f64, count: i32): void {
  const scales = f64x2.splat(scale);
  for (let i = 0; i < count; i += 2) y.setPair(i, multiplyAdd(x.pair(i), scales, y.pair(i)));
}

/**
 * One Gram-Schmidt step: makes row `row` of `basis` (rows of `count`) orthonormal to the rows before it.
 * Writes the parts removed to parts[0 … row − 1], and the norm that was left to parts[row].
 */
export function orthonormalise(basis: Reals, row: i32, count: i32, parts: Reals): void {
  const vector = basis.from(row * count);
  // Taking one part out and measuring the next share a pass. After the last row comes the vector itself.
  let part = dot(vector, basis, count);
  for (let k = 0; k < row; k++) {
    parts[k] = part;
    const scales = f64x2.splat(-part);
    const other = basis.from(k * count);
    const next = other.from(count);
    let sum = f64x2.splat(0);
    for (let i = 0; i < count; i += 2) {
      const rest = multiplyAdd(other.pair(i), scales, vector.pair(i));
      vector.setPair(i, rest);
      sum = multiplyAdd(rest, next.pair(i), sum);
    }
    part = sumOfLanes(sum);
  }
  const norm = Math.sqrt(part);
  parts[row] = norm;
  const scales = f64x2.splat(norm > 0 ? 1 / norm : 0);
  for (let i = 0; i < count; i += 2) vector.setPair(i, f64x2.mul(vector.pair(i), scales));
}

/** out = a × b, entry by entry. An odd count spills into one more element, here and below. */
export function multiplyEach(a: Reals, b: Reals, count: i32, out: Reals): void {
  for (let i = 0; i < count; i += 2) out.setPair(i, f64x2.mul(a.pair(i), b.pair(i)));
}

/** out = a − b / scale, and 0 where the scale is not positive. */
export function subtractOver(a: Reals, b: Reals, scale: Reals, count: i32, out: Reals): void {
  for (let i = 0; i < count; i += 2) {
    const rest = f64x2.sub(a.pair(i), f64x2.div(b.pair(i), scale.pair(i)));
    out.setPair(i, v128.and(rest, f64x2.gt(scale.pair(i), f64x2.splat(0))));
  }
}
