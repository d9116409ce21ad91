<script setup lang="ts">
/** One table at a time: what it holds, how its coordinates are read, and its columns. */
import { toFailure } from '@core/model/errors';
import { KNOWN_CRS, resolveCrs } from '@core/formats/crs';
import { formatBand } from '@core/formats/carriers';
import { FIELDS } from '@core/formats/import/fields';
import {
  withChoices,
  type ImportOptions,
  type ImportReport,
  type TableChoices,
} from '@core/formats/import/types';
import { formatCount } from '@core/text/units';
import { computed, ref } from 'vue';
import { CheckField, SelectField, TextField, UiTag } from '../ui';
import ColumnTable from './ColumnTable.vue';

const { report } = defineProps<{ report: ImportReport }>();
const options = defineModel<ImportOptions>('options', { required: true });
const shown = defineModel<number>('shown', { required: true });

const OF_POINTS = [
  { value: 'sites', label: 'Sites or sectors' },
  { value: 'users', label: 'Single users' },
] as const;
const OF_POLYGONS = [{ value: 'boundary', label: 'The boundary' }] as const;
const OF_BOTH = [
  { value: 'areas', label: 'Places with subscribers' },
  { value: 'ignore', label: 'Nothing to import' },
] as const;
const OTHER = 'other';
const SYSTEMS = [
  { value: '', label: 'Not given' },
  { value: 'local', label: 'Plain metres, east and north' },
  { value: OTHER, label: 'Another code, PROJ string or WKT…' },
  ...[...KNOWN_CRS]
    .map(([code, { name }]) => ({ value: code, label: `${name} (${code})` }))
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true })),
];

const CODE_PAGES = Object.entries({
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European, ISO',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  'utf-8': 'Unicode',
}).map(([value, label]) => ({ value, label }));

const typesSystem = ref(false);
const systemFault = ref<string | null>(null);
const index = computed(() => Math.min(shown.value, report.tables.length - 1));
const table = computed(() => report.tables[index.value]);
const tables = computed(() => report.tables.map(({ name }, value) => ({ value, label: name })));
const bands = computed(() => [
  { value: null, label: 'All bands' },
  ...report.overview.bands.map(({ bandMHz, rows }) => ({
    value: bandMHz,
    label: `${formatBand(bandMHz)} (${formatCount(rows, 'row')})`,
  })),
]);
const encoding = computed(() => options.value.encoding ?? table.value.guessedEncoding);
const fields = computed(() => new Set(table.value.columns.map(({ field }) => field)));
const hasPosition = computed(() =>
  (['x', 'latitude', 'position'] as const).some((field) => fields.value.has(field)),
);
const needsSystem = computed(
  () =>
    (fields.value.has('x') && !table.value.system) ||
    report.question?.topic === 'crs' ||
    options.value.crs !== undefined,
);

const choose = (choices: TableChoices) => (options.value = withChoices(options.value, index.value, choices));

/** Says which fields were found, since their columns may be out of view. */
const caption = computed(() => {
  const { rows, filteredRows, inactiveRows } = table.value;
  const filtered = filteredRows > 0 ? `, ${formatCount(filteredRows)} filtered out` : '';
  const inactive = inactiveRows > 0 ? `, ${formatCount(inactiveRows)} not in service` : '';
  const read = [...fields.value].flatMap((field) => (field ? FIELDS[field].label.toLowerCase() : []));
  return [rows > 0 && `${formatCount(rows, 'row')}${filtered}${inactive}`, read.join(', ')]
    .filter(Boolean)
    .join(' · ');
});

function setCrs(text: string): void {
  const crs = text.trim() || undefined;
  try {
    if (crs && crs !== 'local') resolveCrs(crs);
    [options.value, systemFault.value] = [{ ...options.value, crs }, null];
  } catch (error) {
    systemFault.value = toFailure(error).message;
  }
}

function pickSystem(system: string): void {
  typesSystem.value = system === OTHER;
  if (system !== OTHER) setCrs(system);
}
</script>

<template>
  <section class="stack panel" aria-label="Columns">
    <div class="row wrap settings">
      <SelectField
        v-if="tables.length > 1"
        v-model="shown"
        class="wide"
        :label="`Table (${index + 1} of ${tables.length})`"
        :options="tables"
      />
      <SelectField
        label="It lists"
        class="band"
        :model-value="table.role"
        :options="[...(table.outlined ? OF_POLYGONS : OF_POINTS), ...OF_BOTH]"
        @update:model-value="choose({ role: $event })"
      />
      <SelectField
        v-if="bands.length > 2"
        class="band"
        label="Band to import"
        :model-value="typeof options.band === 'number' ? options.band : null"
        :options="bands"
        @update:model-value="options = { ...options, band: $event ?? undefined }"
      />
      <SelectField
        v-if="needsSystem"
        class="wide"
        label="Coordinate system"
        :model-value="typesSystem ? OTHER : (options.crs ?? '')"
        :options="SYSTEMS"
        @update:model-value="pickSystem"
      />
      <SelectField
        v-if="encoding"
        label="Text encoding"
        :placeholder="encoding"
        :model-value="encoding"
        :options="CODE_PAGES"
        @update:model-value="options = { ...options, encoding: $event }"
      />
    </div>
    <TextField
      v-if="typesSystem"
      label="Code, PROJ string or WKT"
      lazy
      :model-value="options.crs ?? ''"
      :error="systemFault"
      @update:model-value="setCrs"
    />
    <ColumnTable class="columns" :table="table" @choose="choose" />
    <div class="row small">
      <UiTag v-if="table.shape" tone="success">{{ table.shape }}</UiTag>
      <UiTag v-if="table.system">{{ table.system }}</UiTag>
      <span class="muted truncate spacer" :title="caption">{{ caption }}</span>
      <CheckField
        v-if="hasPosition"
        label="Swap the two coordinates"
        :model-value="options.byTable?.[index]?.swapAxes ?? false"
        @update:model-value="choose({ swapAxes: $event })"
      />
    </div>
  </section>
</template>

<style scoped>
.panel {
  gap: var(--space-2);
}
.settings > * {
  width: 150px;
}
.settings > .band {
  width: 190px;
}
.settings > .wide {
  flex: 1;
  max-width: 340px;
}
.columns {
  flex: 1;
  min-height: 120px;
}
</style>
