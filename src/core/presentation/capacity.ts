/** A capacity search's answers and brackets in words, and their order, for every screen and report. */
import type { CapacityBracket, CapacityResult, SchemeCapacity } from '../analysis/study/types';
import { schemeEntries, type SchemeId } from '../model/schemes';
import { formatSetting, formatSettings, SETTINGS } from '../scenario/settings';
import { formatCount, formatNumber, NO_VALUE } from '../text/units';

/** An answer in words: "1.2 Mbit/s", "128 or more", "none". */
export function formatAnswer(
  { vary, seeks }: CapacityResult,
  { value, atSearchLimit }: SchemeCapacity,
): string {
  if (value === null) return 'none';
  const text = formatSetting(vary, value);
  if (!atSearchLimit) return text;
  if (seeks === 'highest') return `${text} or more`;
  // A count's lowest value has nothing below it.
  return SETTINGS[vary].integer ? text : `${text} or less`;
}

export const formatTotalUsers = ({ totalUsers }: SchemeCapacity): string =>
  totalUsers === undefined ? NO_VALUE : formatCount(totalUsers);

export const formatTotalRate = ({ totalMbps }: SchemeCapacity): string =>
  totalMbps === undefined
    ? NO_VALUE
    : `${totalMbps < 100 ? formatNumber(totalMbps, 3) : formatCount(Math.round(totalMbps))} Mbit/s`;

/** The ends of a bracket, the lower first. */
export function bracketEnds({ seeks }: CapacityResult, { meets, misses }: CapacityBracket) {
  return seeks === 'highest' ? { low: meets, high: misses } : { low: misses, high: meets };
}

/** "6.2 to 9 Mbit/s", "below 9 Mbit/s", "at least 6.2 Mbit/s"; null while neither end is known. */
export function formatBracket(result: CapacityResult, bracket: CapacityBracket): string | null {
  const { low, high } = bracketEnds(result, bracket);
  const show = (value: number): string => formatSetting(result.vary, value);
  const rises = result.seeks === 'highest';
  if (low === null) return high === null ? null : `${rises ? 'below' : 'at most'} ${show(high)}`;
  if (high === null) return `${rises ? 'at least' : 'above'} ${show(low)}`;
  return formatSettings(result.vary, [low, high], ' to ');
}

/** "6.2 to 9 Mbit/s so far, near 8.4"; null while nothing is known. */
export function describeBracket(result: CapacityResult, bracket: CapacityBracket): string | null {
  const [ends, { estimate }] = [formatBracket(result, bracket), bracket];
  if (estimate === null) return ends && `${ends} so far`;
  if (ends === null) return `near ${formatSetting(result.vary, estimate)} so far`;
  return `${ends} so far, near ${formatSetting(result.vary, estimate).split(' ')[0]}`;
}

export const BRACKET_HELP =
  'The ends of a bracket are shown at 95% to meet and to miss the target. The estimate within it rests on fewer drops, and will move.';

export interface CapacityRow {
  id: SchemeId;
  /** One of the two is given. */
  answer?: SchemeCapacity;
  bracket?: CapacityBracket;
}

/** Those with an answer, the most demanding first; then those still searching; last those that no value helps. */
export function capacityRows({ schemes, searching = {}, seeks }: CapacityResult): CapacityRow[] {
  const answers = schemeEntries(schemes).map(([id, answer]) => ({ id, answer }));
  const merit = ({ value }: SchemeCapacity): number => (seeks === 'highest' ? 1 : -1) * (value ?? 0);
  return [
    ...answers
      .filter(({ answer }) => answer.value !== null)
      .sort((a, b) => merit(b.answer) - merit(a.answer)),
    ...schemeEntries(searching).map(([id, bracket]) => ({ id, bracket })),
    ...answers.filter(({ answer }) => answer.value === null),
  ];
}
