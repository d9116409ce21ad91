<script setup lang="ts">
/** The tables and the problems, which fold away under the map; and the choice of drop. */
import { countUsers } from '@core/scenario/traffic';
import { formatCount } from '@core/text/units';
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { IconButton, UiButton, UiTag, UiTerm } from '../../ui';
import { addAtCentre } from '../commands';
import { usePlan, type TableId } from '../store';
import AreaTable from './AreaTable.vue';
import CellTable from './CellTable.vue';
import ProblemList from './ProblemList.vue';
import SiteTable from './SiteTable.vue';
import { useProblems } from './useProblems';
import UserTable from './UserTable.vue';

const plan = usePlan();
const live = useLive();
const problems = useProblems();

const TABLES = { sites: SiteTable, cells: CellTable, users: UserTable, areas: AreaTable };
const ADDS = { sites: 'site', users: 'user', areas: 'area', cells: null, problems: null } as const;

const tabs = computed<{ id: TableId; label: string; count: number }[]>(() => {
  const { scenario, cells } = plan.scene;
  return [
    { id: 'sites', label: 'Sites', count: scenario.sites.length },
    { id: 'cells', label: 'Cells', count: cells.length },
    { id: 'users', label: 'Users', count: countUsers(scenario) },
    { id: 'areas', label: 'Areas', count: scenario.areas.length },
    { id: 'problems', label: 'Problems', count: problems.value.length },
  ];
});
const serious = computed(() => problems.value.some(({ severity }) => severity !== 'info'));
const adds = computed(() => plan.table && ADDS[plan.table]);
</script>

<template>
  <div class="row wrap bar">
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
    <div class="row end">
      <IconButton
        :icon="ChevronLeft"
        label="Previous drop"
        shortcut="["
        :disabled="live.drop === 0"
        @click="live.stepDrop(-1)"
      />
      <UiTerm class="small num" help="A drop is one random draw of users, shadowing and fading."
        >Drop {{ live.drop }}</UiTerm
      >
      <IconButton :icon="ChevronRight" label="Next drop" shortcut="]" @click="live.stepDrop(1)" />
      <IconButton
        :icon="plan.table ? ChevronDown : ChevronUp"
        :label="plan.table ? 'Hide the tables' : 'Show the tables'"
        shortcut="T"
        @click="plan.table = plan.table ? null : 'users'"
      />
    </div>
  </div>
  <div v-if="plan.table" class="drawer">
    <ProblemList v-if="plan.table === 'problems'" :problems="problems" />
    <component :is="TABLES[plan.table]" v-else />
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 2px;
  padding: 0 var(--space-2);
  border-top: 1px solid var(--border);
  white-space: nowrap;
}
.end {
  gap: 2px;
  margin-left: auto;
}
.tab {
  gap: 5px;
  height: 32px;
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
  box-shadow: inset 0 -2px var(--accent-text);
  color: var(--accent-text);
}
@container (width < 620px) {
  .tab {
    padding: 0 4px;
  }
  .label {
    display: none;
  }
}
.drawer {
  display: flex;
  flex-direction: column;
  height: clamp(160px, 100cqh - 480px, min(29cqh, 260px));
  border-top: 1px solid var(--border);
}
</style>
