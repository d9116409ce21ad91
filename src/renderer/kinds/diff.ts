import { formatCount } from '@core/text/units';
import DiffResults from '../improve/DiffResults.vue';
import type { KindView } from './view';

export const diff: KindView<'diff'> = {
  label: 'Before and after',
  plural: 'Before and after',
  results: DiffResults,
  facts: ({ drops, baseline }) => [
    ['Snapshots asked for', formatCount(drops)],
    ['Baseline', baseline.name],
  ],
  moreDrops: 'The comparison starts again.',
};
