/** The beta, binomial and Student distributions, all from the regularised incomplete beta function. */
import { gammaln } from 'simple-statistics';

const TINY = 1e-300;
const MAX_TERMS = 100_000;
const BISECTIONS = 60;

const awayFromZero = (value: number): number => (Math.abs(value) < TINY ? TINY : value);

/** The continued fraction of DLMF 8.17.22, by Lentz's method. It converges fast for x < (a + 1) / (a + b + 2). */
function betaFraction(x: number, a: number, b: number): number {
  let [fraction, upper, lower] = [1, 1, 0];
  for (let term = 1; term < MAX_TERMS; term++) {
    const m = Math.floor(term / 2);
    const numerator = term % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m);
    const coefficient = (numerator * x) / ((a + term - 1) * (a + term));
    lower = 1 / awayFromZero(1 + coefficient * lower);
    upper = awayFromZero(1 + coefficient / upper);
    fraction *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-14) break;
  }
  return 1 / fraction;
}

/** I_x(a, b): the probability that a Beta(a, b) variable is at most x. */
function betaCdf(x: number, a: number, b: number): number {
  if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
  const front = Math.exp(gammaln(a + b) - gammaln(a) - gammaln(b) + a * Math.log(x) + b * Math.log1p(-x));
  return x < (a + 1) / (a + b + 2)
    ? (front * betaFraction(x, a, b)) / a
    : 1 - (front * betaFraction(1 - x, b, a)) / b;
}

export function betaQuantile(probability: number, a: number, b: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS && high - low > 1e-11 * Math.min(low, 1 - high); step++) {
    const middle = (low + high) / 2;
    if (betaCdf(middle, a, b) < probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The probability of at least `count` events in `trials`, each with probability `share`. */
export function binomialTail(count: number, trials: number, share: number): number {
  return count <= 0 ? 1 : betaCdf(share, count, trials - count + 1);
}

const studentFactors = new Map<number, number>();

/** The t for which Student's distribution holds 95% within ±t. */
export function studentT95(degreesOfFreedom: number): number {
  // Beyond this the factor differs from the normal one by under 0.02%, and the table stays small.
  const degrees = Math.min(degreesOfFreedom, 10_000);
  let factor = studentFactors.get(degrees);
  if (factor === undefined) {
    const x = betaQuantile(0.95, 0.5, degrees / 2);
    factor = Math.sqrt((degrees * x) / (1 - x));
    studentFactors.set(degrees, factor);
  }
  return factor;
}
