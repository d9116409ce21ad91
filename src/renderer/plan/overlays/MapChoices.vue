<script setup lang="ts">
/** What colours the map: a carrier or all, the load, coverage or the demand. */
import { countSubscribers } from '@core/scenario/traffic';
import { Users } from '@lucide/vue';
import { computed } from 'vue';
import { IconButton, SelectField } from '../../ui';
import { usePlan } from '../store';
import CoverageBar from './CoverageBar.vue';

const plan = usePlan();

const carriers = computed(() => [
  { value: null, label: plan.coverage ? 'Best carrier' : 'All carriers' },
  ...plan.carriers.map((id) => ({ value: id, label: id })),
]);
</script>

<template>
  <div class="map-panel row small choices">
    <SelectField
      v-if="plan.carriers.length > 1"
      v-model="plan.carrier"
      class="carrier"
      label="Carrier"
      hide-label
      :options="carriers"
    />
    <CoverageBar @click.capture="plan.demand = false" />
    <IconButton
      v-if="plan.demand || countSubscribers(plan.scene.scenario) > 0"
      :icon="Users"
      label="Show where subscribers are"
      :active="plan.demand"
      @click="plan.demand = !plan.demand"
    />
  </div>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
  justify-content: center;
  gap: var(--space-1);
  padding: 3px;
  pointer-events: auto;
}
.carrier {
  width: 108px;
}
</style>
