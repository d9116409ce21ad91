/** Filling the samples of a terrain that its files leave without a height, which are NaN. */

interface Heights {
  columns: number;
  rows: number;
  values: Float32Array;
}

/** A void is sea if it has at least this many samples, and half of its rim is this close to 0. */
const LEAST_SEA_SAMPLES = 100;
const SHORE_HEIGHT = 5;
const SMOOTHING_SWEEPS = 4;

/** Sets to 0 each large void with a low shore, as files that end at the coast have. Returns how many samples. */
export function floodSeaVoids({ columns, values }: Heights): number {
  const seen = new Uint8Array(values.length);
  const region = new Int32Array(values.length);
  let flooded = 0;
  for (let start = 0; start < values.length; start++) {
    if (seen[start] || !Number.isNaN(values[start])) continue;
    let [size, rim, shore] = [0, 0, 0];
    const visit = (at: number): void => {
      if (at < 0 || at >= values.length || seen[at]) return;
      if (Number.isNaN(values[at])) {
        seen[at] = 1;
        region[size++] = at;
      } else {
        rim++;
        if (Math.abs(values[at]) <= SHORE_HEIGHT) shore++;
      }
    };
    visit(start);
    for (let next = 0; next < size; next++) {
      const at = region[next];
      if (at % columns > 0) visit(at - 1);
      if (at % columns < columns - 1) visit(at + 1);
      visit(at - columns);
      visit(at + columns);
    }
    if (size < LEAST_SEA_SAMPLES || 2 * shore <= rim) continue;
    for (const at of region.subarray(0, size)) values[at] = 0;
    flooded += size;
  }
  return flooded;
}

/** The mean of the known samples in each square of four. */
function halved({ columns, rows, values }: Heights): Heights {
  const half = { columns: Math.ceil(columns / 2), rows: Math.ceil(rows / 2) };
  const [sums, counts] = [
    new Float32Array(half.columns * half.rows),
    new Uint8Array(half.columns * half.rows),
  ];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const square = (Math.floor(at / columns) >> 1) * half.columns + ((at % columns) >> 1);
    sums[square] += values[at];
    counts[square]++;
  }
  return { ...half, values: sums.map((sum, square) => sum / counts[square]) };
}

/**
 * Stretches a smooth surface over every void: each starts from the same ground at half the resolution, filled likewise,
 * and then takes the mean of its neighbours a few times. Some sample must be known. Returns 1 for each that it filled.
 */
export function fillVoids(heights: Heights): Uint8Array {
  const { columns, rows, values } = heights;
  const filled = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) filled[at] = 1;
  if (!filled.includes(1)) return filled;
  const coarse = halved(heights);
  fillVoids(coarse);
  for (let sweep = 0; sweep <= SMOOTHING_SWEEPS; sweep++) {
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, at++) {
        if (!filled[at]) continue;
        const beside = values[column > 0 ? at - 1 : at] + values[column < columns - 1 ? at + 1 : at];
        const inLine = values[row > 0 ? at - columns : at] + values[row < rows - 1 ? at + columns : at];
        values[at] =
          sweep === 0 ? coarse.values[(row >> 1) * coarse.columns + (column >> 1)] : (beside + inLine) / 4;
      }
    }
  }
  return filled;
}
