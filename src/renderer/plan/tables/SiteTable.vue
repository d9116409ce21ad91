<script setup lang="ts">
import { siteSchema, type Site } from '@core/scenario/schema';
import { useDocument } from '../../stores/document';
import { updateSites } from '../../edits/sites';
import type { Column } from '../../ui';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const document = useDocument();
const plan = usePlan();

const CARRIERS = {
  key: 'carriers',
  label: 'Carriers',
  width: 'minmax(160px, 2fr)',
  value: ({ cells }: Site) =>
    plan.carriers
      .filter((id) => cells.some((cell) => plan.scene.cellById.get(cell.id)?.carrier === id))
      .join(', '),
};
const COLUMNS: (string | Column<Site>)[] = [
  'name',
  'xM',
  'yM',
  'status',
  'locked',
  { key: 'cells', label: 'Cells', numeric: true, value: (site: Site) => site.cells.length },
];
</script>

<template>
  <ItemTable
    kind="site"
    label="Sites"
    empty="No sites yet"
    :rows="document.scenario.sites"
    :columns="plan.carriers.length > 1 ? COLUMNS.toSpliced(1, 0, CARRIERS) : COLUMNS"
    :schema="siteSchema"
    :change="(draft, id, patch) => updateSites(draft, [id], patch)"
  />
</template>
