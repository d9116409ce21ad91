<script setup lang="ts">
/** The chart of one figure, with the choice of figure and of schemes. */
import { studyChart } from '@core/presentation/charts/study';
import type { Labelled } from '@core/presentation/charts/study-frame';
import type { StudyView } from '@core/presentation/charts/study-samples';
import type { SchemeId } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { FIGURE_NAMES } from '@core/analysis/study/figures';
import type { FigureName, StudyResult } from '@core/analysis/study/types';
import { ChartCard, inSnapshots, SchemeMenu, SegmentedControl } from '../ui';

defineOptions({ inheritAttrs: false });
const { panelRows = 1 } = defineProps<{
  results: StudyResult | Labelled<StudyResult>[];
  schemes: SchemeId[];
  view: StudyView;
  panelRows?: number;
}>();
const figure = defineModel<FigureName>('figure', { required: true });
const shown = defineModel<SchemeId[]>('shown', { required: true });

const SHORT_LABELS: Partial<Record<FigureName, string>> = {
  gapDb: 'Gap to bound',
  connectivityUsersPerW: 'Connectivity',
  electricalPowerW: 'Electrical',
};
const OPTIONS = FIGURE_NAMES.map((value) => ({ value, label: SHORT_LABELS[value] ?? FIGURES[value].label }));
</script>

<template>
  <SegmentedControl v-model="figure" class="figures" label="Figure" :options="OPTIONS" />
  <ChartCard
    v-bind="$attrs"
    :title="FIGURES[figure].label"
    :help="inSnapshots(FIGURES[figure].help)"
    :build="(theme) => studyChart(results, figure, theme, view)"
    :height="panelRows > 1 ? 110 + 200 * panelRows : 'clamp(340px, 46vh, 520px)'"
  >
    <template #actions>
      <slot />
      <SchemeMenu v-if="schemes.length > 1" v-model="shown" :among="schemes" />
    </template>
  </ChartCard>
</template>

<style scoped>
.figures {
  flex-wrap: wrap;
}
</style>
