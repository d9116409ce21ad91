import type { Optimality } from '@core/model/problem';
import type { Tone } from '../ui';

/** Compare's terms, each in one line. */
export const HELP = {
  drop: 'One random draw of users, shadowing and fading. Snapshots count from 0, and every scheme sees the same one.',
  seed: 'With the snapshot’s number, the seed fixes every random draw. It is saved with the scenario.',
  served: 'Users that get their required rate. The rest are in outage.',
  power: 'What all cells transmit together, for the users that are served.',
  gap: 'How far the total power lies above the lower bound. Given only when everyone is served.',
  radius:
    'The spectral radius of the interference among served users. Power grows without bound as it nears 1.',
  iterations:
    'The rounds that the solver took to settle the powers. It skips ahead where it can; the chart shows every round.',
  slots: 'The turns in time that the scheme takes. Each user is served in one of them.',
  lowerBound:
    'The power that serving everyone would take with no interference at all. No scheme can need less.',
};

export const OPTIMALITY: Record<Optimality, { label: string; tone: Tone; help: string }> = {
  optimal: { label: 'Optimal', tone: 'success', help: 'No linear beams serve everyone on less power.' },
  impossible: {
    label: 'Proved impossible',
    tone: 'danger',
    help: 'It is proved that no linear beams serve everyone within the budgets.',
  },
  unsettled: {
    label: 'Did not converge',
    tone: 'warning',
    help: 'The search ended without an answer. Serving everyone may still be possible.',
  },
};
