/** A run's state in words. */
import type { RunEntry, RunStatus } from '@core/api/runs';
import { formatDuration } from '@core/text/units';
import type { Tone } from '../ui';

export const STATUSES: Record<RunStatus, { label: string; tone: Tone }> = {
  queued: { label: 'Queued', tone: 'neutral' },
  running: { label: 'Running', tone: 'info' },
  paused: { label: 'Paused', tone: 'warning' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
  interrupted: { label: 'Interrupted', tone: 'warning' },
  failed: { label: 'Failed', tone: 'danger' },
  done: { label: 'Done', tone: 'success' },
};

export function progressText({ status, progress, secondsLeft }: RunEntry): string {
  const done = `${Math.floor(100 * progress)}%`;
  if (status === 'queued') return progress > 0 ? `${done}, waiting its turn` : 'Waiting its turn';
  return status === 'running' && secondsLeft !== null ? `${done}, ${formatDuration(secondsLeft)} left` : done;
}
