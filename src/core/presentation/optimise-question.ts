/** What an optimisation was asked, in words. */
import type { ChangeKind, OptimiseSpec } from '../planning/optimise/types';
import { listWords } from '../text/suggest';
import { formatCount, formatPercent } from '../text/units';
import type { Fact } from './report/assumptions';

export const KIND_LABELS: Record<ChangeKind, string> = {
  tilt: 'Tilts',
  azimuth: 'Azimuths',
  height: 'Heights',
  sites: 'New sites',
  sleep: 'Sleep',
};

export const describeKinds = ({ change }: Pick<OptimiseSpec, 'change'>): string =>
  listWords(
    change.map((kind) => KIND_LABELS[kind].toLowerCase()),
    'and',
  );

export const describeGoal = ({ goal, maxOutage }: Pick<OptimiseSpec, 'goal' | 'maxOutage'>): string =>
  goal === 'outage'
    ? 'Least user outage, then least power'
    : `Least energy, with user outage within ${formatPercent(maxOutage)}`;

/** What was asked, besides the scheme and the seed. */
export function optimiseFacts(spec: OptimiseSpec): Fact[] {
  const { change, limits, maxChanges, addSites, propose } = spec;
  const among = { grid: ', also on a grid', 'high-ground': ', also on high ground' };
  const allowed: Record<ChangeKind, string> = {
    tilt: `tilts from ${limits.minTiltDeg}° to ${limits.maxTiltDeg}°`,
    azimuth: `turns of up to ${limits.maxTurnDeg}°`,
    height: `heights by up to ${limits.maxHeightChangeM} m`,
    sites: `up to ${formatCount(addSites, 'new site')}${propose ? among[propose] : ''}`,
    sleep: 'which cells sleep',
  };
  return [
    ['Goal', describeGoal(spec)],
    ['May change', change.map((kind) => allowed[kind]).join('; ')],
    ['Most changes', maxChanges === null ? 'no cap' : formatCount(maxChanges)],
    ['Effort', spec.effort],
  ];
}
