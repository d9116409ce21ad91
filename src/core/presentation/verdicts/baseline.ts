/** Today's scheduler is what an operator has, so the other schemes are measured against it. */
import type { SchemeId } from '../../model/schemes';
import { listWords } from '../../text/suggest';
import { formatNumber } from '../../text/units';
import { nameOf } from './gains';

export const BASELINE = 'scheduled' satisfies SchemeId;

export const NO_CLEAR_DIFFERENCE = 'no clear difference';

const MASSIVE_ARRAYS =
  'Massive arrays in service send several beams at once, and lie between today’s scheduler and local beamforming.';

/** A ratio to the baseline: "38% more traffic", "3.1 times the power". Near nothing, a fraction says more. */
export function describeRatio(ratio: number, what: string, less = 'less'): string {
  if (ratio >= 2) return `${formatNumber(ratio, 2)} times the ${what}`;
  if (ratio > 0 && ratio < 0.05) return `1/${formatNumber(1 / ratio, 2)} of the ${what}`;
  return `${formatNumber(100 * Math.abs(ratio - 1), 2)}% ${ratio > 1 ? 'more' : less} ${what}`;
}

/** What each of the other schemes, best first, gives over the baseline. Those that give the same are named together. */
export function againstBaseline(ranked: SchemeId[], gives: (id: SchemeId) => string): string[] {
  const others = ranked.filter((id) => id !== BASELINE);
  if (others.length === 0 || others.length === ranked.length) return [];
  const parts = [...Map.groupBy(others, gives)].map(
    ([gain, ids]) => `${gain} with ${listWords(ids.map(nameOf), 'and')}`,
  );
  return [`Against today’s scheduler: ${parts.join('; ')}.`, MASSIVE_ARRAYS];
}
