<script setup lang="ts">
import { formatCount } from '@core/text/units';
import { computed, reactive } from 'vue';
import { useDocument } from '../../stores/document';
import { CheckField, NumberField, SelectField, UiBanner, UiButton, UiDialog } from '../../ui';
import { edit, objectionTo } from '../../edits/editing';
import { layHexGrid, sitesInRings, type GridPlan } from '../../edits/sites';
import { usePlan } from '../store';
import { FIELDS } from './fields';

const emit = defineEmits<{ close: [] }>();
const plan = usePlan();
const { scenario } = useDocument();

/** Seventeen rings hold 919 sites; eighteen would pass the limit on cells. */
const MOST_RINGS = 17;
const SECTORS = [
  { value: 1, label: 'One omni cell' },
  { value: 3, label: 'Three sectors' },
  { value: 6, label: 'Six sectors' },
];

const hasUsers = scenario.users.length > 0 || scenario.areas.length > 0;
const grid = reactive<GridPlan>({
  rings: 1,
  isdM: scenario.grid?.isdM ?? 500,
  sectors: scenario.sites.at(0)?.cells.length === 3 ? 3 : 1,
  wrapAround: scenario.grid?.wrapAround ?? true,
  usersPerCell: scenario.randomUsers.perCell || (hasUsers ? 0 : 8),
});

const sites = computed(() => sitesInRings(grid.rings));
const cells = computed(() => sites.value * grid.sectors);
const objection = computed(() => objectionTo((draft) => layHexGrid(draft, grid)));

function lay(): void {
  if (!edit('Lay out a grid', (draft) => layHexGrid(draft, grid))) return;
  plan.selected = [];
  plan.viewport.fit();
  emit('close');
}
</script>

<template>
  <UiDialog
    open
    title="Hexagonal grid"
    description="Rings of sites around one at the centre."
    @update:open="emit('close')"
  >
    <div class="stack">
      <div class="form-grid">
        <NumberField v-model="grid.rings" label="Rings" integer :min="0" :max="MOST_RINGS" />
        <NumberField v-model="grid.isdM" label="Site spacing" unit="m" :min="1" :max="1e5" />
        <SelectField v-model="grid.sectors" label="At each site" :options="SECTORS" />
        <NumberField v-model="grid.usersPerCell" label="Random users per cell" integer :min="0" />
      </div>
      <CheckField
        :model-value="grid.wrapAround && grid.rings > 0"
        label="Wrap-around"
        :disabled="grid.rings === 0"
        @update:model-value="grid.wrapAround = $event"
      />
      <p class="muted small">{{ FIELDS.wrapAround?.help }}</p>
      <UiBanner v-if="objection" tone="danger">{{ objection }}</UiBanner>
      <UiBanner v-else>
        {{ formatCount(sites, 'site') }}, {{ formatCount(cells, 'cell') }} and
        {{ formatCount(cells * grid.usersPerCell, 'random user') }}.
        <template v-if="scenario.sites.length"
          >They replace the present {{ formatCount(scenario.sites.length, 'site') }}.</template
        >
      </UiBanner>
    </div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="objection !== null" @click="lay">Lay out the grid</UiButton>
    </template>
  </UiDialog>
</template>
