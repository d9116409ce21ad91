<script setup lang="ts">
/** Under the map: what the network costs to run, and the ways to a better one. */
import { ELECTRICAL_HELP, formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';
import { electricalW } from '@core/scenario/consumption';
import { Pin, Scale, Sparkles } from '@lucide/vue';
import { computed } from 'vue';
import { useLive } from '../stores/live';
import { attempt, UiButton, UiTerm } from '../ui';
import { useBaseline } from './baseline';
import { openOptimiser } from './forms';

const live = useLive();
const baseline = useBaseline();

const drawnW = computed(() => {
  const cells = live.result?.schemes[live.scheme]?.cells;
  return live.request && cells
    ? electricalW(
        live.request.scenario,
        cells.map(({ powerW }) => powerW),
      )
    : null;
});
</script>

<template>
  <section class="row small bar" aria-label="Cost and changes">
    <span class="spacer truncate num">
      <UiTerm :help="ELECTRICAL_HELP">Draws</UiTerm> <strong>{{ formatKilowatts(drawnW) }}</strong><span
        class="muted yearly"
        >, {{ formatYearlyEnergy(drawnW) }} a year</span
      >
    </span>
    <UiButton
      small
      :icon="Pin"
      title="Keeps a copy of the scenario as it is now, to compare with"
      @click="attempt(baseline.pin)"
      >Pin baseline</UiButton
    >
    <UiButton
      v-if="baseline.entry"
      small
      :icon="Scale"
      :title="`Compares with “${baseline.entry.name}”`"
      @click="attempt(baseline.compare)"
      >Did it help?</UiButton
    >
    <UiButton small :icon="Sparkles" @click="openOptimiser()">Optimise…</UiButton>
  </section>
</template>

<style scoped>
.bar {
  gap: var(--space-1);
  padding: 0 var(--space-2) 6px var(--space-3);
}
@container (width < 620px) {
  .bar :deep(button svg) {
    display: none;
  }
}
</style>
