import { formatPercent } from '@core/text/units';

export const NEARNESS_HELP =
  'Interference is how near the network is to its limit (the spectral radius): at 100% no power would be enough.';

/** Whole per cents, which fit a chip, and never the limit itself, which no solution reaches. */
export const formatNearness = (radius: number | null | undefined): string =>
  formatPercent(radius && Math.min(99, Math.round(radius * 100)) / 100);
