<script setup lang="ts">
/** The chart of one figure, with the choice of figure and of schemes. */
import { studyChart } from '@core/presentation/charts/study';
import type { Labelled } from '@core/presentation/charts/study-frame';
import type { StudyView } from '@core/presentation/charts/study-samples';
import { SCHEMES, type SchemeId } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { FIGURE_NAMES } from '@core/analysis/study/figures';
import type { FigureName, StudyResult } from '@core/analysis/study/types';
import { ListFilter } from '@lucide/vue';
import { ChartCard, CheckField, SchemeBadge, SegmentedControl, UiButton, UiPopover } from '../ui';

defineOptions({ inheritAttrs: false });
const { panelRows = 1 } = defineProps<{
  results: StudyResult | Labelled<StudyResult>[];
  schemes: SchemeId[];
  view: StudyView;
  panelRows?: number;
}>();
const figure = defineModel<FigureName>('figure', { required: true });
const hidden = defineModel<SchemeId[]>('hidden', { required: true });

const SHORT_LABELS: Partial<Record<FigureName, string>> = {
  gapDb: 'Gap to bound',
  connectivityUsersPerW: 'Connectivity',
};
const OPTIONS = FIGURE_NAMES.map((value) => ({ value, label: SHORT_LABELS[value] ?? FIGURES[value].label }));

function setShown(id: SchemeId, shown: boolean): void {
  hidden.value = shown ? hidden.value.filter((each) => each !== id) : [...hidden.value, id];
}
</script>

<template>
  <SegmentedControl v-model="figure" class="figures" label="Figure" :options="OPTIONS" />
  <ChartCard
    v-bind="$attrs"
    :title="FIGURES[figure].label"
    :help="FIGURES[figure].help"
    :build="(theme) => studyChart(results, figure, theme, view)"
    :height="panelRows > 1 ? 110 + 200 * panelRows : 'clamp(340px, 46vh, 520px)'"
  >
    <template #actions>
      <slot />
      <UiPopover v-if="schemes.length > 1" label="Schemes shown" align="end" :width="220">
        <template #trigger
          ><UiButton :icon="ListFilter">{{
            hidden.length > 0
              ? `${schemes.length - hidden.length} of ${schemes.length} schemes`
              : 'All schemes'
          }}</UiButton></template
        >
        <div class="shown">
          <CheckField
            v-for="id in schemes"
            :key="id"
            :label="SCHEMES[id].name"
            :model-value="!hidden.includes(id)"
            :disabled="hidden.length === schemes.length - 1 && !hidden.includes(id)"
            @update:model-value="setShown(id, $event)"
            ><SchemeBadge :scheme="id"
          /></CheckField>
        </div>
      </UiPopover>
    </template>
  </ChartCard>
</template>

<style scoped>
.figures {
  flex-wrap: wrap;
}
.shown {
  display: grid;
  gap: 2px;
}
</style>
