<script setup lang="ts">
/** A table's first rows, under a choice of what each column means. */
import { FIELDS, type Field } from '@core/formats/import/fields';
import type { TableChoices, TableReport } from '@core/formats/import/types';
import { computed } from 'vue';
import { SelectField } from '../ui';
import { meaningsOf, readAs } from './meanings';

const { table } = defineProps<{ table: TableReport }>();
const emit = defineEmits<{ choose: [choices: TableChoices] }>();

const MOST_COLUMNS = 150;

const columns = computed(() => table.columns.slice(0, MOST_COLUMNS));
const UNIT_LABELS = new Map([
  ['up', '° up'],
  ['°', '° down'],
]);

const isTilt = (field: Field | null) => field === 'tilt' || field === 'electricalTilt';
const unitsOf = (field: Field) =>
  Object.keys(FIELDS[field].units ?? {}).map((unit) => ({
    value: unit,
    label: (isTilt(field) && UNIT_LABELS.get(unit)) || unit,
  }));

/** A unit is chosen for a field, above its first column, unless each row names its own. */
const offersUnit = (field: Field, column: number) =>
  table.columns.findIndex((each) => each.field === field) === column &&
  !table.columns.some(({ qualifies }) => qualifies === field);
</script>

<template>
  <div class="sheet" tabindex="0" role="region" :aria-label="`First rows of ${table.name}`">
    <table>
      <thead>
        <tr v-if="table.role !== 'ignore'" class="meanings">
          <td />
          <td
            v-for="({ header, field, unit, qualifies }, index) in columns"
            :key="index"
            :class="{ used: field ?? qualifies }"
          >
            <div class="row choices">
              <SelectField
                class="meaning"
                :label="`Meaning of ${header}`"
                hide-label
                :model-value="field"
                :options="meaningsOf(table, index)"
                @update:model-value="emit('choose', readAs(table, index, $event))"
              />
              <SelectField
                v-if="field && unit !== null && (unit !== '°' || isTilt(field)) && offersUnit(field, index)"
                class="unit"
                :class="{ long: unit.length > 4 || isTilt(field) }"
                :label="`Unit of ${header}`"
                hide-label
                :model-value="unit"
                :options="unitsOf(field)"
                @update:model-value="emit('choose', { units: { [field]: $event } })"
              />
            </div>
          </td>
        </tr>
        <tr>
          <th scope="col"><span class="sr-only">Row</span></th>
          <th
            v-for="({ header, field, qualifies }, index) in columns"
            :key="index"
            scope="col"
            :class="{ used: field ?? qualifies }"
            :title="header"
          >
            {{ header }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ number, cells, bad } in table.preview" :key="number" :class="{ bad }">
          <th scope="row" class="muted num">{{ number }}</th>
          <td
            v-for="({ field, qualifies }, index) in columns"
            :key="index"
            :class="{ muted: !field && !qualifies }"
            :title="cells[index]"
          >
            {{ cells[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
table {
  min-width: 100%;
  border-spacing: 0;
  font-size: var(--text-sm);
  font-variant-numeric: tabular-nums;
}
thead {
  position: sticky;
  top: 0;
  background: var(--surface-sunken);
}
th,
td {
  max-width: 190px;
  padding: 3px var(--space-2);
  overflow: hidden;
  border-bottom: 1px solid var(--border);
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}
thead th {
  font-weight: 600;
}
tbody th {
  width: 1%;
  font-weight: 400;
  text-align: right;
}
.meanings td {
  position: relative;
  max-width: none;
  padding: 6px var(--space-1) 2px;
  border: 0;
}
.used {
  background: var(--accent-soft);
}
.bad {
  background: var(--warning-soft);
}
.choices {
  gap: var(--space-1);
}
.meaning {
  flex: 1;
  min-width: 92px;
}
.unit {
  width: 72px;
}
.unit.long {
  width: 96px;
}
</style>
