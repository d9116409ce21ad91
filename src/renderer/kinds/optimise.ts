import { CHOSEN_SETTING, optimiseFacts } from '@core/presentation/optimise-question';
import OptimiseResults from '../improve/OptimiseResults.vue';
import type { KindView } from './view';

export const optimise: KindView<'optimise'> = {
  label: 'Optimisation',
  plural: 'Optimisations',
  results: OptimiseResults,
  facts: optimiseFacts,
  varies: ({ goal }, name) => (name === CHOSEN_SETTING[goal] ? 'chosen for the search' : undefined),
  firstStep: () => 'Looking for the first changes…',
};
