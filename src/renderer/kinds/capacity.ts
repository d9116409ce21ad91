import { FIGURES } from '@core/presentation/figures';
import { formatCount, formatPercent } from '@core/text/units';
import CapacityOverlay from '../study/CapacityOverlay.vue';
import CapacityResults from '../study/CapacityResults.vue';
import { capacityQuestion } from '../study/forms';
import type { KindView } from './view';

export const capacity: KindView<'capacity'> = {
  label: 'Capacity',
  plural: 'Capacity searches',
  results: CapacityResults,
  facts: ({ drops, vary, measure, maxOutage }) => [
    ['Snapshots asked for', formatCount(drops)],
    ['Question', capacityQuestion(vary)],
    ['Target', `${FIGURES[measure].label} within ${formatPercent(maxOutage)}`],
  ],
  varies: ({ vary }, name) => (name === vary ? 'varied' : undefined),
  moreDrops: 'The search starts again.',
  overlay: { chart: CapacityOverlay, fits: (runs) => new Set(runs.map(({ spec }) => spec.vary)).size === 1 },
};
