<script setup lang="ts">
/** The network as it would be imported, with its findings, filters and defaults. */
import type { Box, ImportOptions, ImportReport } from '@core/formats/import/types';
import type { Scenario } from '@core/scenario/schema';
import { Crop, MapPin, X } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import NetworkMap from '../map/NetworkMap.vue';
import { EmptyState, SegmentedControl, UiButton } from '../ui';
import AreaPicker from './AreaPicker.vue';
import DefaultsForm from './DefaultsForm.vue';
import FindingsList from './FindingsList.vue';
import RowFilters from './RowFilters.vue';
import WorldInset from './WorldInset.vue';

const { report, base } = defineProps<{ report: ImportReport; base?: Scenario }>();
const options = defineModel<ImportOptions>('options', { required: true });

const PAGES = [
  { value: 'findings', label: 'Findings' },
  { value: 'filters', label: 'Filters' },
  { value: 'defaults', label: 'Defaults' },
] as const;

const page = ref<(typeof PAGES)[number]['value']>('findings');
const cutting = ref(false);
const picksArea = computed(() => report.overview.points.length > 0 && (cutting.value || !report.scenario));

function cutTo(box: Box | undefined): void {
  cutting.value = false;
  options.value = { ...options.value, box, near: undefined };
}

watch(
  () => report.question?.topic === 'size',
  (tooLarge) => tooLarge && (page.value = 'filters'),
  { immediate: true },
);
</script>

<template>
  <section class="stack panel" aria-label="Preview">
    <div class="map">
      <AreaPicker v-if="picksArea" :overview="report.overview" @pick="cutTo" />
      <NetworkMap v-else-if="report.scenario" :scenario="report.scenario" label="Preview" />
      <EmptyState v-else :icon="MapPin" title="No positions yet" />
    </div>
    <WorldInset v-if="report.place" :place="report.place" />
    <div class="row">
      <SegmentedControl v-model="page" label="Details" :options="PAGES" />
      <span class="spacer" />
      <UiButton v-if="options.box || options.near" small :icon="X" @click="cutTo(undefined)"
        >Whole file</UiButton
      >
      <UiButton
        v-if="report.scenario && report.overview.points.length > 1"
        small
        :icon="cutting ? X : Crop"
        @click="cutting = !cutting"
      >
        {{ cutting ? 'Keep all' : 'Cut area' }}
      </UiButton>
    </div>
    <div class="page" tabindex="0" role="region" aria-label="Details of the import">
      <FindingsList v-show="page === 'findings'" v-model:options="options" :report="report" />
      <RowFilters v-show="page === 'filters'" v-model:options="options" :report="report" />
      <DefaultsForm
        v-show="page === 'defaults'"
        :model-value="options.defaults"
        :base="base"
        @update:model-value="options = { ...options, defaults: $event }"
      />
    </div>
  </section>
</template>

<style scoped>
.panel {
  gap: var(--space-2);
}
.map {
  position: relative;
  display: grid;
  flex: 1 1 0;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 150px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
.page {
  flex: 0 1 max(210px, 38%);
  min-height: 0;
  padding: 2px;
  overflow: auto;
}
</style>
