<script setup lang="ts">
import { siteName } from '@core/presentation/names';
import { cellSchema } from '@core/scenario/schema';
import { formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import type { Column } from '../../ui';
import { updateCells } from '../../edits/items';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const plan = usePlan();
const live = useLive();

const rows = computed(() => {
  const results = new Map(live.result?.schemes[live.scheme]?.cells.map((cell) => [cell.id, cell]));
  return plan.scene.cells.map(({ site, cell }) => ({
    ...cell,
    site: siteName(site),
    result: results.get(cell.id),
  }));
});

const COLUMNS: (string | Column<(typeof rows.value)[number]>)[] = [
  { key: 'site', label: 'Site', value: ({ site }) => site },
  'antennas',
  'budgetW',
  'heightM',
  'azimuthDeg',
  'downtiltDeg',
  'asleep',
  {
    key: 'power',
    label: 'Power',
    numeric: true,
    value: ({ result }) => result?.powerW,
    format: ({ result }) => formatPower(result?.powerW),
  },
  {
    key: 'served',
    label: 'Served',
    numeric: true,
    value: ({ result }) => result && (result.users ? result.servedUsers / result.users : null),
    format: ({ result }) => (result ? `${result.servedUsers}/${result.users}` : NO_VALUE),
  },
];
</script>

<template>
  <ItemTable
    kind="cell"
    label="Cells"
    empty="No cells yet"
    :rows="rows"
    :columns="COLUMNS"
    :schema="cellSchema"
    :change="(draft, id, patch) => updateCells(draft, [id], patch)"
  />
</template>
