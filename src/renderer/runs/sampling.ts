/** What the forms of all kinds of run share. */
import { defaultCapacityDrops } from '@core/analysis/capacity/spec';
import { defineStore, storeToRefs } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useDocument } from '../stores/document';
import { useSchemes } from '../stores/schemes';
import { useStudyTab } from './study-tab';

/** A value that follows `fallback` until it is set, and again once another scenario is opened. */
export function following<T>(fallback: () => T) {
  const document = useDocument();
  const own = shallowRef<T>();
  watch(
    () => document.id,
    () => (own.value = undefined),
  );
  return computed({ get: () => own.value ?? fallback(), set: (value: T) => (own.value = value) });
}

export const fromPercent = (percent: number): number => Number((percent / 100).toPrecision(12));

/** What a study and a capacity search both ask for. */
export const useSampling = defineStore('sampling', () => {
  const document = useDocument();
  const tab = useStudyTab();
  /** A capacity search's outage target. The lower it is, the more drops it takes to show that it is met. */
  const targetPercent = ref(5);
  const maxOutage = computed(() => fromPercent(targetPercent.value));
  const drops = following(() =>
    defaultCapacityDrops(document.scenario, tab.mode === 'capacity' ? maxOutage.value : 0),
  );
  const seed = following(() => document.scenario.seed);
  const { run: schemes } = storeToRefs(useSchemes());
  const spec = computed(() => ({
    scenario: document.scenario,
    seed: seed.value,
    drops: drops.value,
    schemes: schemes.value,
  }));
  return { drops, seed, schemes, targetPercent, maxOutage, spec };
});
