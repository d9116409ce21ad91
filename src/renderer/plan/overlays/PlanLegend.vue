<script setup lang="ts">
import { formatNumber } from '@core/text/units';
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import ColourScale from '../../map/ColourScale.vue';
import type { Layers } from '../../map/layers';
import MapLegend from '../../map/MapLegend.vue';

import { usePlan } from '../store';
import { COVERAGE_LAYERS, COVERAGE_OPACITY } from './coverage';

defineProps<{ layers: Layers; refining: boolean }>();
const plan = usePlan();

const coverage = computed(() => plan.coverage && COVERAGE_LAYERS[plan.coverage]);
const classes = computed(() => {
  const { colours = [], limitsDb = [] } = coverage.value?.scale ?? {};
  return colours.map((rgb, index) => ({
    colour: `rgb(${rgb.join(' ')} / ${COVERAGE_OPACITY})`,
    label: index < limitsDb.length ? formatNumber(limitsDb[index]) : '',
  }));
});
</script>

<template>
  <MapLegend class="plan-legend" :layers="layers" :sites="plan.scene.scenario.sites">
    <div v-if="coverage" class="row coverage" :aria-busy="refining" role="group" aria-label="Coverage">
      <ColourScale v-if="coverage.scale" :title="`${coverage.label}, dB`" :classes="classes" />
      <span v-else>One colour for each best server</span>
      <LoaderCircle :size="12" :class="refining ? 'spin' : 'idle'" />
    </div>
  </MapLegend>
</template>

<style scoped>
.plan-legend {
  min-height: 33px;
  padding: 6px var(--space-3) 2px;
}
.coverage {
  align-items: flex-start;
  gap: 2px;
}
.idle {
  visibility: hidden;
}
</style>
