import type { StudySpec, Sweep } from '@core/analysis/study/types';
import type { Fact } from '@core/presentation/report/assumptions';
import { formatSettings, SETTINGS } from '@core/scenario/settings';
import { formatCount, formatNumber } from '@core/text/units';
import StudyOverlay from '../study/StudyOverlay.vue';
import StudyResults from '../study/StudyResults.vue';
import type { KindView } from './view';

function sweepFact({ name, values }: Sweep): Fact {
  return [`${SETTINGS[name].label}, swept`, formatSettings(name, values, ', ')];
}

function studyFacts({ drops, sweeps, tuneAlpha, targetPrecision, channelFile, beamFile }: StudySpec): Fact[] {
  const facts: Fact[] = [['Snapshots asked for', formatCount(drops)], ...sweeps.map(sweepFact)];
  facts.push(['α tuned', tuneAlpha ? 'yes' : 'no']);
  if (targetPrecision !== null)
    facts.push(['Stops at', `± ${formatNumber(100 * targetPrecision)} percentage points`]);
  if (channelFile) facts.push(['Channels from', channelFile.name]);
  if (beamFile) facts.push(['Custom beams from', beamFile.name]);
  return facts;
}

export const study: KindView<'study'> = {
  label: 'Study',
  plural: 'Studies',
  results: StudyResults,
  facts: studyFacts,
  firstStep: ({ tuneAlpha }) =>
    tuneAlpha ? 'Tuning α before the first snapshots…' : 'Solving the first snapshots…',
  varies({ sweeps, tuneAlpha }, name) {
    if (sweeps.some((sweep) => sweep.name === name)) return 'swept';
    return tuneAlpha && name === 'alpha' ? 'tuned' : undefined;
  },
  moreDrops: 'Those already solved are kept.',
  overlay: { chart: StudyOverlay, fits: () => true },
};
