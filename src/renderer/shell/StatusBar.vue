<script setup lang="ts">
import type { Result } from '@core/api';
import { cellsOf } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import RunningCost from '../improve/RunningCost.vue';
import { useDocument } from '../stores/document';
import { useView } from '../stores/view';
import JobsStatus from '../runs/JobsStatus.vue';
import { UiTerm } from '../ui';

defineProps<{ info: Result<'app.info'> }>();
const document = useDocument();
const view = useView();

const size = computed(() => {
  const { scenario } = document;
  return [
    formatCount(scenario.sites.length, 'site'),
    formatCount(cellsOf(scenario).length, 'cell'),
    formatCount(countUsers(scenario), 'user'),
  ].join(' · ');
});
</script>

<template>
  <footer class="row small muted bar">
    <div id="table-tabs" class="row tabs" />
    <span v-if="view.tab !== 'plan'" class="num">{{ size }}</span>
    <RunningCost v-else class="truncate" />
    <div class="row spacer jobs"><JobsStatus /></div>
    <UiTerm
      :help="`Studies run on ${formatCount(info.workers, 'worker thread')}. The library is in ${info.dataFolder}`"
      >Beamplan {{ info.version }}</UiTerm
    >
  </footer>
</template>

<style scoped>
.bar {
  grid-column: 1 / -1;
  gap: var(--space-4);
  height: 29px;
  padding: 0 var(--space-3);
  border-top: 1px solid var(--border);
  background: var(--surface);
  white-space: nowrap;
}
.tabs {
  gap: 2px;
  margin-left: calc(-1 * var(--space-2));
}
.tabs:empty {
  display: none;
}
.jobs {
  justify-content: flex-end;
  min-width: 0;
}
</style>
