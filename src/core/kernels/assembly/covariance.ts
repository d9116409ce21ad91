/** A weighted sum of outer products over many rows, which are read once. */
import { joinConjugate, multiplyAdd } from './lanes';
import { Complexes, Reals } from './views';

/** Rows are scaled this many at a time, so that the next arrive from memory while these are summed. */
const CHUNK = 24;

/** Adds the rows' terms for the entries (j, i) to (j + 1, i + 1) to their eight sums. `a` and `b` begin at columns i and j. */
function addBlock(a: Complexes, b: Complexes, end: Complexes, width: i32, sums: Complexes): void {
  let re00 = sums[0],
    im00 = sums[1],
    re10 = sums[2],
    im10 = sums[3],
    re01 = sums[4],
    im01 = sums[5],
    re11 = sums[6],
    im11 = sums[7];
  do {
    const x0 = a[0];
    const x1 = a[1];
    let y = b.re(0);
    re00 = multiplyAdd(x0, y, re00);
    re10 = multiplyAdd(x1, y, re10);
    y = b.im(0);
    im00 = multiplyAdd(x0, y, im00);
    im10 = multiplyAdd(x1, y, im10);
    y = b.re(1);
    re01 = multiplyAdd(x0, y, re01);
    re11 = multiplyAdd(x1, y, re11);
    y = b.im(1);
    im01 = multiplyAdd(x0, y, im01);
    im11 = multiplyAdd(x1, y, im11);
    a = a.from(width);
    b = b.from(width);
  } while (b !== end);
  sums[0] = re00;
  sums[1] = im00;
  sums[2] = re10;
  sums[3] = im10;
  sums[4] = re01;
  sums[5] = im01;
  sums[6] = re11;
  sums[7] = im11;
}

/**
 * The lower triangle of out[j, i] = Σ over rows k of scales[k]²·x[k, i]·conj(x[k, j]), for X shaped (rows, length).
 * With w = `length` rounded up to even, `scratch` holds w × (w + 26) entries.
 */
export function weightedCovariance(
  x: Complexes,
  rows: i32,
  length: i32,
  scales: Reals,
  scratch: Complexes,
  out: Complexes,
): void {
  const width = length + (length & 1);
  const allSums = scratch.from(CHUNK * width);
  const zero = f64x2.splat(0);
  for (let i = 0; i < width * (width + 2); i++) allSums[i] = zero;
  for (let row = 0; row < rows;) {
    let end = scratch;
    for (const last = min(row + CHUNK, rows); row < last; row++, x = x.from(length)) {
      if (scales[row] === 0) continue;
      const scale = f64x2.splat(scales[row]);
      end[width - 1] = zero;
      for (let n = 0; n < length; n++) end[n] = f64x2.mul(x[n], scale);
      end = end.from(width);
    }
    if (end === scratch) continue;
    for (let j = 0, sums = allSums; j < width; j += 2) {
      for (let i = 0; i <= j; i += 2, sums = sums.from(8))
        addBlock(scratch.from(i), scratch.from(j), end.from(j), width, sums);
    }
  }
  for (let j = 0, sums = allSums; j < width; j += 2) {
    for (let i = 0; i <= j; i += 2, sums = sums.from(8)) {
      for (let entry = 0; entry < 4; entry++) {
        const row = j + (entry >> 1);
        const column = i + (entry & 1);
        if (max(row, column) < length)
          out[row * length + column] = joinConjugate(sums[2 * entry], sums[2 * entry + 1]);
      }
    }
  }
}
