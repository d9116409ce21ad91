<script setup lang="ts">
/** Several runs in one chart, with the settings in which they differ. Key it by their ids. */
import { DEFAULT_RUN_SCHEME_IDS, SCHEME_IDS } from '@core/model/schemes';
import { runLetter } from '@core/presentation/charts/study-frame';
import { Scale } from '@lucide/vue';
import { computed } from 'vue';
import { startDiff } from '../improve/baseline';
import { viewOf } from '../kinds';
import { useRuns } from '../stores/runs';
import { useRunResults } from '../runs/useRun';
import { attempt, EmptyState, UiBanner, UiButton, UiCard } from '../ui';
import { differences } from './facts';

const { ids } = defineProps<{ ids: string[] }>();

const runs = useRuns();
const { loaded, error } = useRunResults(ids);
const named = computed(() =>
  loaded.value.map((run) => ({ ...run, label: runs.entryOf(run.id)?.name ?? run.name })),
);

const overlay = computed(() => {
  const [first] = loaded.value;
  if (!first || !loaded.value.every(({ kind, result }) => kind === first.kind && result)) return undefined;
  const { overlay } = viewOf(first);
  return overlay?.fits(loaded.value) ? overlay.chart : undefined;
});
const rows = computed(() => differences(loaded.value));

/** The earlier run's scenario is the baseline, and the schemes are those that both have. */
function compare(): Promise<unknown> {
  const [before, after] = named.value.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));
  const ran = ({ spec }: typeof before) => SCHEME_IDS.filter((id) => spec.schemes.includes(id));
  const shared = ran(before).filter((id) => ran(after).includes(id));
  const schemes = [shared, ran(after), DEFAULT_RUN_SCHEME_IDS].find(({ length }) => length > 0) ?? [];
  const { scenario: baseline, seed } = before.spec;
  return startDiff({ baseline, scenario: after.spec.scenario, seed, schemes });
}
</script>

<template>
  <section class="stack overlay" aria-label="Overlay">
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <template v-if="loaded.length === ids.length">
      <component :is="overlay" v-if="overlay" :runs="named" />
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
        <template v-if="ids.length === 2" #actions>
          <UiButton
            small
            :icon="Scale"
            title="Solves both runs’ scenarios on the same snapshots, the earlier as the baseline"
            @click="attempt(compare)"
            >Before and after</UiButton
          >
        </template>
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
