<script setup lang="ts">
import { isRealNetwork } from '@core/scenario/realistic';
import { CalendarClock, ChartLine, Gauge, Scale, Sparkles } from '@lucide/vue';
import { computed } from 'vue';
import DiffForm from '../improve/DiffForm.vue';
import OptimiseForm from '../improve/OptimiseForm.vue';
import { useDocument } from '../stores/document';
import { useRuns } from '../stores/runs';
import { EmptyState, SegmentedControl } from '../ui';
import CapacityForm from '../study/CapacityForm.vue';
import ForecastForm from '../study/ForecastForm.vue';
import PaperFigures from '../study/PaperFigures.vue';
import RunView from './RunView.vue';
import SideBySide from '../runs/SideBySide.vue';
import { useStudyTab } from '../runs/study-tab';
import SweepForm from '../study/SweepForm.vue';

const LABELS = {
  forecast: 'Forecast',
  optimise: 'Optimise',
  diff: 'Before and after',
  capacity: 'Capacity',
  sweep: 'Sweep',
  paper: 'The paper',
};
/** An operator's questions come first on a real network, and an engineer's otherwise. */
const ORDERS = {
  real: ['forecast', 'optimise', 'diff', 'capacity', 'sweep', 'paper'],
  other: ['sweep', 'capacity', 'paper', 'optimise', 'diff', 'forecast'],
} as const;
const FORMS = {
  forecast: ForecastForm,
  sweep: SweepForm,
  capacity: CapacityForm,
  paper: PaperFigures,
  optimise: OptimiseForm,
  diff: DiffForm,
};

const tab = useStudyTab();
const runs = useRuns();
const document = useDocument();
const modes = computed(() =>
  ORDERS[isRealNetwork(document.scenario) ? 'real' : 'other'].map((value) => ({
    value,
    label: LABELS[value],
  })),
);
</script>

<template>
  <SideBySide label="What to run">
    <template #side>
      <div class="modes"><SegmentedControl v-model="tab.mode" label="Kind of study" :options="modes" /></div>
      <component :is="FORMS[tab.mode]" />
    </template>
    <RunView v-if="tab.shown" :key="tab.shown.id" :entry="tab.shown" />
    <EmptyState v-else-if="runs.loading" busy title="Loading…" />
    <EmptyState v-else-if="tab.mode === 'forecast'" :icon="CalendarClock" title="How long have I got?">
      A forecast grows the busy hour’s traffic year by year. It shows which cells fill first, and when the
      network misses its target.
    </EmptyState>
    <EmptyState v-else-if="tab.mode === 'capacity'" :icon="Gauge" title="How much can this network carry?">
      Choose what to vary and how much outage is acceptable. Each scheme gets its own answer, with its
      uncertainty.
    </EmptyState>
    <EmptyState v-else-if="tab.mode === 'optimise'" :icon="Sparkles" title="What should I change?">
      Choose what may change. You get a list of changes, best first, with what each gains on snapshots that
      the search never saw.
    </EmptyState>
    <EmptyState v-else-if="tab.mode === 'diff'" :icon="Scale" title="Did my change help?">
      Pin a baseline, edit the network in Plan, then compare. Both are solved on the same snapshots, so even a
      small change shows.
    </EmptyState>
    <EmptyState v-else :icon="ChartLine" title="No study yet">
      A study solves many random snapshots of users and fading. Start one on the left, and its curves sharpen
      here as it runs.
    </EmptyState>
  </SideBySide>
</template>

<style scoped>
.modes {
  display: grid;
  padding: var(--space-3) var(--space-4) 0;
}
.modes > * {
  display: grid;
  grid-template-columns: 1fr 1fr;
}
</style>
