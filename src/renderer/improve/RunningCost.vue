<script setup lang="ts">
/** What the network costs to run under the chosen scheme. */
import { ELECTRICAL_HELP, formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';
import { electricalW } from '@core/scenario/consumption';
import { computed } from 'vue';
import { useLive } from '../stores/live';
import { UiTerm } from '../ui';

const live = useLive();

const drawnW = computed(() => {
  const radiatedW = live.result?.schemes[live.scheme]?.cells.map(({ powerW }) => powerW);
  return live.request && radiatedW ? electricalW(live.request.scenario, radiatedW) : null;
});
</script>

<template>
  <span v-if="drawnW" class="num">
    <UiTerm :help="ELECTRICAL_HELP">Draws</UiTerm> {{ formatKilowatts(drawnW) }},
    {{ formatYearlyEnergy(drawnW) }} a year
  </span>
</template>
