import DropResults from '../study/DropResults.vue';
import type { KindView } from './view';

export const drop: KindView<'drop'> = {
  label: 'Kept snapshot',
  plural: 'Kept snapshots',
  results: DropResults,
  facts: (spec) => [['Snapshot', String(spec.drop)]],
};
