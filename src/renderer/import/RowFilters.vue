<script setup lang="ts">
/** Cuts the files to an operator, a column's value, or the surroundings of a place. */
import type { ImportOptions, ImportReport } from '@core/formats/import/types';
import { formatCount } from '@core/text/units';
import { computed, reactive, watch } from 'vue';
import { NumberField, SelectField, TextField } from '../ui';

const { report } = defineProps<{ report: ImportReport }>();
const options = defineModel<ImportOptions>('options', { required: true });

const change = (patch: ImportOptions) => (options.value = { ...options.value, ...patch });

const operators = computed(() => [
  { value: null, label: 'All operators' },
  ...report.overview.operators.map(({ name, rows }) => ({
    value: name,
    label: `${name} (${formatCount(rows, 'row')})`,
  })),
]);
const columns = computed(() => [
  { value: '', label: 'Any row' },
  ...[...new Set(report.tables.flatMap((table) => table.columns.map(({ header }) => header)))].map(
    (header) => ({ value: header, label: header }),
  ),
]);

// Each filter is typed into two or three fields, and applies once they are all filled.
const where = reactive({ column: '', value: '' });
const near = reactive({ latitude: null as number | null, longitude: null as number | null, radiusKm: 3 });

watch(where, ({ column, value }) => {
  if (column !== '' && value !== '') change({ where: [{ column, value }] });
  else if (options.value.where) change({ where: undefined });
});

watch(near, ({ latitude, longitude, radiusKm }) => {
  if (latitude !== null && longitude !== null) {
    change({ box: undefined, near: { centre: [longitude, latitude], radiusM: radiusKm * 1000 } });
  } else if (options.value.near) change({ near: undefined });
});

// Filled fields whose filter was taken away elsewhere are emptied.
watch(options, (now, before) => {
  if (before.where && !now.where && where.column !== '') where.value = '';
  if (before.near && !now.near && near.latitude !== null && near.longitude !== null) {
    [near.latitude, near.longitude] = [null, null];
  }
});
</script>

<template>
  <div class="stack">
    <SelectField
      v-if="operators.length > 1 || options.operator"
      label="Operator"
      :model-value="options.operator ?? null"
      :options="operators"
      @update:model-value="change({ operator: $event ?? undefined })"
    />
    <div v-if="report.overview.geographic" class="form-grid place">
      <NumberField v-model="near.latitude" label="Near latitude" unit="°" :min="-90" :max="90" nullable />
      <NumberField v-model="near.longitude" label="Longitude" unit="°" :min="-180" :max="180" nullable />
      <NumberField v-model="near.radiusKm" label="Within" unit="km" :above="0" />
    </div>
    <div class="form-grid">
      <SelectField v-model="where.column" label="Keep rows where" :options="columns" />
      <TextField v-model="where.value" label="Equals" lazy :disabled="where.column === ''" />
    </div>
  </div>
</template>

<style scoped>
.place {
  grid-template-columns: repeat(3, minmax(0, 1fr));
}
</style>
