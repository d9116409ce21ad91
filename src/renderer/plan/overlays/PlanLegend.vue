<script setup lang="ts">
import { countUsers } from '@core/scenario/traffic';
import { formatNumber } from '@core/text/units';
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import ColourScale from '../../map/ColourScale.vue';
import type { Layers } from '../../map/layers';
import MapLegend from '../../map/MapLegend.vue';
import { usePalette } from '../../map/usePalette';
import { usePlan } from '../store';
import { coverageScale } from './coverage';
import { densityColour, DENSITY_LIMITS } from './useDemand';

defineProps<{ layers: Layers; refining: boolean }>();
const plan = usePlan();

const scenario = computed(() => plan.scene.scenario);
const palette = usePalette();
const densities = computed(() =>
  DENSITY_LIMITS.map((limit, index) => ({
    colour: densityColour(palette.value.area, index),
    label: Number.isFinite(limit) ? formatNumber(limit) : '',
  })),
);
const scale = computed(() => plan.coverageView && coverageScale(plan.coverageView, plan.coverageOpacity));
</script>

<template>
  <MapLegend
    class="plan-legend"
    :layers="layers"
    :sites="scenario.sites"
    :placed="scenario.users.length > 0"
    :random="countUsers(scenario) > scenario.users.length"
    :carriers="plan.scene.carriers"
    :load-scale="plan.scene.loads.scale"
    :boundary="Boolean(scenario.boundary)"
    :clustered="plan.scene.clusters.length > 0"
  >
    <span v-if="layers.areas && scenario.areas.some(({ subscribers }) => subscribers)" class="row areas">
      <span class="swatch" :style="{ borderColor: palette.area }" />Area, with its subscribers
    </span>
    <div
      v-if="plan.coverage"
      class="row coverage"
      :aria-busy="refining"
      role="group"
      aria-label="Coverage colours"
    >
      <ColourScale v-if="scale" v-bind="scale" />
      <span v-else>One colour for each best server</span>
      <LoaderCircle :size="12" :class="refining ? 'spin' : 'idle'" />
    </div>
    <ColourScale v-if="plan.demand" class="coverage" title="Subscribers a km²" :classes="densities" />
  </MapLegend>
</template>

<style scoped>
.plan-legend {
  position: absolute;
  bottom: var(--space-2);
  left: var(--space-2);
  flex-direction: column;
  gap: 4px;
  max-width: 230px;
  padding: 5px var(--space-2) 3px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 92%, transparent);
  pointer-events: none;
}
.plan-legend :deep(.scale) {
  flex-direction: column;
  gap: 2px;
}
/* Beside the tools, where they reach down to it. */
@container (440px < height < 540px) or (height < 350px) {
  .plan-legend {
    left: 52px;
  }
}
/* Above the base map's credit. */
.credit ~ .plan-legend {
  bottom: 26px;
}
.coverage {
  align-items: flex-start;
  gap: 2px;
}
.coverage :deep(.class) {
  width: 27px;
}
.areas {
  gap: 5px;
}
.swatch {
  width: 12px;
  height: 12px;
  border: 1px dashed;
  border-radius: 50%;
}
.idle {
  visibility: hidden;
}
</style>
