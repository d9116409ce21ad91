<script setup lang="ts">
/** Several runs in one chart, with the settings in which they differ. Key it by their ids. */
import { capacityAnswerChart } from '@core/presentation/charts/capacity';
import { runLetter } from '@core/presentation/charts/study-frame';
import { computed } from 'vue';
import { useRuns } from '../stores/runs';
import { capacityQuestion } from '../study/forms';
import { useRunResults } from '../study/useRun';
import { ChartCard, EmptyState, UiBanner, UiCard } from '../ui';
import { differences } from './facts';
import StudyOverlay from './StudyOverlay.vue';

const { ids } = defineProps<{ ids: string[] }>();

const runs = useRuns();
const { loaded, error } = useRunResults(ids);
const named = computed(() =>
  loaded.value.map((run) => ({ ...run, label: runs.entryOf(run.id)?.name ?? run.name })),
);

const studies = computed(() =>
  named.value.flatMap((run) => (run.kind === 'study' && run.result ? { ...run, result: run.result } : [])),
);
const searches = computed(() =>
  named.value.flatMap((run) => (run.kind === 'capacity' && run.result ? { ...run, result: run.result } : [])),
);
const oneQuestion = computed(
  () =>
    searches.value.length === ids.length && new Set(searches.value.map(({ spec }) => spec.vary)).size === 1,
);
const rows = computed(() => differences(loaded.value));
</script>

<template>
  <section class="stack overlay" aria-label="Overlay">
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <template v-if="loaded.length === ids.length">
      <StudyOverlay v-if="studies.length === ids.length" :studies="studies" />
      <ChartCard
        v-else-if="oneQuestion"
        :title="capacityQuestion(searches[0].spec.vary)"
        :build="(theme) => capacityAnswerChart(searches, theme)"
        :height="340"
      />
      <UiBanner v-else>
        {{
          loaded.every((run) => run.result)
            ? 'Studies share a chart, and so do capacity searches of one setting. For these runs, only the settings are compared.'
            : 'A run has no results yet, so only the settings are compared.'
        }}
      </UiBanner>
      <UiCard
        title="Settings that differ"
        :help="rows.length === 0 ? 'None: these runs have the same scenario, seed and settings.' : undefined"
        flush
      >
        <table v-if="rows.length > 0" class="table">
          <thead>
            <tr>
              <th scope="col">Setting</th>
              <th
                v-for="({ id, label }, index) in named"
                :key="id"
                scope="col"
                class="truncate"
                :title="label"
              >
                {{ runLetter(index) }}: {{ label }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ label, values }, row) in rows" :key="row">
              <th scope="row" class="muted">{{ label }}</th>
              <td v-for="(value, index) in values" :key="index">{{ value }}</td>
            </tr>
          </tbody>
        </table>
      </UiCard>
    </template>
    <EmptyState v-else-if="!error" busy title="Loading…" />
  </section>
</template>

<style scoped>
.overlay {
  position: relative;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: auto;
}
.overlay > :deep(*) {
  flex-shrink: 0;
}
.table {
  table-layout: fixed;
}
.table td {
  padding-block: var(--space-1);
  overflow-wrap: anywhere;
}
.table tr > :first-child {
  padding-left: var(--space-4);
}
</style>
