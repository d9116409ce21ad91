<script setup lang="ts">
/** The tables and the problems, which fold away under the map. Their tabs stand in the status bar. */
import { countUsers } from '@core/scenario/traffic';
import { formatCount } from '@core/text/units';
import { ChevronDown, ChevronUp, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { useSchemes } from '../../stores/schemes';
import { IconButton, UiButton, UiTag } from '../../ui';
import SnapshotStepper from '../answers/SnapshotStepper.vue';
import { addAtCentre, toggleTables } from '../commands';
import { usePlan, type TableId } from '../store';
import AreaTable from './AreaTable.vue';
import CellTable from './CellTable.vue';
import ProblemList from './ProblemList.vue';
import SiteTable from './SiteTable.vue';
import { useProblems } from './useProblems';
import UserTable from './UserTable.vue';

const plan = usePlan();
const schemes = useSchemes();
const problems = useProblems();

const TABLES = { sites: SiteTable, cells: CellTable, users: UserTable, areas: AreaTable };
const ADDS = { sites: 'site', users: 'user', areas: 'area', cells: null, problems: null } as const;

const tabs = computed<{ id: TableId; label: string; count: number }[]>(() => {
  const { scenario, cellById } = plan.scene;
  return [
    { id: 'sites', label: 'Sites', count: scenario.sites.length },
    { id: 'cells', label: 'Cells', count: cellById.size },
    { id: 'users', label: 'Users', count: countUsers(scenario) },
    { id: 'areas', label: 'Areas', count: scenario.areas.length },
    { id: 'problems', label: 'Problems', count: problems.value.length },
  ];
});
const serious = computed(() => problems.value.some(({ severity }) => severity !== 'info'));
const adds = computed(() => plan.table && ADDS[plan.table]);
</script>

<template>
  <Teleport defer to="#table-tabs">
    <button
      v-for="{ id, label, count } in tabs"
      :key="id"
      type="button"
      class="row tab"
      :aria-expanded="plan.table === id"
      @click="plan.table = plan.table === id ? null : id"
    >
      {{ label }}
      <UiTag v-if="id === 'problems' && serious" tone="warning">{{ formatCount(count) }}</UiTag>
      <span v-else class="muted num">{{ formatCount(count) }}</span>
    </button>
    <UiButton
      v-if="adds"
      small
      variant="ghost"
      :icon="Plus"
      :aria-label="`New ${adds}`"
      :title="`New ${adds}`"
      @click="addAtCentre(adds)"
      ><span class="label">New {{ adds }}</span></UiButton
    >
    <IconButton
      :icon="plan.table ? ChevronDown : ChevronUp"
      :label="plan.table ? 'Hide the tables' : 'Show the tables'"
      shortcut="T"
      side="top"
      @click="toggleTables"
    />
    <SnapshotStepper v-if="!schemes.forOperator" />
  </Teleport>
  <div v-if="plan.table" class="drawer">
    <ProblemList v-if="plan.table === 'problems'" :problems="problems" />
    <component :is="TABLES[plan.table]" v-else />
  </div>
</template>

<style scoped>
.tab {
  gap: 5px;
  height: 28px;
  color: var(--text);
  padding: 0 var(--space-2);
  border: 0;
  outline-offset: -2px;
  background: none;
  font-size: var(--text-sm);
  font-weight: 500;
  cursor: pointer;
}
.tab:hover {
  background: var(--surface-sunken);
}
.tab[aria-expanded='true'] {
  box-shadow: inset 0 2px var(--accent-text);
  color: var(--accent-text);
}
@media (width < 1200px) {
  .tab {
    padding: 0 6px;
  }
  .label {
    display: none;
  }
}
.drawer {
  display: flex;
  flex-direction: column;
  height: clamp(150px, 26cqh, 280px);
  border-top: 1px solid var(--border);
}
</style>
