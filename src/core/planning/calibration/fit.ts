/**
 * Fits error = offset + slope × log₁₀(d / reference) + N(0, spread²) by maximum likelihood. A spot at the receiver's
 * floor only says that its error is at least so large, which makes this a censored (Tobit) regression. It is solved by
 * expectation-maximisation; without such spots the first step is ordinary least squares, and the last.
 */
import { errorFunction, quantile } from 'simple-statistics';
import { type Correction, correctionDb } from '../../scenario/calibration';
import type { Spot } from './types';

/** Free space has 20 dB a decade, so within this bound the loss still grows with distance. */
export const MAX_SLOPE_DB_PER_DECADE = 20;
/** The ratio of distances, from the 5th to the 95th percentile, below which a slope would only follow the noise. */
const LEAST_SPAN = 2;
const TOLERANCE_DB = 1e-6;
const MOST_STEPS = 500;

export interface Fit extends Correction {
  spreadDb: number;
  slope: 'free' | 'bounded' | 'none';
}

/** Of a spot's error before the correction. */
export interface Moments {
  meanDb: number;
  variance: number;
}

/** φ(z) / (1 − Φ(z)). Far out, where the tail is lost to rounding, its asymptotic series. */
function normalHazard(z: number): number {
  if (z > 5) return z + 1 / z - 2 / z ** 3;
  return (Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2)) / (1 - errorFunction(z / Math.SQRT2));
}

/** The error itself where it was measured; at the floor, the mean and variance of the fit's tail beyond it. */
export function momentsOf(spot: Spot, fit: Fit | null): Moments {
  const errorDb = spot.measuredDb - spot.predictedDb;
  if (!spot.atFloor || !fit || fit.spreadDb === 0) return { meanDb: errorDb, variance: 0 };
  const centreDb = correctionDb(fit, spot.distanceM);
  const z = (errorDb - centreDb) / fit.spreadDb;
  const hazard = normalHazard(z);
  return {
    meanDb: centreDb + fit.spreadDb * hazard,
    variance: fit.spreadDb ** 2 * Math.max(0, 1 + z * hazard - hazard ** 2),
  };
}

export function fitCorrection(spots: Spot[]): Fit {
  const mean = (read: (index: number) => number) =>
    spots.reduce((sum, _, index) => sum + read(index), 0) / spots.length;
  const distancesM = spots.map(({ distanceM }) => distanceM);
  const [nearestM, nearM, farM, farthestM] = quantile(distancesM, [0, 0.05, 0.95, 1]);
  // About the geometric mean of the distances, offset and slope do not depend on each other.
  const referenceM = 10 ** mean((index) => Math.log10(distancesM[index]));
  const decades = distancesM.map((distanceM) => Math.log10(distanceM / referenceM));
  const decadeVariance = mean((index) => decades[index] ** 2);
  const hasSlope = farM >= LEAST_SPAN * nearM;

  function improve(last: Fit | null): Fit {
    const errors = spots.map((spot) => momentsOf(spot, last));
    const offsetDb = mean((index) => errors[index].meanDb);
    const free = hasSlope ? mean((index) => errors[index].meanDb * decades[index]) / decadeVariance : 0;
    const slopeDbPerDecade = Math.min(Math.max(free, -MAX_SLOPE_DB_PER_DECADE), MAX_SLOPE_DB_PER_DECADE);
    const residualDb = (index: number) => errors[index].meanDb - offsetDb - slopeDbPerDecade * decades[index];
    const spreadDb = Math.sqrt(mean((index) => residualDb(index) ** 2 + errors[index].variance));
    const slope = hasSlope ? (free === slopeDbPerDecade ? 'free' : 'bounded') : 'none';
    return { offsetDb, slopeDbPerDecade, referenceM, nearestM, farthestM, spreadDb, slope };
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
