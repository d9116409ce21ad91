import type { OutageCause } from '../../model/problem';

/** Each outage cause in plain words. */
export const OUTAGE_CAUSES: Record<OutageCause, { label: string; explanation: string }> = {
  budget: {
    label: 'Over budget',
    explanation: 'Its cell ran out of power, and this user needed the most.',
  },
  'no-slot': {
    label: 'No slot',
    explanation: 'Its cell has more users than its beams can hold under this scheme.',
  },
  'no-signal': {
    label: 'No signal',
    explanation: 'Its channel from its cell is zero, so no power would reach it.',
  },
  infeasible: {
    label: 'Proved impossible',
    explanation: 'No linear beams can serve everyone within the budgets, and this user cost the most.',
  },
  unsettled: {
    label: 'Did not converge',
    explanation:
      'The search ended without an answer and dropped the costliest user. Serving it may still be possible.',
  },
};
