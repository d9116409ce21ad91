/**
 * Reading the ground along a path, two points at a time. Point k lies at column c₀ + k (c₁ + k c₂) of a raster of
 * singles, and likewise for its row; beyond an edge it takes that edge. An odd count writes one spare entry.
 * What a loop does not change is set out before it, because the compilers do not move it there.
 */
import { multiplyAdd } from './lanes';

/** Adding it leaves a whole number in the low bits of its lane. */
const TWO_TO_52: f64 = 4503599627370496;
const TWO_TO_23: f32 = 8388608;

/** From points 0 and 1 to points 2 and 3. Each stride after that is 8 c₂ longer. */
function firstStride(c1: f64, c2: f64): v128 {
  return f64x2(2 * c1 + 4 * c2, 2 * c1 + 8 * c2);
}

/** A sample and the one to its right, each taken `down` of the way to the row below. */
function between(at: usize, rowBytes: usize, down: v128): v128 {
  const upper = f64x2.promote_low_f32x4(v128.load64_zero(at));
  return multiplyAdd(down, f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(at + rowBytes)), upper), upper);
}

/** out[k] = scale × the bilinear value at point k. */
// prettier-ignore
export function sampleHeights(
  raster: usize, columns: i32, rows: i32,
  c0: f64, c1: f64, c2: f64, r0: f64, r1: f64, r2: f64,
  scale: f64, count: i32, out: usize,
): void {
  const rowBytes = (<usize>columns) << 2;
  const lastColumn = f64x2.splat(<f64>columns - 1 - 1e-9), lastRow = f64x2.splat(<f64>rows - 1 - 1e-9);
  const perRow = f64x2.splat(<f64>rowBytes), perColumn = f64x2.splat(4), base = f64x2.splat(TWO_TO_52 + <f64>raster);
  const columnBend = f64x2.splat(8 * c2), rowBend = f64x2.splat(8 * r2), scales = f64x2.splat(scale);
  let nextColumn = f64x2(c0, c0 + c1 + c2), columnStride = firstStride(c1, c2);
  let nextRow = f64x2(r0, r0 + r1 + r2), rowStride = firstStride(r1, r2);
  for (let at = out, end = out + (count << 3); at < end; at += 16) {
    const u = f64x2.pmin(f64x2.pmax(nextColumn, f64x2(0, 0)), lastColumn);
    const v = f64x2.pmin(f64x2.pmax(nextRow, f64x2(0, 0)), lastRow);
    const column = f64x2.floor(u), row = f64x2.floor(v);
    const address = multiplyAdd(row, perRow, multiplyAdd(column, perColumn, base));
    const down = f64x2.sub(v, row);
    const first = between(i32x4.extract_lane(address, 0), rowBytes, v128.shuffle<f64>(down, down, 0, 0));
    const second = between(i32x4.extract_lane(address, 2), rowBytes, v128.shuffle<f64>(down, down, 1, 1));
    const left = v128.shuffle<f64>(first, second, 0, 2), right = v128.shuffle<f64>(first, second, 1, 3);
    v128.store(at, f64x2.mul(multiplyAdd(f64x2.sub(u, column), f64x2.sub(right, left), left), scales));
    nextColumn = f64x2.add(nextColumn, columnStride);
    columnStride = f64x2.add(columnStride, columnBend);
    nextRow = f64x2.add(nextRow, rowStride);
    rowStride = f64x2.add(rowStride, rowBend);
  }
}

function lookUp(sample: usize, table: usize): f64 {
  return load<f64>(table + ((reinterpret<i32>(load<f32>(sample) + TWO_TO_23) & 0xffff) << 3));
}

/** out[k] = table[the sample nearest to point k]. The table has 65,536 doubles. */
// prettier-ignore
export function sampleClasses(
  raster: usize, columns: i32, rows: i32,
  c0: f64, c1: f64, c2: f64, r0: f64, r1: f64, r2: f64,
  table: usize, count: i32, out: usize,
): void {
  const lastColumn = f64x2.splat(columns - 1), lastRow = f64x2.splat(rows - 1);
  const perRow = f64x2.splat(4 * columns), perColumn = f64x2.splat(4), base = f64x2.splat(TWO_TO_52 + <f64>raster);
  const columnBend = f64x2.splat(8 * c2), rowBend = f64x2.splat(8 * r2);
  let nextColumn = f64x2(c0 + 0.5, c0 + 0.5 + c1 + c2), columnStride = firstStride(c1, c2);
  let nextRow = f64x2(r0 + 0.5, r0 + 0.5 + r1 + r2), rowStride = firstStride(r1, r2);
  for (let at = out, end = out + (count << 3); at < end; at += 16) {
    const column = f64x2.floor(f64x2.pmin(f64x2.pmax(nextColumn, f64x2(0, 0)), lastColumn));
    const row = f64x2.floor(f64x2.pmin(f64x2.pmax(nextRow, f64x2(0, 0)), lastRow));
    const address = multiplyAdd(row, perRow, multiplyAdd(column, perColumn, base));
    store<f64>(at, lookUp(i32x4.extract_lane(address, 0), table));
    store<f64>(at, lookUp(i32x4.extract_lane(address, 2), table), 8);
    nextColumn = f64x2.add(nextColumn, columnStride);
    columnStride = f64x2.add(columnStride, columnBend);
    nextRow = f64x2.add(nextRow, rowStride);
    rowStride = f64x2.add(rowStride, rowBend);
  }
}

/** out[k] = k × step */
export function fillSteps(step: f64, count: i32, out: usize): void {
  const steps = f64x2.splat(step);
  for (let at = out, end = out + (count << 3), k = i32x4(0, 1, 0, 0); at < end; at += 16) {
    v128.store(at, f64x2.mul(f64x2.convert_low_i32x4_s(k), steps));
    k = i32x4.add(k, i32x4.splat(2));
  }
}
