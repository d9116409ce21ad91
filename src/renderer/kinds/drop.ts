import DropResults from '../study/DropResults.vue';
import type { KindView } from './view';

export const drop: KindView<'drop'> = {
  label: 'Kept drop',
  plural: 'Kept drops',
  results: DropResults,
  facts: (spec) => [['Drop', String(spec.drop)]],
};
