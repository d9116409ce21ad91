<script setup lang="ts">
/** One run with its progress and its results so far. Key it by the run's id. */
import { CHOSEN_SETTING } from '@core/presentation/optimise-question';
import type { RunEntry } from '@core/api/runs';
import { canNarrow } from '@core/presentation/report/narrow';
import { CircleAlert, Hourglass } from '@lucide/vue';
import { computed, onMounted, useTemplateRef } from 'vue';
import ExportMenu from '../export/ExportMenu.vue';
import { viewOf } from './index';
import { isActive } from '../stores/runs';
import { useSchemes } from '../stores/schemes';
import { EmptyState, inSnapshots, ProgressBar, UiBanner, UiButton, UiTag } from '../ui';
import AddDrops from './AddDrops.vue';
import RunControls from '../runs/RunControls.vue';
import ScenarioChanges from '../runs/ScenarioChanges.vue';
import { useStudyTab } from '../runs/study-tab';
import { progressText, STATUSES } from '../runs/status';
import { keepsChannels, useRunResults } from '../runs/useRun';

const { entry } = defineProps<{ entry: RunEntry }>();

const { loaded, error, refresh } = useRunResults([entry.id]);
const run = computed(() => loaded.value.at(0));
const look = useStudyTab().lookOf(entry.id);
const chosen = useSchemes();
const schemes = computed(() => (run.value && canNarrow(entry.kind) ? run.value.spec.schemes : []));
const scroller = useTemplateRef('scroller');

const waitingFor = computed(() => {
  if (entry.status === 'queued') return 'Waiting for the runs before it';
  return (run.value && viewOf(run.value).firstStep?.(run.value.spec)) ?? 'Solving the first snapshots…';
});

onMounted(() => scroller.value?.scrollTo({ top: look.scrollPx }));
</script>

<template>
  <section class="run" aria-label="Run">
    <header class="head">
      <div class="row">
        <h2 class="truncate" :title="entry.name">{{ entry.name }}</h2>
        <UiTag :tone="STATUSES[entry.status].tone" role="status">{{ STATUSES[entry.status].label }}</UiTag>
        <span class="spacer" />
        <RunControls :entry="entry" />
        <AddDrops
          v-if="run && viewOf(run).moreDrops && entry.status === 'done' && keepsChannels(run)"
          :run="run"
        />
        <ExportMenu
          v-if="run?.result && !isActive(entry)"
          :source="{ kind: 'run', id: entry.id }"
          :kind="entry.kind"
          :schemes="schemes"
          :shown="entry.kind === 'study' ? chosen.shownOfStudy(schemes) : schemes"
        />
      </div>
      <div class="row small muted">
        <p class="spacer truncate" :title="inSnapshots(entry.summary)">
          {{ entry.scenarioName }} · {{ inSnapshots(entry.summary) }}
        </p>
        <template v-if="entry.status !== 'done'">
          <span class="num">{{ progressText(entry) }}</span>
          <ProgressBar class="progress" :value="entry.progress" label="Progress of this run" />
        </template>
      </div>
    </header>
    <ScenarioChanges
      v-if="run"
      class="changes small"
      :scenario="run.spec.scenario"
      :chosen="run.kind === 'optimise' ? CHOSEN_SETTING[run.spec.goal] : undefined"
    />
    <div ref="scroller" class="stack results" @scroll.passive="look.scrollPx = scroller?.scrollTop ?? 0">
      <UiBanner v-if="entry.error" tone="danger">{{ entry.error }}</UiBanner>
      <UiBanner v-if="entry.status === 'interrupted'" tone="warning">
        Beamplan closed before this run ended. Resuming it gives the same result as an unbroken run.
      </UiBanner>
      <UiBanner v-if="error" tone="danger">
        {{ error }}
        <template #actions><UiButton small @click="refresh">Try again</UiButton></template>
      </UiBanner>
      <slot :run="run" />
      <template v-if="run?.result">
        <UiBanner v-for="warning in run.result.warnings" :key="warning" tone="warning">{{
          inSnapshots(warning)
        }}</UiBanner>
        <component :is="viewOf(run).results" :run="run" :result="run.result" />
      </template>
      <EmptyState
        v-else-if="!run || (!isActive(entry) && run.status !== entry.status)"
        :busy="!error"
        :icon="CircleAlert"
        :title="error ? 'This run could not be read' : 'Loading…'"
      />
      <EmptyState
        v-else-if="isActive(entry)"
        :busy="entry.status === 'running'"
        :icon="Hourglass"
        :title="waitingFor"
      />
      <EmptyState v-else :icon="Hourglass" title="No results yet"
        >This run stopped before its first results. Resume it to go on.</EmptyState
      >
    </div>
  </section>
</template>

<style scoped>
.run {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
.head {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.head > :first-child {
  min-height: var(--control-height);
}
.run > .changes {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
h2 {
  font-size: var(--text-lg);
}
.progress {
  flex: none;
  width: 160px;
}
.results {
  position: relative;
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: auto;
  scrollbar-gutter: stable;
  container-type: inline-size;
}
.results > :deep(*) {
  flex-shrink: 0;
}
.results > .empty {
  flex: 1;
  height: auto;
}
</style>
