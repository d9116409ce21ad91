<script setup lang="ts">
/** Everything known about one point of a study. */
import { distributionChart } from '@core/presentation/charts/distribution';
import type { PointPick } from '@core/presentation/charts/study-marks';
import type { SchemeId } from '@core/model/schemes';
import { describePoint } from '@core/analysis/study/sweep';
import type { StudyResult } from '@core/analysis/study/types';
import { computed } from 'vue';
import { ChartCard, SelectField } from '../ui';
import OutageCard from './OutageCard.vue';
import PointFigures from './PointFigures.vue';
import SavingsTable from './SavingsTable.vue';
import { keepsChannels, type StudyRun } from '../runs/useRun';

const { result, picked } = defineProps<{
  run: StudyRun;
  result: StudyResult;
  picked: PointPick;
  schemes: SchemeId[];
}>();
const emit = defineEmits<{ pick: [pick: PointPick] }>();

/** The savings of more schemes than this need the full width. */
const MOST_BESIDE_CHART = 7;

const point = computed(() => result.points[picked.point]);
const points = result.points.map(({ settings }, value) => ({ value, label: describePoint(settings) }));
</script>

<template>
  <OutageCard
    v-if="keepsChannels(run)"
    :key="`${picked.point} ${picked.scheme}`"
    v-bind="{ run, point, picked }"
  />
  <div v-if="points.length > 1" class="row at">
    <h2>In detail, at</h2>
    <SelectField
      label="Point"
      hide-label
      :options="points"
      :model-value="picked.point"
      @update:model-value="emit('pick', { ...picked, point: $event })"
    />
  </div>
  <PointFigures v-bind="{ point, schemes }" />
  <div class="both" :class="{ paired: schemes.length > 1 && schemes.length <= MOST_BESIDE_CHART }">
    <ChartCard
      title="Distribution of power"
      help="The share of fully served snapshots that need no more than a given total power."
      :build="(theme) => distributionChart(point, theme, schemes)"
      :height="340"
    />
    <SavingsTable v-if="schemes.length > 1" v-bind="{ point, schemes }" />
  </div>
</template>

<style scoped>
.at {
  margin-top: var(--space-3);
}
.at h2 {
  font-size: var(--text-lg);
  white-space: nowrap;
}
.both {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
}
@container (width > 1200px) {
  .paired {
    grid-template-columns: minmax(0, 3fr) minmax(0, 4fr);
  }
}
</style>
