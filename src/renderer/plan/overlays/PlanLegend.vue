<script setup lang="ts">
import { CLASS_COLOURS, classLimits, MEASURES } from '@core/presentation/coverage';
import { countUsers } from '@core/scenario/traffic';
import { formatNumber } from '@core/text/units';
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import ColourScale from '../../map/ColourScale.vue';
import { faded } from '../../map/draw/pen';
import type { Layers } from '../../map/layers';
import MapLegend from '../../map/MapLegend.vue';

import { usePlan } from '../store';
import { COVERAGE_OPACITY } from './coverage';

defineProps<{ layers: Layers; refining: boolean }>();
const plan = usePlan();

const scenario = computed(() => plan.scene.scenario);
const scale = computed(() => {
  if (!plan.coverageView) return null;
  const { measure, threshold } = plan.coverageView;
  const limits = classLimits(measure, threshold);
  const { label, unit } = MEASURES[measure];
  return {
    title: `${label}, ${unit}`,
    classes: CLASS_COLOURS.map((colour, index) => ({
      colour: faded(colour, COVERAGE_OPACITY),
      label: index < limits.length ? formatNumber(limits[index], 4) : '',
    })),
  };
});
</script>

<template>
  <MapLegend
    class="plan-legend"
    :layers="layers"
    :sites="scenario.sites"
    :placed="scenario.users.length > 0"
    :random="countUsers(scenario) > scenario.users.length"
  >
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
  </MapLegend>
</template>

<style scoped>
.plan-legend {
  min-height: 33px;
  padding: 6px 0 2px var(--space-3);
}
.coverage {
  align-items: flex-start;
  gap: 2px;
}
.coverage :deep(.class) {
  width: 32px;
}
.idle {
  visibility: hidden;
}
</style>
