import type { Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { useAnswer } from '../useAnswer';

/** The shares of area and demand that the open scenario covers, counted again after each edit while `wanted`. */
export function useShares(wanted: () => boolean) {
  const document = useDocument();
  const scenario = computed<Scenario>(() => ({
    ...document.scenario,
    background: { image: null, lines: [] },
  }));
  const asking = computed(() => wanted() && !document.gesturing);
  const { answer, error } = useAnswer('coverage.shares', () =>
    asking.value ? { scenario: scenario.value } : null,
  );
  const stale = computed(() => answer.value?.asked.scenario !== scenario.value);
  const shares = computed(() => (wanted() && !(stale.value && error.value) && answer.value?.value) || null);
  return { shares, stale };
}
