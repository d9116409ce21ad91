<script setup lang="ts" generic="Row extends { id: string }">
/** A table of one kind of thing on the map. It shares the map's selection, and edits fields in place. */
import type { Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import type { z } from 'zod';
import type { Target } from '../../map/scene';
import { useSelection } from '../../stores/selection';
import { DataTable, EmptyState, type Column } from '../../ui';
import { reveal } from '../commands';
import { FIELDS } from '../forms/fields';
import SchemaField, { type Patch } from '../forms/SchemaField.vue';
import { AXIS_NAMES, placeColumns } from '../place/columns';
import CoordinateField from '../place/CoordinateField.vue';

const props = defineProps<{
  kind: Target['kind'];
  label: string;
  /** What to say when there are no rows. */
  empty: string;
  rows: Row[];
  /** A name stands for that field of the schema, as an input. */
  columns: (string | Column<Row>)[];
  schema: z.ZodObject;
  change: (draft: Scenario, id: string, patch: Patch) => void;
  readOnly?: (row: Row) => boolean;
}>();
const selection = useSelection();

function fieldColumn(name: string): Column<Row> {
  const { label = name, unit, help, absent } = FIELDS[name] ?? {};
  const value = (row: Row) => {
    const held = (row as Patch)[name] ?? absent;
    return typeof held === 'boolean' ? Number(held) : (held as string | number | undefined);
  };
  const width = name === 'budgetW' ? '150px' : undefined;
  return {
    key: name,
    label: unit ? `${label}, ${unit}` : label,
    help,
    value,
    width,
    numeric: name !== 'name' && typeof (absent ?? 0) === 'number',
  };
}

const spotOf = (row: Row) => row as Row & { xM: number; yM: number };
const inputs = computed(() => props.columns.filter((column) => typeof column === 'string'));
const places = computed(() => (inputs.value.includes('xM') ? placeColumns(spotOf) : []));
const allColumns = computed(() => {
  const own = props.columns.map((column) => (typeof column === 'string' ? fieldColumn(column) : column));
  // A user's result matters more than its place, and would otherwise be pushed out of sight.
  const at = props.kind === 'site' ? props.columns.indexOf('yM') + 1 : own.length;
  return [
    {
      key: 'id',
      label: 'Id',
      width: props.kind === 'cell' || props.kind === 'user' ? 'minmax(136px, 1.5fr)' : undefined,
      value: (row: Row) => row.id,
    },
    ...own.toSpliced(at, 0, ...places.value),
  ];
});

function plainValue(row: Row, name: string): unknown {
  const value = (row as Patch)[name];
  return typeof value === 'number' ? Number(value.toFixed(2)) : value;
}
</script>

<template>
  <DataTable
    v-if="rows.length"
    class="items"
    v-bind="{ rows, label }"
    :columns="allColumns"
    :row-key="(row) => row.id"
    :row-height="28"
    :selected="selection[`${kind}s`]"
    @select="reveal($event.map((id) => ({ kind, id })))"
  >
    <template v-for="name in inputs" :key="name" #[`cell-${name}`]="{ row }">
      <span v-if="readOnly?.(row)" class="muted truncate">{{ plainValue(row, name) }}</span>
      <SchemaField
        v-else
        v-bind="{ name, schema }"
        :items="[row]"
        :row="row.id"
        :change="(draft, patch) => change(draft, row.id, patch)"
      />
    </template>
    <template v-for="(axis, index) in AXIS_NAMES" :key="axis" #[`cell-${axis}`]="{ row }">
      <span v-if="readOnly?.(row)" class="muted truncate">{{ places[index].format?.(row) }}</span>
      <CoordinateField
        v-else
        :axis="axis"
        :item="spotOf(row)"
        :row="row.id"
        :change="(draft, patch) => change(draft, row.id, patch)"
      />
    </template>
    <template v-for="(_, name) in $slots" :key="name" #[name]="{ row }"
      ><slot :name="name" :row="row"
    /></template>
  </DataTable>
  <EmptyState v-else :title="empty" />
</template>

<style scoped>
.items {
  --control-height: 24px;
  flex: 1;
  font-size: var(--text-sm);
}
/* An input looks like plain text until it is pointed at. */
.items :deep(.field) {
  flex: 1;
  margin: 0 calc(-1 * var(--space-2));
}
.items :deep(.control:not(:hover, :focus-within, :has([aria-invalid='true']))) {
  border-color: transparent;
  background: none;
}
.items :deep(input.num) {
  text-align: right;
}
.items :deep(.error) {
  position: absolute;
  top: 100%;
  right: 0;
  z-index: 3;
  width: max-content;
  max-width: 240px;
  padding: 2px var(--space-2);
  border-radius: var(--radius);
  background: var(--danger-soft);
}
</style>
