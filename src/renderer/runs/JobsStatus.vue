<script setup lang="ts">
/** The running job in the status bar. It opens the queue. */
import type { RunEntry } from '@core/api/runs';
import { computed, ref, watch } from 'vue';
import { isActive, useRuns } from '../stores/runs';
import { useView } from '../stores/view';
import { ProgressBar, toast, UiPopover, UiTag } from '../ui';
import RunControls from './RunControls.vue';
import { useStudyTab } from './study-tab';
import { progressText, STATUSES } from './status';

const ORDER: RunEntry['status'][] = ['running', 'queued', 'paused', 'interrupted'];

const runs = useRuns();
const tab = useStudyTab();
const view = useView();
const open = ref(false);

const oldestFirst = computed(() => runs.entries.filter(({ kind }) => kind !== 'drop').reverse());
const jobs = computed(() =>
  ORDER.flatMap((status) => oldestFirst.value.filter((entry) => entry.status === status)),
);
const running = computed(() => jobs.value.find(({ status }) => status === 'running'));
const others = computed(() =>
  [
    ...Map.groupBy(
      jobs.value.filter((job) => job !== running.value),
      ({ status }) => status,
    ),
  ]
    .map(([status, group]) => `${group.length} ${status}`)
    .join(', '),
);

function show(entry: RunEntry): void {
  open.value = false;
  tab.show(entry);
}

/** Tells of a run that ended out of sight. */
function announce(entry: RunEntry): void {
  if (view.tab === 'history' || (view.tab === 'study' && tab.shown?.id === entry.id)) return;
  const action = { label: 'Show', run: () => show(entry) };
  if (entry.status === 'done') toast(`“${entry.name}” has finished.`, { tone: 'success', action });
  if (entry.status === 'failed') toast(`“${entry.name}” failed.`, { tone: 'danger', action });
}

watch(jobs, (now, before) => {
  if (now.length === 0) open.value = false;
  before
    .filter(isActive)
    .flatMap(({ id }) => runs.entryOf(id) ?? [])
    .forEach(announce);
});
</script>

<template>
  <UiPopover v-if="jobs.length > 0" v-model:open="open" label="Queue" side="top" align="end" :width="420">
    <template #trigger>
      <button type="button" class="row jobs">
        <span class="sr-only">Queue:</span>
        <template v-if="running">
          <span class="truncate name">{{ running.name }}</span>
          <ProgressBar class="bar" :value="running.progress" label="Progress of the running job" />
          <span class="num">{{ progressText(running) }}</span>
        </template>
        <UiTag v-if="others">{{ others }}</UiTag>
      </button>
    </template>
    <ul class="plain-list stack queue">
      <li v-for="job in jobs" :key="job.id" class="job">
        <div class="row">
          <button type="button" class="link truncate" @click="show(job)">{{ job.name }}</button>
          <span class="spacer" />
          <RunControls small :entry="job" />
        </div>
        <ProgressBar :value="job.progress" :label="`Progress of ${job.name}`" />
        <p class="muted small truncate">
          {{ STATUSES[job.status].label }} · {{ progressText(job) }} · {{ job.scenarioName }}
        </p>
      </li>
    </ul>
  </UiPopover>
</template>

<style scoped>
.jobs {
  height: 24px;
  padding: 0 var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  cursor: pointer;
}
.jobs:hover {
  background: var(--surface-hover);
}
.name {
  max-width: 280px;
  color: var(--text);
}
.bar {
  flex: none;
  width: 100px;
}
.queue {
  max-height: 60vh;
  margin: -4px;
  padding: 4px;
  overflow: auto;
}
.job {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
</style>
