/** Estimates with 95% confidence intervals. Each takes one number per drop, since only drops are independent. */
import type { Interval } from '../study/types';
import { betaQuantile, binomialTail, studentT95 } from './distributions';

export interface Estimate {
  value: number;
  /** Null where there are too few drops for one. */
  interval: Interval | null;
}

export interface Share extends Estimate {
  interval: Interval;
}

type Sample = ArrayLike<number>;

/** The chance that the truth lies beyond one end of an interval. */
const TAIL = 0.025;
const NORMAL_95 = 1.959963984540054;

export function sum(sample: Sample): number {
  let total = 0;
  for (let i = 0; i < sample.length; i++) total += sample[i];
  return total;
}

/** The standard error of a mean, from each drop's distance to it. */
function standardError(count: number, residual: (index: number) => number): number {
  let squares = 0;
  for (let i = 0; i < count; i++) squares += residual(i) ** 2;
  return Math.sqrt(squares / (count - 1) / count);
}

/** The exact interval of Clopper and Pearson (1934). With no event it runs from 0 to about 3.7 / trials. */
export function binomialShare(events: number, trials: number, tail = TAIL): Share {
  const low = events <= 0 ? 0 : betaQuantile(tail, events, trials - events + 1);
  const high = events >= trials ? 1 : betaQuantile(1 - tail, events + 1, trials - events);
  return { value: events / trials, interval: [low, high] };
}

/**
 * The share of all members that are affected, where each drop has `members` and they fail together.
 * The interval is binomial on the effective sample size, share × (1 − share) / variance (Korn and Graubard, 1998).
 * With none or all affected nothing shows how they cluster, so each drop counts as one trial.
 */
export function clusteredShare(affected: Sample, members: number, tail = TAIL): Share {
  const drops = affected.length;
  const value = sum(affected) / (drops * members);
  let trials = drops;
  if (value > 0 && value < 1 && drops > 1) {
    const error = standardError(drops, (i) => affected[i] / members - value);
    const effective = Math.min(drops * members, (value * (1 - value)) / error ** 2);
    trials = Math.max(drops, effective * (NORMAL_95 / studentT95(drops - 1)) ** 2);
  }
  const [low, high] = binomialShare(value * trials, trials, tail).interval;
  // On a few drops the low end is zero in all but name.
  return { value, interval: [low < value / 1000 ? 0 : low, high] };
}

/** Linear between the two nearest order statistics, as NumPy's default is. */
export function quantile(sorted: Sample, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** The interval lies between two order statistics, which holds for any distribution and needs six values. */
export function median(sorted: Sample): Estimate {
  const count = sorted.length;
  let rank = Math.max(0, Math.floor(count / 2 - Math.sqrt(count)) - 2);
  while (binomialTail(count - rank, count, 0.5) <= TAIL) rank++;
  return {
    value: quantile(sorted, 0.5),
    interval: rank > 0 ? [sorted[rank - 1], sorted[count - rank]] : null,
  };
}

/** With Student's interval. */
export function mean(sample: Sample): Estimate {
  const value = sum(sample) / sample.length;
  if (sample.length < 2) return { value, interval: null };
  const margin = studentT95(sample.length - 1) * standardError(sample.length, (i) => sample[i] - value);
  return { value, interval: [value - margin, value + margin] };
}

/**
 * Σ top / Σ bottom over paired drops, or null where the bottom is zero. The interval is the delta method's
 * on the logarithm, which keeps it positive and follows the skew of powers.
 */
export function ratio(top: Sample, bottom: Sample): Estimate | null {
  const count = top.length;
  const [topSum, bottomSum] = [sum(top), sum(bottom)];
  if (!(bottomSum > 0)) return null;
  const value = topSum / bottomSum;
  if (count < 2 || value === 0) return { value, interval: null };
  const relativeError = standardError(count, (i) => top[i] - value * bottom[i]) / (topSum / count);
  const factor = Math.exp(studentT95(count - 1) * relativeError);
  return { value, interval: [value / factor, value * factor] };
}

/** The mean of values that cannot be negative, with the interval of `ratio`. */
export function positiveMean(sample: Sample): Estimate | null {
  return ratio(sample, new Float64Array(sample.length).fill(1));
}
