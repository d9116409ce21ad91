<script setup lang="ts">
/** The chart's numbers. Selecting a row is the same as clicking its point. */
import type { PointPick } from '@core/presentation/charts/study-marks';
import { dropsBehind, type Sample } from '@core/presentation/charts/study-samples';
import { SCHEMES } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import type { FigureName, Sweep } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { DataTable, SchemeBadge, UiCard, type Column } from '../ui';
import { shortInterval, sweepColumns } from './columns';

const { samples, sweeps, figure, picked } = defineProps<{
  samples: Sample[];
  sweeps: Sweep[];
  figure: FigureName;
  picked: PointPick;
}>();
const emit = defineEmits<{ pick: [pick: PointPick] }>();

const keyOf = ({ index, scheme }: Sample): string => `${index} ${scheme}`;
const pickedKey = computed(() => `${picked.point} ${picked.scheme}`);
const selected = computed(() => new Set([pickedKey.value]));

const columns = computed<Column<Sample>[]>(() => [
  ...sweepColumns<Sample>(sweeps),
  { key: 'scheme', label: 'Scheme', value: ({ scheme }) => SCHEMES[scheme].shortName, width: '124px' },
  {
    key: 'value',
    label: 'Value',
    value: ({ figures }) => figures[figure],
    numeric: true,
    width: '1fr',
  },
  {
    key: 'drops',
    label: 'Snapshots',
    help: 'How many snapshots the value rests on.',
    value: (row) => dropsBehind(row, figure),
    format: (row) => formatCount(dropsBehind(row, figure)),
    numeric: true,
    width: '88px',
  },
]);

function select(keys: string[]): void {
  const sample = samples.find((each) => keyOf(each) === keys.at(-1));
  if (sample) emit('pick', { point: sample.index, scheme: sample.scheme });
}
</script>

<template>
  <UiCard
    title="Numbers"
    :help="`${FIGURES[figure].label}, with its 95% interval. Select a row for its worst snapshots.`"
    flush
  >
    <DataTable
      v-bind="{ rows: samples, columns, selected }"
      :row-key="keyOf"
      :label="`${FIGURES[figure].label} by point and scheme`"
      :row-height="36"
      class="numbers"
      @select="select"
    >
      <template #cell-scheme="{ row }"><SchemeBadge :scheme="row.scheme" short /></template>
      <template #cell-value="{ row: { figures } }">
        <span class="num estimate"
          >{{ FIGURES[figure].format(figures[figure]) }}
          <small v-if="figures.intervals[figure]" class="muted">{{
            shortInterval(figures, figure)
          }}</small></span
        >
      </template></DataTable
    >
  </UiCard>
</template>

<style scoped>
.numbers {
  height: 282px;
}
.estimate {
  display: grid;
  justify-items: end;
  line-height: 1.15;
}
small {
  font-size: var(--text-xs);
}
</style>
