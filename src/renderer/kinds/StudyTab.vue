<script setup lang="ts">
import { ChartLine, Gauge, Scale, Sparkles } from '@lucide/vue';
import DiffForm from '../improve/DiffForm.vue';
import OptimiseForm from '../improve/OptimiseForm.vue';
import { useRuns } from '../stores/runs';
import { EmptyState, SegmentedControl } from '../ui';
import CapacityForm from '../study/CapacityForm.vue';
import PaperFigures from '../study/PaperFigures.vue';
import RunView from './RunView.vue';
import SideBySide from '../runs/SideBySide.vue';
import { useStudyTab } from '../runs/study-tab';
import SweepForm from '../study/SweepForm.vue';

const MODES = [
  { value: 'sweep', label: 'Sweep' },
  { value: 'capacity', label: 'Capacity' },
  { value: 'paper', label: 'The paper' },
  { value: 'optimise', label: 'Optimise' },
  { value: 'diff', label: 'Before and after' },
] as const;
const FORMS = {
  sweep: SweepForm,
  capacity: CapacityForm,
  paper: PaperFigures,
  optimise: OptimiseForm,
  diff: DiffForm,
};

const tab = useStudyTab();
const runs = useRuns();
</script>

<template>
  <SideBySide label="What to run">
    <template #side>
      <div class="modes"><SegmentedControl v-model="tab.mode" label="Kind of study" :options="MODES" /></div>
      <component :is="FORMS[tab.mode]" />
    </template>
    <RunView v-if="tab.shown" :key="tab.shown.id" :entry="tab.shown" />
    <EmptyState v-else-if="runs.loading" busy title="Loading…" />
    <EmptyState v-else-if="tab.mode === 'capacity'" :icon="Gauge" title="How much can this network carry?">
      Choose what to vary and how much outage is acceptable. Each scheme gets its own answer, with its
      uncertainty.
    </EmptyState>
    <EmptyState v-else-if="tab.mode === 'optimise'" :icon="Sparkles" title="What should I change?">
      Choose what may change. You get a list of changes, best first, with what each gains on drops that the
      search never saw.
    </EmptyState>
    <EmptyState v-else-if="tab.mode === 'diff'" :icon="Scale" title="Did my change help?">
      Pin a baseline, edit the network in Plan, then compare. Both are solved on the same drops, so even a
      small change shows.
    </EmptyState>
    <EmptyState v-else :icon="ChartLine" title="No study yet">
      A study solves many random drops of users and fading. Start one on the left, and its curves sharpen here
      as it runs.
    </EmptyState>
  </SideBySide>
</template>

<style scoped>
.modes {
  display: grid;
  padding: var(--space-3) var(--space-4) 0;
}
.modes > * {
  flex-wrap: wrap;
}
</style>
