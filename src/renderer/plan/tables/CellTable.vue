<script setup lang="ts">
import { formatShare } from '@core/presentation/coverage';
import { LIMIT_WORDS } from '@core/presentation/diagnosis/limits';
import { formatLoad } from '@core/presentation/diagnosis/load';
import { siteName } from '@core/presentation/names';
import { equipmentOf } from '@core/scenario/equipment';
import { cellSchema } from '@core/scenario/schema';
import { formatCount, formatNumber, formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { updateCells } from '../../edits/items';
import { loadColour } from '../../map/palette';
import { usePalette } from '../../map/usePalette';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import type { Column } from '../../ui';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const plan = usePlan();
const live = useLive();
const schemes = useSchemes();
const palette = usePalette();

const rows = computed(() => {
  const results = new Map(live.result?.schemes[live.scheme]?.cells.map((cell) => [cell.id, cell]));
  const means = new Map(plan.mean?.cells.map((cell) => [cell.id, cell]));
  return plan.scene.cells.map(({ site, cell, carrier }) => ({
    ...cell,
    carrier,
    site: siteName(site),
    result: results.get(cell.id),
    mean: means.get(cell.id),
  }));
});
type Row = (typeof rows.value)[number];

const SITE: Column<Row> = {
  key: 'site',
  label: 'Site',
  width: 'minmax(112px, 1.5fr)',
  value: ({ site }) => site,
};
const AIM = ['budgetW', 'heightM', 'azimuthDeg', 'downtiltDeg', 'asleep'];

const SNAPSHOT: Column<Row>[] = [
  {
    key: 'power',
    label: 'Power',
    numeric: true,
    value: ({ result }) => result?.powerW,
    format: ({ result }) => formatPower(result?.powerW),
  },
  {
    key: 'served',
    label: 'Served',
    numeric: true,
    value: ({ result }) => result && (result.users ? result.servedUsers / result.users : null),
    format: ({ result }) => (result ? `${result.servedUsers}/${result.users}` : NO_VALUE),
  },
];

const meanColumn = (
  key: 'trafficMbps' | 'load' | 'userOutage',
  label: string,
  help: string,
  format: (value: number) => string,
): Column<Row> => ({
  key,
  label,
  help: `${help}, as a mean over snapshots of the busy hour.`,
  numeric: true,
  width: '72px',
  value: ({ mean }) => mean?.[key],
  format: ({ mean }) => (mean ? format(mean[key]) : NO_VALUE),
});

const BUSY_HOUR: Column<Row>[] = [
  { key: 'carrier', label: 'Carrier', value: ({ carrier }) => carrier },
  {
    key: 'equipment',
    label: 'Equipment',
    width: '88px',
    value: (cell) => equipmentOf(cell) ?? formatCount(cell.antennas, 'port'),
  },
  meanColumn('trafficMbps', 'Mbit/s', 'What its users ask for', formatNumber),
  meanColumn('load', 'Load', 'The share of its time in use, or under beams of its budget', formatLoad),
  meanColumn('userOutage', 'Outage', 'The share of its users who are not served', formatShare),
  {
    key: 'limit',
    label: 'Limited by',
    help: 'What loses it the most users.',
    width: '92px',
    value: ({ mean }) => mean?.limit && LIMIT_WORDS[mean.limit].label,
  },
];

const columns = computed(() =>
  schemes.forOperator ? [SITE, ...BUSY_HOUR, ...AIM] : [SITE, 'antennas', ...AIM, ...SNAPSHOT],
);
</script>

<template>
  <ItemTable
    kind="cell"
    label="Cells"
    empty="No cells yet"
    :rows="rows"
    :columns="columns"
    :schema="cellSchema"
    :change="(draft, id, patch) => updateCells(draft, [id], patch)"
  >
    <template #cell-load="{ row: { mean } }">
      <template v-if="mean">
        {{ formatLoad(mean.load) }}
        <span
          class="swatch"
          :style="{ background: loadColour(palette, plan.scene.loads.scale, mean.load) }"
        />
      </template>
      <template v-else>{{ NO_VALUE }}</template>
    </template>
  </ItemTable>
</template>

<style scoped>
.swatch {
  flex: none;
  width: 6px;
  height: 14px;
  margin-left: 5px;
  border-radius: 2px;
}
</style>
