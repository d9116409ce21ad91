<script setup lang="ts">
/** What was left out, what was assumed, and what was filled in. */
import type { Field } from '@core/formats/import/fields';
import {
  describeBoundary,
  describeCarrier,
  withChoices,
  type ImportOptions,
  type ImportReport,
} from '@core/formats/import/types';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { SelectField, UiButton } from '../ui';
import { meaningsOf, readAs } from './meanings';

const { report } = defineProps<{ report: ImportReport }>();
const options = defineModel<ImportOptions>('options', { required: true });

const unreadTables = computed(() =>
  report.tables.filter(({ role, unread }) => role !== 'ignore' && role !== 'boundary' && unread.length > 0),
);

function map(table: number, column: number, field: Field | null): void {
  options.value = withChoices(options.value, table, readAs(report.tables[table], column, field));
}
</script>

<template>
  <div class="stack small">
    <section v-if="report.badRowCount > 0" class="bad" aria-label="Bad rows">
      <h3>{{ formatCount(report.badRowCount, 'bad row') }} will be left out</h3>
      <ul class="plain-list rows" tabindex="0">
        <li v-for="({ table, place, cause }, index) in report.badRows" :key="index">
          <strong>{{ report.tables.length > 1 ? `${table}, ${place}` : place }}:</strong> {{ cause }}.
        </li>
        <li v-if="report.badRowCount > report.badRows.length">
          And {{ formatCount(report.badRowCount - report.badRows.length) }} more.
        </li>
      </ul>
    </section>
    <section v-if="report.carriers.length > 0" aria-label="Carriers">
      <h3 class="section-title">Carriers</h3>
      <ul>
        <li v-for="carrier in report.carriers" :key="carrier.id">{{ describeCarrier(carrier) }}</li>
      </ul>
    </section>
    <p v-if="report.boundary">The boundary is {{ describeBoundary(report.boundary) }}.</p>
    <section v-if="report.notes.length > 0" aria-label="Worth checking">
      <h3 class="section-title">Worth checking</h3>
      <ul>
        <li v-for="{ text, answers, unread } in report.notes" :key="text">
          {{ text }}
          <div v-if="answers" class="row wrap offers">
            <UiButton v-for="answer in answers" :key="answer.label" small @click="options = answer.options">{{
              answer.label
            }}</UiButton>
          </div>
          <div v-if="unread" class="row wrap offers">
            <SelectField
              v-for="column in unread.columns"
              :key="column"
              class="mapping"
              :label="`Read “${report.tables[unread.table].columns[column].header}” as`"
              :model-value="null"
              :options="meaningsOf(report.tables[unread.table], column)"
              @update:model-value="map(unread.table, column, $event)"
            />
          </div>
        </li>
      </ul>
    </section>
    <section v-if="unreadTables.length > 0" aria-label="Columns not read">
      <h3 class="section-title">Columns not read</h3>
      <ul>
        <li v-for="({ name, unread }, index) in unreadTables" :key="index">
          <template v-if="report.tables.length > 1">{{ name }}: </template>{{ unread.join(', ') }}
        </li>
      </ul>
    </section>
    <section v-if="report.scenario && report.defaults.length > 0" aria-label="Defaults filled in">
      <h3 class="section-title">Defaults filled in</h3>
      <ul>
        <li v-for="text in report.defaults" :key="text">{{ text }}</li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
ul:not(.plain-list) {
  padding-left: var(--space-4);
}
li {
  margin-top: 2px;
  overflow-wrap: anywhere;
}
.offers {
  margin: var(--space-1) 0 var(--space-2);
}
.mapping {
  width: 140px;
}
.bad {
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--warning-soft);
}
.bad h3 {
  color: var(--warning);
}
.rows {
  max-height: 110px;
  overflow: auto;
}
</style>
