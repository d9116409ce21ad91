<script setup lang="ts">
import { CircleAlert, History, SearchX } from '@lucide/vue';
import { useRuns } from '../stores/runs';
import { useView } from '../stores/view';
import SideBySide from '../runs/SideBySide.vue';
import { attempt, EmptyState, UiButton } from '../ui';
import { openResultFile } from './actions';
import RunList from './RunList.vue';
import RunOverlay from './RunOverlay.vue';
import RunRecord from './RunRecord.vue';
import { useHistory } from '../runs/history-tab';

const runs = useRuns();
const history = useHistory();
const view = useView();
</script>

<template>
  <SideBySide v-if="runs.entries.length > 0" label="Runs">
    <template #side><RunList /></template>
    <RunOverlay v-if="history.overlaying" :key="history.ticked.join()" :ids="history.ticked" />
    <RunRecord v-else-if="history.shown" :key="history.shown.id" :entry="history.shown" />
    <EmptyState v-else :icon="SearchX" title="No run matches"
      >Try other words, or another kind of run.</EmptyState
    >
  </SideBySide>
  <EmptyState v-else-if="runs.loading" busy title="Loading…" />
  <EmptyState v-else-if="runs.error" :icon="CircleAlert" title="The history could not be read">
    {{ runs.error }}
    <template #actions><UiButton @click="runs.list">Try again</UiButton></template>
  </EmptyState>
  <EmptyState v-else :icon="History" title="No runs yet">
    Every study, search and kept snapshot appears here, with its scenario as it then was.
    <template #actions>
      <UiButton variant="primary" @click="view.tab = 'study'">Start a study</UiButton>
      <UiButton @click="attempt(openResultFile)">Open a result file</UiButton>
    </template>
  </EmptyState>
</template>
