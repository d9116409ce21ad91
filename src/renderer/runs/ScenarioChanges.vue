<script setup lang="ts">
/** Says when a run's results are not those of its scenario as that now stands. */
import { diffScenarios } from '@core/scenario/diff';
import type { Scenario } from '@core/scenario/schema';
import { computedAsync } from '@vueuse/core';
import { computed } from 'vue';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import { UiBanner } from '../ui';

const MOST_LISTED = 4;

const { scenario, chosen } = defineProps<{
  scenario: Scenario;
  /** The run chose this setting, so the scenario's does not matter. */
  chosen?: 'load' | 'year';
}>();
const document = useDocument();
const library = useLibrary();
const view = useView();

const isOpen = computed(() => document.scenario.name === scenario.name);
// A run keeps a copy of its scenario, and only the name ties the two.
const stored = computedAsync(
  () => {
    const entry = library.entries.find(({ name }) => name === scenario.name);
    return entry && !isOpen.value ? library.read(entry.id).catch(() => null) : null;
  },
  null,
  { shallow: true },
);

const changes = computed(() => {
  const now = isOpen.value ? document.scenario : stored.value;
  const all = now ? diffScenarios([scenario, chosen ? { ...now, [chosen]: scenario[chosen] } : now]) : [];
  const listed = all
    .slice(0, MOST_LISTED)
    .map(({ label, values: [then, since] }) =>
      then.endsWith('(variant A)') ? label : `${label}: ${then}, now ${since}`,
    );
  return [...listed, ...(all.length > MOST_LISTED ? [`and ${all.length - MOST_LISTED} more`] : [])].join(
    '; ',
  );
});
</script>

<template>
  <UiBanner v-if="changes" tone="warning">
    “{{ scenario.name }}” has changed since this run. {{ changes }}.
  </UiBanner>
  <UiBanner v-else-if="!isOpen && view.tab === 'study'" tone="info">
    This run is of “{{ scenario.name }}”, not of the open scenario.
  </UiBanner>
</template>
