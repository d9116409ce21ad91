<script setup lang="ts">
/** What was left out, what was assumed, and what was filled in. */
import type { ImportReport } from '@core/formats/import/types';
import { formatCount } from '@core/text/units';

defineProps<{ report: ImportReport }>();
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
    <section v-if="report.notes.length > 0" aria-label="Worth checking">
      <h3 class="section-title">Worth checking</h3>
      <ul>
        <li v-for="{ text } in report.notes" :key="text">{{ text }}</li>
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
