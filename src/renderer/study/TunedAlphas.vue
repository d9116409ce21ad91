<script setup lang="ts">
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import type { StudyPoint, Sweep } from '@core/analysis/study/types';
import { computed } from 'vue';
import { DataTable, UiCard, type Column } from '../ui';
import { sweepColumns } from './columns';

interface Row {
  point: StudyPoint;
  index: number;
}

const { points, sweeps } = defineProps<{ points: StudyPoint[]; sweeps: Sweep[] }>();

const rows = computed(() => points.map((point, index): Row => ({ point, index })));
const columns: Column<Row>[] = [
  ...sweepColumns<Row>(sweeps),
  ...schemeEntries(points[0].schemes)
    .filter(([id]) => SCHEMES[id].usesAlpha)
    .map(([id]) => ({
      key: id,
      label: `α of ${SCHEMES[id].shortName}`,
      value: ({ point }: Row) => point.schemes[id]?.alpha,
    })),
];
</script>

<template>
  <UiCard
    title="Tuned α"
    help="Least system outage, then least power, on other snapshots than those reported."
    flush
  >
    <DataTable
      v-bind="{ rows, columns }"
      :row-key="(row) => `${row.index}`"
      label="Tuned α by point"
      class="alphas"
    />
  </UiCard>
</template>

<style scoped>
.alphas {
  max-height: 288px;
}
</style>
