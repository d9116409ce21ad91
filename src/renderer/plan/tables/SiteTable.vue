<script setup lang="ts">
import { siteSchema, type Site } from '@core/scenario/schema';
import { useDocument } from '../../stores/document';
import { updateSites } from '../../edits/sites';
import ItemTable from './ItemTable.vue';

const document = useDocument();
const COLUMNS = [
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
    :columns="COLUMNS"
    :schema="siteSchema"
    :change="(draft, id, patch) => updateSites(draft, [id], patch)"
  />
</template>
