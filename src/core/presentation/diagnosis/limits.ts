/** What limits a user in outage, in a planner's words. */
import { LIMITS, type Limit, type SchemeResult, type UserResult } from '../../analysis/drop/types';

/** A result that release 1.0 stored has no limits, and its causes cannot tell power from interference. */
export type ShownLimit = Limit | 'unknown';

export const LIMIT_WORDS: Record<ShownLimit, { label: string; meaning: string }> = {
  load: { label: 'Load', meaning: 'The cell is full: its users need more than all of its time.' },
  power: { label: 'Power', meaning: 'Even alone, the user needs much of its cell’s budget, or more.' },
  interference: { label: 'Interference', meaning: 'Congestion: users and cells are in each other’s way.' },
  slots: {
    label: 'Slots',
    meaning: 'The cell has no place left for the user on its beams, or the user’s turn is too short.',
  },
  signal: { label: 'Signal', meaning: 'The path is too weak to attach, or to carry the rate.' },
  uplink: { label: 'Uplink', meaning: 'The user hears a mast, but no mast hears it well enough.' },
  unknown: { label: 'Not diagnosed', meaning: 'An earlier release stored this result.' },
};

export function limitOf({ outage, limit }: Pick<UserResult, 'outage' | 'limit'>): ShownLimit | null {
  if (!outage) return null;
  return limit ?? (outage === 'no-slot' ? 'slots' : outage === 'no-signal' ? 'signal' : 'unknown');
}

/** Those that come of where a user is, and not of who else is there. */
export const isOfPlace = (limit: ShownLimit): boolean => ['signal', 'uplink', 'power'].includes(limit);

/** A scheme's users in outage, the commonest limit first. */
export function usersByLimit({ users }: Pick<SchemeResult, 'users'>): [ShownLimit, UserResult[]][] {
  const groups = Map.groupBy(users, limitOf);
  return [...LIMITS, 'unknown' as const]
    .map((limit): [ShownLimit, UserResult[]] => [limit, groups.get(limit) ?? []])
    .filter(([, { length }]) => length > 0)
    .sort((a, b) => b[1].length - a[1].length);
}
