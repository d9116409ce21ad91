<script setup lang="ts">
import { Download, Earth, FileText, Globe, Grid3x3, Image, Layers as LayersIcon, Table2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import ReportDialog from '../../export/ReportDialog.vue';
import { exportSchedule } from '../../export/save-export';
import { LAYERS, type Layers } from '../../map/layers';
import { CheckField, IconButton, SelectField, UiMenu, UiPopover, type MenuItem } from '../../ui';
import { useLive } from '../../stores/live';
import { exportGeoJson } from '../files';
import { usePlan } from '../store';
import { HIDDEN_BY_COVERAGE } from './coverage';
import { exportCoverage, exportPicture } from './map-exports';
import { BEAM_RANGE_DB, MOST_BEAMS } from './useBeams';

/** `surface` holds the map's canvases. */
const { surface } = defineProps<{ surface?: Element | null }>();
const plan = usePlan();
const live = useLive();
const whyNoBeams = computed(() => {
  if (live.scheme === 'scheduled')
    return 'Today’s scheduler serves one user at a time. Choose another scheme to see beams.';
  return plan.scene.scenario.radio.fading.model === 'rayleigh'
    ? 'Rayleigh fading has no directions. Choose local scattering under Radio to see beams.'
    : null;
});
const absent = computed<Partial<Layers>>(() => {
  const { background, ground, boundary } = plan.scene.scenario;
  return { baseMap: !background.baseMap, hills: !ground?.terrain, boundary: !boundary };
});

const askingForReport = ref(false);
const EXPORTS: MenuItem[] = [
  {
    label: 'PDF report…',
    detail: 'Coverage, load and sites, for a customer',
    icon: FileText,
    run: () => (askingForReport.value = true),
  },
  { label: 'Site schedule', detail: 'A CSV table that imports back', icon: Table2, run: exportSchedule },
  'separator',
  {
    label: 'PNG',
    detail: 'The map as you see it, with its scale',
    icon: Image,
    run: () => surface && exportPicture(surface),
  },
  {
    label: 'KMZ',
    detail: 'Coverage and sites, for Google Earth',
    icon: Earth,
    run: () => exportCoverage('kmz'),
  },
  { label: 'GeoJSON', detail: 'Sites, users and results', icon: Globe, run: exportGeoJson },
  {
    label: 'GeoTIFF',
    detail: 'Coverage, with a band for each layer',
    icon: Grid3x3,
    run: () => exportCoverage('geotiff'),
  },
];
const BEAM_OPTIONS = [
  { value: 'selected', label: 'Of the selection' },
  { value: 'all', label: 'Of all cells' },
  { value: 'none', label: 'None' },
] as const;
</script>

<template>
  <div class="map-panel map-buttons">
    <UiPopover label="Layers" side="left" align="start" :width="250">
      <template #trigger><IconButton :icon="LayersIcon" label="Layers" side="left" /></template>
      <div class="stack layers">
        <SelectField
          v-model="plan.beams"
          label="Beam shapes"
          :options="BEAM_OPTIONS"
          :disabled="whyNoBeams !== null"
        />
        <p class="muted small">
          {{ whyNoBeams ?? `Each beam’s top ${BEAM_RANGE_DB} dB, while at most ${MOST_BEAMS} are in sight.` }}
        </p>
        <div>
          <CheckField
            v-for="(label, id) in LAYERS"
            :key="id"
            v-model="plan.layers[id]"
            :label="label"
            :disabled="absent[id] || (id in HIDDEN_BY_COVERAGE && plan.coverage !== null)"
            class="layer"
          />
        </div>
      </div>
    </UiPopover>
    <UiMenu :items="EXPORTS"><IconButton :icon="Download" label="Export the map" side="left" /></UiMenu>
    <ReportDialog v-model:open="askingForReport" />
  </div>
</template>

<style scoped>
.layers {
  gap: var(--space-2);
}
.layer {
  display: flex;
  min-height: 24px;
}
</style>
