<script setup lang="ts">
/** Saves a result as a PDF report, a CSV table, GeoJSON or GeoTIFF. */
import type { Exported, ExportSource } from '@core/api/exports';
import type { SchemeId } from '@core/model/schemes';
import { EXPORTS, type RunKind } from '@core/presentation/kinds';
import { Download, FileText, Globe, Image, Table2 } from '@lucide/vue';
import { call } from '@renderer/bridge';
import { useView } from '@renderer/stores/view';
import { UiButton, UiMenu, type MenuItem } from '@renderer/ui';
import { computed, ref } from 'vue';
import PdfDialog from './PdfDialog.vue';
import { csvDialect, saveExport } from './save-export';

const props = defineProps<{
  source: ExportSource;
  kind: RunKind;
  disabled?: boolean;
  /** Those that the result compares, and those of them that a report shows at first. */
  schemes: SchemeId[];
  shown: SchemeId[];
}>();

const view = useView();
const askingForPdf = ref(false);
const busy = ref(false);

const dialect = computed(csvDialect);

async function save(exported: Promise<Exported>, extension: string): Promise<void> {
  busy.value = true;
  try {
    await saveExport(await exported, extension);
  } finally {
    busy.value = false;
  }
}

const items = computed((): MenuItem[] => [
  { label: 'PDF report…', icon: FileText, run: () => (askingForPdf.value = true) },
  {
    label: 'GeoJSON',
    detail: props.kind === 'drop' ? 'Sites, users and results' : 'Sites and placed users',
    icon: Globe,
    run: () => save(call('export.geojson', { source: props.source }), 'geojson'),
  },
  {
    label: 'GeoTIFF',
    detail: 'Coverage, with a band for each layer',
    icon: Image,
    run: () => save(call('export.geotiff', { source: props.source }), 'tif'),
  },
  'separator',
  { heading: 'CSV table' },
  ...Object.entries(EXPORTS[props.kind].tables).map(([table, label]) => ({
    label,
    icon: Table2,
    run: () => save(call('export.csv', { source: props.source, table, dialect: dialect.value }), 'csv'),
  })),
  'separator',
  { heading: 'CSV format' },
  {
    label: 'Commas, decimal point',
    checked: dialect.value === 'comma',
    run: () => view.remember('csvDialect', 'comma'),
  },
  {
    label: 'Semicolons, decimal comma',
    checked: dialect.value === 'semicolon',
    run: () => view.remember('csvDialect', 'semicolon'),
  },
]);
</script>

<template>
  <span class="export-menu">
    <UiMenu :items="items">
      <UiButton :icon="Download" :busy="busy" :disabled="disabled">Export</UiButton>
    </UiMenu>
    <PdfDialog v-model:open="askingForPdf" v-bind="{ source, kind, schemes, shown }" />
  </span>
</template>

<style scoped>
.export-menu {
  display: inline-flex;
}
</style>
