/** Operations on the rows of complex matrices. */
import { multiplyAdd, sumOfLanes } from './lanes';
import { Complexes, Integers, Reals } from './views';

/** Re Σ a[n]·conj(b[n]) */
function realProduct(a: Complexes, b: Complexes, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let n = 0; n < length; n++) sum = multiplyAdd(a[n], b[n], sum);
  return sumOfLanes(sum);
}

/** out[i] = Re Σₙ a[i, n]·conj(b[i, n]); with b = a, each row's energy. */
export function rowProjections(a: Complexes, b: Complexes, rows: i32, length: i32, out: Reals): void {
  for (let i = 0; i < rows; i++) out[i] = realProduct(a.from(i * length), b.from(i * length), length);
}

/** Scales each row to unit norm. A row that has none becomes (1, 0, 0, …). */
export function normaliseRows(x: Complexes, rows: i32, length: i32): void {
  for (let i = 0; i < rows; i++) {
    const row = x.from(i * length);
    const energy = realProduct(row, row, length);
    if (energy > 1e-290 && energy < Infinity) {
      const scale = f64x2.splat(1 / Math.sqrt(energy));
      for (let n = 0; n < length; n++) row[n] = f64x2.mul(row[n], scale);
    } else {
      for (let n = 0; n < length; n++) row[n] = f64x2(n === 0 ? 1 : 0, 0);
    }
  }
}

export function copyComplexes(x: Complexes, count: i32, out: Complexes): void {
  for (let i = 0; i < count; i++) out[i] = x[i];
}

/** out[i] = x[indices[i]] */
export function gatherRows(x: Complexes, indices: Integers, rows: i32, length: i32, out: Complexes): void {
  for (let i = 0; i < rows; i++) {
    copyComplexes(x.from(indices[i] * length), length, out.from(i * length));
  }
}

/** out[n, i] = x[i, n] × scales[i]; with `scales` at address 0, a plain transpose. */
export function transpose(x: Complexes, rows: i32, length: i32, scales: Reals, out: Complexes): void {
  for (let i = 0; i < rows; i++) {
    const scale = f64x2.splat(changetype<usize>(scales) ? scales[i] : 1);
    const row = x.from(i * length);
    for (let n = 0; n < length; n++) out[n * rows + i] = f64x2.mul(row[n], scale);
  }
}
