import type { Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { usePlan } from '../store';
import { useAnswer } from '../useAnswer';

/** The shares of area and demand that the open scenario covers on the map's carrier, counted again after each edit while `wanted`. */
export function useShares(wanted: () => boolean) {
  const document = useDocument();
  const plan = usePlan();
  const carrier = computed(() => plan.carrier ?? undefined);
  const scenario = computed<Scenario>(() => ({
    ...document.scenario,
    background: { image: null, lines: [] },
  }));
  const asking = computed(() => wanted() && !document.gesturing);
  const { answer, error } = useAnswer('coverage.shares', () =>
    asking.value ? { scenario: scenario.value, carrier: carrier.value } : null,
  );
  const stale = computed(
    () => answer.value?.asked.scenario !== scenario.value || answer.value.asked.carrier !== carrier.value,
  );
  const shares = computed(() => (wanted() && !(stale.value && error.value) && answer.value?.value) || null);
  return { shares, stale };
}
