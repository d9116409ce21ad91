<script setup lang="ts">
import { cellPowerChart, MOST_CELL_COLUMNS } from '@core/presentation/charts/drop-cells';
import { rankingChart } from '@core/presentation/charts/drop-ranking';
import type { ChartTheme } from '@core/presentation/charts/theme';
import type { DropRequest, DropResult } from '@core/analysis/drop/types';
import { cellsOf } from '@core/scenario/schema';
import { LISTED_SCHEME_IDS, schemeEntries, SCHEMES, type SchemeId } from '@core/model/schemes';
import type { ECElementEvent } from 'echarts';
import { computed, onMounted, useTemplateRef } from 'vue';
import { useReplay } from '../stores/replay';
import { useSelection } from '../stores/selection';
import { ChartCard } from '../ui';
import IterationCard from './IterationCard.vue';

const { request, result } = defineProps<{ request: DropRequest; result: DropResult }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });
const selection = useSelection();
const iterations = useTemplateRef('iterations');

const byCell = (theme: ChartTheme) => cellPowerChart(result, theme);
const byScheme = (theme: ChartTheme) => rankingChart(result, theme);
const cellHelp = computed(() =>
  cellsOf(request.scenario).length > MOST_CELL_COLUMNS
    ? 'Each scheme’s cells, in order of how much of their budget they use.'
    : 'Against each cell’s budget. Click a point to inspect the cell.',
);

function pickScheme({ seriesName }: ECElementEvent): void {
  chosen.value = LISTED_SCHEME_IDS.find((id) => SCHEMES[id].shortName === seriesName) ?? chosen.value;
}

function pickCell(event: ECElementEvent): void {
  pickScheme(event);
  if (event.name) selection.select('cell', event.name);
}

onMounted(
  () =>
    useReplay().shown?.focus === 'iterations' && iterations.value?.$el.scrollIntoView({ block: 'center' }),
);
</script>

<template>
  <ChartCard title="Power by cell" :help="cellHelp" :build="byCell" @pick="pickCell" />
  <IterationCard
    ref="iterations"
    v-model:scheme="chosen"
    :request="request"
    :schemes="schemeEntries(result.schemes).map(([id]) => id)"
  />
  <ChartCard
    title="Total power by scheme"
    help="A hollow marker leaves users in outage, so its power is no fair match."
    :build="byScheme"
    @pick="pickScheme"
  />
</template>
