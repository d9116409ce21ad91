import { NO_VALUE } from '../text/units';

/** A spectral radius, rounded down so that one just short of the interference limit never reads as 1. */
export function formatRadius(radius: number | null): string {
  return radius === null ? NO_VALUE : (Math.floor(radius * 1000) / 1000).toFixed(3);
}
