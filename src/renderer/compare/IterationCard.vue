<script setup lang="ts">
import { iterationChart, MOST_TRACED_CELLS } from '@core/presentation/charts/drop-iterations';
import type { ChartTheme } from '@core/presentation/charts/theme';
import type { DropRequest } from '@core/analysis/drop/types';
import { cellsOf } from '@core/scenario/schema';
import { designsBeams, SCHEMES, type SchemeId } from '@core/model/schemes';
import { ChartSpline } from '@lucide/vue';
import { computed } from 'vue';
import { lane } from '../stores/lanes';
import { useSolver } from '../stores/solver';
import { ChartCard, EmptyState, SelectField, UiCard } from '../ui';

const TITLE = 'Power by iteration';

const props = defineProps<{ request: DropRequest; schemes: SchemeId[] }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });

/** The scheduler and the coordinated schemes have no power control to trace, so choosing one leaves the chart as it was. */
const options = computed(() =>
  props.schemes
    .filter((id) => SCHEMES[id].local && designsBeams(id))
    .map((id) => ({ value: id, label: SCHEMES[id].shortName })),
);
const traced = computed<SchemeId | undefined>((before) => {
  const ids = options.value.map(({ value }) => value);
  return [chosen.value, before].find((id) => id && ids.includes(id)) ?? ids.at(-1);
});
const wanted = computed(() => (traced.value ? { ...props.request, schemes: [traced.value] } : null));
const { result, request: answered, stale, error } = useSolver(wanted, { lane: lane('trace'), trace: true });

const build = computed(() => {
  const [drop, scheme] = [result.value, answered.value?.schemes[0]];
  return drop && scheme && ((theme: ChartTheme) => iterationChart(drop, scheme, theme));
});
const help = computed(() =>
  cellsOf(props.request.scenario).length > MOST_TRACED_CELLS
    ? `The ${MOST_TRACED_CELLS} cells that peak highest. A fall is a user going into outage.`
    : 'One line for each cell. A steep fall is a user going into outage.',
);
</script>

<template>
  <ChartCard v-if="build" :title="TITLE" :help="help" :build="build" :class="{ stale }">
    <template #actions>
      <SelectField
        :model-value="traced"
        :options="options"
        label="Scheme to trace"
        hide-label
        @update:model-value="chosen = $event"
      />
    </template>
  </ChartCard>
  <UiCard v-else :title="TITLE">
    <EmptyState v-if="!traced" :icon="ChartSpline" title="Nothing to trace"
      >Today’s scheduler and the coordinated schemes have no power control by iteration.</EmptyState
    >
    <EmptyState v-else :busy="!error" :title="error ?? 'Tracing…'" />
  </UiCard>
</template>
