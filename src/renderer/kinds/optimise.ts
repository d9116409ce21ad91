import { optimiseFacts } from '@core/presentation/proposal';
import OptimiseResults from '../improve/OptimiseResults.vue';
import type { KindView } from './view';

export const optimise: KindView<'optimise'> = {
  label: 'Optimisation',
  plural: 'Optimisations',
  results: OptimiseResults,
  facts: optimiseFacts,
  firstStep: () => 'Looking for the first changes…',
};
