/** What an optimisation was asked, in words. */
import { ANY_SITES } from '../planning/optimise/spec';
import type { ChangeKind, OptimiseSpec } from '../planning/optimise/types';
import { listWords } from '../text/suggest';
import { formatCount, formatNumber, formatPercent } from '../text/units';
import type { Fact } from './report/assumptions';

export const KIND_LABELS: Record<ChangeKind, string> = {
  tilt: 'Tilts',
  azimuth: 'Azimuths',
  height: 'Heights',
  upgrade: 'Upgrades',
  sites: 'New sites',
  sleep: 'Sleep',
};

/** The setting that each goal's form chooses for the search, whatever the open scenario has. */
export const CHOSEN_SETTING = { outage: undefined, energy: 'load', cost: 'year' } as const;

export const describeKinds = ({ change }: Pick<OptimiseSpec, 'change'>): string =>
  listWords(
    change.map((kind) => KIND_LABELS[kind].toLowerCase()),
    'and',
  );

/** " in year 3", or nothing for today. */
export const inYear = (year = 0): string => (year > 0 ? ` in year ${formatNumber(year)}` : '');

export const describeGoal = ({ goal, maxOutage, scenario }: OptimiseSpec): string =>
  goal === 'outage'
    ? 'Least user outage, then least power'
    : `Least ${goal}, with user outage within ${formatPercent(maxOutage)}${inYear(scenario.year)}`;

/** What was asked, besides the scheme and the seed. */
export function optimiseFacts(spec: OptimiseSpec): Fact[] {
  const { change, limits, maxChanges, addSites, propose } = spec;
  const among = { grid: ', also on a grid', 'high-ground': ', also on high ground' };
  const allowed: Record<ChangeKind, string> = {
    tilt: `tilts from ${limits.minTiltDeg}° to ${limits.maxTiltDeg}°`,
    azimuth: `turns of up to ${limits.maxTurnDeg}°`,
    height: `heights by up to ${limits.maxHeightChangeM} m`,
    upgrade: 'the upgrades of the price list',
    sites: `${addSites < ANY_SITES ? `up to ${formatCount(addSites, 'new site')}` : 'new sites'}${propose ? among[propose] : ''}`,
    sleep: 'which cells sleep',
  };
  return [
    ['Goal', describeGoal(spec)],
    ['May change', change.map((kind) => allowed[kind]).join('; ')],
    ['Most changes', maxChanges === null ? 'no cap' : formatCount(maxChanges)],
    ['Effort', spec.effort],
  ];
}
