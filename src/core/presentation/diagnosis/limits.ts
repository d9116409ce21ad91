/** What limits a user in outage, and what would help, in a planner's words. */
import { LIMITS, type Limit, type SchemeResult, type UserResult } from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import { listWords } from '../../text/suggest';

/** A result that release 1.0 stored has no limits, and its causes cannot tell power from interference. */
export type ShownLimit = Limit | 'unknown';

export const LIMIT_WORDS: Record<ShownLimit, { label: string; meaning: string }> = {
  power: { label: 'Power', meaning: 'The cell’s budget is too small for the user.' },
  interference: {
    label: 'Interference',
    meaning: 'Users are in each other’s way.',
  },
  slots: {
    label: 'Slots',
    meaning: 'The cell has no place left for the user on its beams, or the user’s turn is too short.',
  },
  signal: { label: 'Signal', meaning: 'The path is too weak for the rate, even with ten times the budget.' },
  unknown: { label: 'Not diagnosed', meaning: 'An earlier release stored this result.' },
};

export function limitOf({ outage, limit }: Pick<UserResult, 'outage' | 'limit'>): ShownLimit | null {
  if (!outage) return null;
  return limit ?? (outage === 'no-slot' ? 'slots' : outage === 'no-signal' ? 'signal' : 'unknown');
}

/** A scheme's users in outage, the commonest limit first. */
export function usersByLimit({ users }: Pick<SchemeResult, 'users'>): [ShownLimit, UserResult[]][] {
  const groups = Map.groupBy(users, limitOf);
  return [...LIMITS, 'unknown' as const]
    .map((limit): [ShownLimit, UserResult[]] => [limit, groups.get(limit) ?? []])
    .filter(([, { length }]) => length > 0)
    .sort((a, b) => b[1].length - a[1].length);
}

/** What is known of the case. Without it the advice holds for any. */
interface Case {
  scheme?: SchemeId;
  outage?: UserResult['outage'];
}

/** One sentence. `bench/diagnosis.js` follows each remedy. */
export function adviceFor(limit: ShownLimit, { scheme, outage }: Case = {}): string {
  switch (limit) {
    case 'power':
      return 'Raise the power budgets, or build a site nearer.';
    case 'interference': {
      const coordinate = scheme === 'coordinated-noma' ? [] : ['switch to Coordinated NOMA'];
      const remedies = [...coordinate, 'add antennas', 'lower the rates'];
      return `More power will not help: ${listWords(remedies)}.`;
    }
    case 'slots':
      if (outage && outage !== 'no-slot') return 'Use fewer time slots, or lower the rates.';
      return 'Add time slots or antennas, or choose a scheme that puts more users on a beam.';
    case 'signal':
      return 'Build a site nearer, with a clear path.';
    case 'unknown':
      return 'Solve the drop again to learn whether power or interference is the limit.';
  }
}

/** Each limit that any of these schemes meets, with its meaning and its remedy. */
export function limitGlossary(results: SchemeResult[]): [label: string, text: string][] {
  const byLimit = Map.groupBy(results.flatMap(usersByLimit), ([limit]) => limit);
  return [...byLimit].map(([limit, groups]) => {
    const { label, meaning } = LIMIT_WORDS[limit];
    const remedies = groups.flatMap(([, users]) => users.map(({ outage }) => adviceFor(limit, { outage })));
    return [label, [meaning, ...new Set(remedies)].join(' ')];
  });
}
