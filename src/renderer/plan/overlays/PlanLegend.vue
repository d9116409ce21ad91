<script setup lang="ts">
import { countUsers } from '@core/scenario/traffic';
import { formatSi } from '@core/text/units';
import { Info, LoaderCircle } from '@lucide/vue';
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
    label: Number.isFinite(limit) ? formatSi(limit, '').replace(' ', '') : '',
  })),
);
const scale = computed(() => plan.coverageView && coverageScale(plan.coverageView, plan.coverageOpacity));
</script>

<template>
  <MapLegend
    class="plan-legend"
    tabindex="0"
    :layers="layers"
    :sites="scenario.sites"
    :placed="scenario.users.length > 0"
    :random="countUsers(scenario) > scenario.users.length"
    :carriers="plan.scene.carriers"
    :load-scale="plan.scene.loads.scale"
    :boundary="Boolean(scenario.boundary)"
    :clustered="plan.scene.clusters.length > 0"
  >
    <span v-if="layers.areas && scenario.areas.some(({ subscribers }) => subscribers)" class="row key areas">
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
    <Info class="more" :size="12" aria-hidden="true" />
  </MapLegend>
</template>

<style scoped>
.plan-legend {
  position: absolute;
  bottom: var(--space-2);
  left: var(--space-2);
  flex-direction: column;
  gap: 4px;
  max-width: 250px;
  padding: 5px var(--space-2) 3px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 92%, transparent);
}
.plan-legend :deep(.scale) {
  flex-direction: column;
  gap: 2px;
}
.more {
  position: absolute;
  right: 24px;
  bottom: 32px;
  display: none;
}
/* At rest only the colours, so that the network stays in sight. The marks are explained under the pointer, or with the focus. */
.plan-legend:not(:hover, :focus):has(.scale) :deep(.key:not(.rings)) {
  display: none;
}
.plan-legend:not(:hover, :focus):has(.scale) .more {
  display: block;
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
  width: 31px;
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
