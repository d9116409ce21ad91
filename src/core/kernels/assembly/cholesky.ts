/** Solves (X·Xᴴ + ridge·I)·Y = B for Hermitian positive definite systems, without forming an inverse. */
import { firstLane, join, joinConjugate, multiplyAdd } from './lanes';
import { Complexes } from './views';

/**
 * Replaces the lower triangle of A (size, size) by L with L·Lᴴ = A + ridge·I, the diagonal held as reciprocals.
 * Returns false when a pivot falls to `leastPivot` times its diagonal entry: A is then too near singular.
 */
export function choleskyFactor(a: Complexes, size: i32, ridge: f64, leastPivot: f64): bool {
  for (let j = 0; j < size; j++) {
    const pivotRow = a.from(j * size);
    let reciprocal = f64x2.splat(0);
    for (let i = j; i < size; i++) {
      const row = a.from(i * size);
      let byRe = f64x2.splat(0);
      let byIm = byRe;
      for (let k = 0; k < j; k++) {
        byRe = multiplyAdd(row[k], pivotRow.re(k), byRe);
        byIm = multiplyAdd(row[k], pivotRow.im(k), byIm);
      }
      const rest = f64x2.sub(row[j], joinConjugate(byRe, byIm));
      if (i > j) {
        row[j] = f64x2.mul(rest, reciprocal);
        continue;
      }
      const pivot = firstLane(rest) + ridge;
      if (!(pivot > leastPivot * (firstLane(row[j]) + ridge))) return false;
      row[j] = reciprocal = f64x2.splat(1 / Math.sqrt(pivot));
    }
  }
  return true;
}

function reduce(value: v128, byRe: v128, byIm: v128, conjugate: bool, reciprocal: v128): v128 {
  return f64x2.mul(f64x2.sub(value, conjugate ? joinConjugate(byRe, byIm) : join(byRe, byIm)), reciprocal);
}

/** Row i of B ← (itself − Σ over k in [first, end) of c[k]·row k) × c[i], where c[k] = factors[k·step]. */
function substitute(
  factors: Complexes,
  step: i32,
  conjugate: bool,
  i: i32,
  first: i32,
  end: i32,
  b: Complexes,
  length: i32,
): void {
  const row = b.from(i * length);
  const reciprocal = factors[i * step];
  let n = 0;
  for (; n + 4 <= length; n += 4) {
    let re0 = f64x2.splat(0);
    let im0 = re0,
      re1 = re0,
      im1 = re0,
      re2 = re0,
      im2 = re0,
      re3 = re0,
      im3 = re0;
    let factor = factors.from(first * step);
    let other = b.from(first * length + n);
    for (let k = first; k < end; k++, factor = factor.from(step), other = other.from(length)) {
      const re = factor.re(0);
      const im = factor.im(0);
      re0 = multiplyAdd(other[0], re, re0);
      im0 = multiplyAdd(other[0], im, im0);
      re1 = multiplyAdd(other[1], re, re1);
      im1 = multiplyAdd(other[1], im, im1);
      re2 = multiplyAdd(other[2], re, re2);
      im2 = multiplyAdd(other[2], im, im2);
      re3 = multiplyAdd(other[3], re, re3);
      im3 = multiplyAdd(other[3], im, im3);
    }
    row[n] = inline.always(reduce(row[n], re0, im0, conjugate, reciprocal));
    row[n + 1] = inline.always(reduce(row[n + 1], re1, im1, conjugate, reciprocal));
    row[n + 2] = inline.always(reduce(row[n + 2], re2, im2, conjugate, reciprocal));
    row[n + 3] = inline.always(reduce(row[n + 3], re3, im3, conjugate, reciprocal));
  }
  for (; n < length; n += 2) {
    const n1 = min(n + 1, length - 1);
    let re0 = f64x2.splat(0);
    let im0 = re0,
      re1 = re0,
      im1 = re0;
    let factor = factors.from(first * step);
    let other = b.from(first * length);
    for (let k = first; k < end; k++) {
      re0 = multiplyAdd(other[n], factor.re(0), re0);
      im0 = multiplyAdd(other[n], factor.im(0), im0);
      re1 = multiplyAdd(other[n1], factor.re(0), re1);
      im1 = multiplyAdd(other[n1], factor.im(0), im1);
      factor = factor.from(step);
      other = other.from(length);
    }
    const second = inline.always(reduce(row[n1], re1, im1, conjugate, reciprocal));
    row[n] = inline.always(reduce(row[n], re0, im0, conjugate, reciprocal));
    row[n1] = second;
  }
}

/** B (size, length) ← conj(L·Lᴴ)⁻¹·B. With L from `conjugateGram` of X, that is (X·Xᴴ + ridge·I)⁻¹·B. */
export function choleskySolve(l: Complexes, size: i32, b: Complexes, length: i32): void {
  for (let i = 0; i < size; i++) inline.always(substitute(l.from(i * size), 1, true, i, 0, i, b, length));
  for (let i = size - 1; i >= 0; i--)
    inline.always(substitute(l.from(i), size, false, i, i + 1, size, b, length));
}
