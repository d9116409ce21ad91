/**
 * Simple kriging of what the fit leaves, cell by cell. With the correlations C between a cell's nodes, and the share s
 * of the variance that is correlated at all, the weights solve (C + (1 − s) / s × I) w = residuals.
 */
import { correlation, type Node, NODE_M, REACH } from '../../channel/path-loss/residual-field';

export interface Residual {
  /** From the cell's mast. */
  eastM: number;
  northM: number;
  valueDb: number;
}

/** The rest is the nugget: fast fading, the receiver and its position. */
const MOST_CORRELATED_SHARE = 0.8;
/** Neighbours must be alike by this many standard errors, or the field would only keep noise. */
const LEAST_EVIDENCE = 3;
/** Residuals stay alike further than shadowing does where an antenna's pattern or the ground is wrong. */
const WIDE_NODE_M = 2 * NODE_M;
/** Of the equations' residual, relative to its start. */
const TOLERANCE = 0.01;
const MOST_STEPS = 100;

/** A node's key is row × this + column. */
const ROW = 2 ** 15;
const WIDTH = 2 * REACH + 1;
/** For rows 0 to REACH − 1 further north, and columns from −REACH. */
const CORRELATIONS = Float64Array.from({ length: REACH * WIDTH }, (_, at) =>
  correlation(Math.hypot(Math.floor(at / WIDTH), (at % WIDTH) - REACH)),
);
const SQUARED_CORRELATIONS = CORRELATIONS.map((value) => value * value);

/** The mean residual on each measured square, in order of key. */
function nodesOf(residuals: Residual[], nodeM: number): { keys: Int32Array; valuesDb: Float64Array } {
  const squares = Map.groupBy(
    residuals,
    ({ eastM, northM }) => Math.round(northM / nodeM) * ROW + Math.round(eastM / nodeM),
  );
  const keys = Int32Array.from(squares.keys()).sort();
  const mean = (some: Residual[] = []) => some.reduce((sum, { valueDb }) => sum + valueDb, 0) / some.length;
  return { keys, valuesDb: Float64Array.from(keys, (key) => mean(squares.get(key))) };
}

/** outᵢ = Σ over the other nodes j of table(j − i) × vectorⱼ. Each pair is visited once, from its lower key. */
function spread(keys: Int32Array, table: Float64Array, vector: Float64Array): Float64Array {
  const count = keys.length;
  const out = new Float64Array(count);
  for (let north = 0; north < REACH; north++) {
    const half = Math.ceil(Math.sqrt(REACH * REACH - north * north)) - 1;
    for (let node = 0, first = 0; node < count; node++) {
      const centre = keys[node] + north * ROW;
      while (first < count && (first <= node || keys[first] < centre - half)) first++;
      const shift = north * WIDTH + REACH - centre;
      const own = vector[node];
      let sum = 0;
      for (let other = first; other < count && keys[other] <= centre + half; other++) {
        const factor = table[keys[other] + shift];
        sum += factor * vector[other];
        out[other] += factor * own;
      }
      out[node] += sum;
    }
  }
  return out;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** By conjugate gradients. */
function solveWeights(keys: Int32Array, valuesDb: Float64Array, share: number): Float64Array {
  const weights = new Float64Array(keys.length);
  const [rest, direction] = [valuesDb.slice(), valuesDb.slice()];
  let squared = dot(rest, rest);
  const goal = TOLERANCE ** 2 * squared;
  for (let step = 0; step < MOST_STEPS && squared > goal; step++) {
    const image = spread(keys, CORRELATIONS, direction);
    for (let node = 0; node < keys.length; node++) image[node] += direction[node] / share;
    const length = squared / dot(direction, image);
    for (let node = 0; node < keys.length; node++) {
      weights[node] += length * direction[node];
      rest[node] -= length * image[node];
    }
    const last = squared;
    squared = dot(rest, rest);
    for (let node = 0; node < keys.length; node++)
      direction[node] = rest[node] + (squared / last) * direction[node];
  }
  return weights;
}

/** The least-squares s in rᵢ rⱼ ≈ s × variance × Cᵢⱼ, over the pairs of all cells; 0 where it is not significant. */
function correlatedShare(cells: ReturnType<typeof nodesOf>[]): number {
  let [nodes, squares, products, pairs] = [0, 0, 0, 0];
  for (const { keys, valuesDb } of cells) {
    const ones = new Float64Array(keys.length).fill(1);
    nodes += keys.length;
    squares += dot(valuesDb, valuesDb);
    products += dot(valuesDb, spread(keys, CORRELATIONS, valuesDb)) / 2;
    pairs += dot(ones, spread(keys, SQUARED_CORRELATIONS, ones)) / 2;
  }
  const share = products / ((squares / nodes) * pairs);
  return share * Math.sqrt(pairs) > LEAST_EVIDENCE ? Math.min(share, MOST_CORRELATED_SHARE) : 0;
}

/**
 * Each cell's weights. There are none where neighbouring residuals are not alike. The squares, and with them the range of the
 * correlation, double if even the wider ones are as alike as the nugget allows.
 */
export function krige(byCell: Residual[][]): { nodeM: number; weights: Node[][] } {
  function onSquaresOf(nodeM: number) {
    const cells = byCell.map((residuals) => nodesOf(residuals, nodeM));
    return { nodeM, cells, share: correlatedShare(cells) };
  }
  const isAtMost = ({ share }: { share: number }) => share === MOST_CORRELATED_SHARE;
  const usual = onSquaresOf(NODE_M);
  const wide = isAtMost(usual) ? onSquaresOf(WIDE_NODE_M) : usual;
  const { nodeM, cells, share } = isAtMost(wide) ? wide : usual;
  const weights = cells.map(({ keys, valuesDb }) =>
    Array.from(share > 0 ? solveWeights(keys, valuesDb, share) : [], (valueDb, node) => {
      const row = Math.round(keys[node] / ROW);
      return { column: keys[node] - row * ROW, row, valueDb };
    }),
  );
  return { nodeM, weights };
}
