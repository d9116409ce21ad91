/**
 * Fits error = offset + slope × log₁₀(d / reference) + the cell's own offset + N(0, spread²). The cells' offsets are
 * random effects, so each is shrunk towards 0 by how little ground it was measured on. A spot at the receiver's floor
 * only says that its error is at least so large, which makes this a censored (Tobit) regression. It is solved by
 * expectation-maximisation; for one cell without such spots, that is ordinary least squares.
 */
import { errorFunction, quantile, sumSimple } from 'simple-statistics';
import { type Correction, correctionDb } from '../../scenario/calibration';
import { squareOf } from './squares';
import type { Spot } from './types';

/** Free space has 20 dB a decade, so within this bound the loss still grows with distance. */
export const MAX_SLOPE_DB_PER_DECADE = 20;
/** The ratio of distances, from the 5th to the 95th percentile, below which a slope would only follow the noise. */
const LEAST_SPAN = 2;
/** Spots within a square of this side share their shadowing, and count as one towards a cell's offset. */
const INDEPENDENT_M = 100;
const TOLERANCE_DB = 1e-5;
const MOST_STEPS = 500;

export interface Fit extends Correction {
  spreadDb: number;
  slope: 'free' | 'bounded' | 'none';
  cellOffsetsDb: Map<string, number>;
}

/** Of a spot's error before the correction. */
export interface Moments {
  meanDb: number;
  variance: number;
}

/** One cell's sums of x = log₁₀(d / reference) and of the error e. */
type Sums = Record<'x' | 'xx' | 'e' | 'ex' | 'ee', number>;

/** φ(z) / (1 − Φ(z)). Far out, where the tail is lost to rounding, its asymptotic series. */
function normalHazard(z: number): number {
  if (z > 5) return z + 1 / z - 2 / z ** 3;
  return (Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2)) / (1 - errorFunction(z / Math.SQRT2));
}

export const fittedDb = (fit: Fit, { cell, distanceM }: Spot): number =>
  correctionDb(fit, distanceM) + (fit.cellOffsetsDb.get(cell) ?? 0);

/** The error itself where it was measured; at the floor, the mean and variance of the fit's tail beyond it. */
export function momentsOf(spot: Spot, fit: Fit | null): Moments {
  const errorDb = spot.measuredDb - spot.predictedDb;
  if (!spot.atFloor || !fit || fit.spreadDb === 0) return { meanDb: errorDb, variance: 0 };
  const centreDb = fittedDb(fit, spot);
  const z = (errorDb - centreDb) / fit.spreadDb;
  const hazard = normalHazard(z);
  return {
    meanDb: centreDb + fit.spreadDb * hazard,
    variance: fit.spreadDb ** 2 * Math.max(0, 1 + z * hazard - hazard ** 2),
  };
}

function added(start: Sums, spots: Spot[], referenceM: number, fit: Fit | null): Sums {
  const sums = { ...start };
  for (const spot of spots) {
    const x = Math.log10(spot.distanceM / referenceM);
    const { meanDb, variance } = momentsOf(spot, fit);
    sums.x += x;
    sums.xx += x * x;
    sums.e += meanDb;
    sums.ex += meanDb * x;
    sums.ee += meanDb * meanDb + variance;
  }
  return sums;
}

/**
 * How much of each cell's mean residual is its own: τ² / (τ² + spread² / squares), with the variance τ² between cells
 * by DerSimonian and Laird's method of moments.
 */
function ownShares(meansDb: number[], squares: number[], spreadDb: number): number[] {
  if (meansDb.length < 2) return [0];
  const total = sumSimple(squares);
  const centreDb = sumSimple(meansDb.map((db, cell) => squares[cell] * db)) / total;
  const scatter = sumSimple(meansDb.map((db, cell) => squares[cell] * (db - centreDb) ** 2));
  const excess = scatter - (meansDb.length - 1) * spreadDb ** 2;
  const between = excess / (total - sumSimple(squares.map((count) => count * count)) / total);
  // Short of 1, where the common offset would be undetermined.
  return squares.map((count) =>
    between > 0 ? Math.min(between / (between + spreadDb ** 2 / count), 0.999) : 0,
  );
}

export function fitCorrection(spots: Spot[]): Fit {
  const distancesM = spots.map(({ distanceM }) => distanceM);
  const [nearestM, nearM, farM, farthestM] = quantile(distancesM, [0, 0.05, 0.95, 1]);
  // About the geometric mean of the distances, offset and slope hardly depend on each other.
  const referenceM = 10 ** (sumSimple(distancesM.map(Math.log10)) / spots.length);
  const hasSlope = farM >= LEAST_SPAN * nearM;
  const none = { x: 0, xx: 0, e: 0, ex: 0, ee: 0 };
  const cells = [...Map.groupBy(spots, ({ cell }) => cell)].map(([id, own]) => ({
    id,
    n: own.length,
    heard: added(
      none,
      own.filter(({ atFloor }) => !atFloor),
      referenceM,
      null,
    ),
    atFloor: own.filter(({ atFloor }) => atFloor),
    squares: new Set(own.map(({ xM, yM }) => squareOf(xM, yM, INDEPENDENT_M))).size,
  }));
  const squares = cells.map((cell) => cell.squares);

  /** Least squares in which a cell's mean counts only by the share k that its own offset does not take. */
  function improve(last: Fit | null): Fit {
    const sums = cells.map(({ n, heard, atFloor }) => ({ n, ...added(heard, atFloor, referenceM, last) }));
    const meansDb = (offsetDb: number, slope: number) =>
      sums.map(({ n, x, e }) => (e - slope * x) / n - offsetDb);
    const shares = last
      ? ownShares(meansDb(0, last.slopeDbPerDecade), squares, last.spreadDb)
      : sums.map(() => 0);
    const total = (term: (own: (typeof sums)[number], k: number) => number) =>
      sumSimple(sums.map((own, cell) => term(own, shares[cell])));
    const weight = total(({ n }, k) => (1 - k) * n);
    const meanX = total(({ x }, k) => (1 - k) * x) / weight;
    const meanE = total(({ e }, k) => (1 - k) * e) / weight;
    const covariance = total(({ n, x, e, ex }, k) => ex - (k * e * x) / n) - weight * meanX * meanE;
    const variance = total(({ n, x, xx }, k) => xx - (k * x * x) / n) - weight * meanX * meanX;
    const free = hasSlope ? covariance / variance : 0;
    const b = Math.min(Math.max(free, -MAX_SLOPE_DB_PER_DECADE), MAX_SLOPE_DB_PER_DECADE);
    const offsetDb = meanE - b * meanX;
    const ownDb = meansDb(offsetDb, b).map((db, cell) => shares[cell] * db);
    const squared = sums.map(({ n, x, xx, e, ex, ee }, cell) => {
      const a = offsetDb + ownDb[cell];
      return ee - 2 * (a * e + b * ex - a * b * x) + a * a * n + b * b * xx;
    });
    return {
      offsetDb,
      slopeDbPerDecade: b,
      referenceM,
      nearestM,
      farthestM,
      spreadDb: Math.sqrt(Math.max(sumSimple(squared), 0) / spots.length),
      slope: hasSlope ? (free === b ? 'free' : 'bounded') : 'none',
      cellOffsetsDb: new Map(cells.map(({ id }, cell) => [id, ownDb[cell]])),
    };
  }

  let fit = improve(null);
  for (let step = 0; step < MOST_STEPS; step++) {
    const last = fit;
    fit = improve(last);
    const moved = (['offsetDb', 'slopeDbPerDecade', 'spreadDb'] as const).map((key) => fit[key] - last[key]);
    if (Math.hypot(...moved) < TOLERANCE_DB) break;
  }
  return fit;
}
