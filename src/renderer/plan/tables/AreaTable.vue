<script setup lang="ts">
import { formatService } from '@core/presentation/diagnosis/network';
import { areaSchema, type Area } from '@core/scenario/schema';
import { terminalOf } from '@core/scenario/terminals';
import { areaDemand } from '@core/scenario/traffic';
import { formatNumber, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useSchemes } from '../../stores/schemes';
import type { Column } from '../../ui';
import { useDocument } from '../../stores/document';
import { updateItems } from '../../edits/items';
import { areaKm2 } from '../overlays/useDemand';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const document = useDocument();
const plan = usePlan();
const serviceOf = ({ id }: Area) => plan.scene.areaService.get(id);
const schemes = useSchemes();

function trafficMbps(area: Area): number {
  const { users, rateMbps } = areaDemand(document.scenario, area);
  return users * rateMbps;
}

const OPERATOR: Column<Area>[] = [
  { key: 'terminal', label: 'Terminal', value: ({ terminal }) => terminalOf(document.scenario, terminal).id },
  {
    key: 'traffic',
    label: 'Traffic, Mbit/s',
    help: 'What it asks for in the busy hour.',
    numeric: true,
    value: trafficMbps,
    format: (area) => formatNumber(trafficMbps(area)),
  },
];
const FIGURES = [
  {
    key: 'size',
    label: 'Size, km²',
    numeric: true,
    value: areaKm2,
    format: (area: Area) => formatNumber(areaKm2(area)),
  },
  {
    key: 'served',
    label: 'Served',
    help: 'Of its users in this snapshot, under the scheme on the map.',
    numeric: true,
    value(area: Area) {
      const service = serviceOf(area);
      return service && service.served / service.users;
    },
    format(area: Area) {
      const service = serviceOf(area);
      return service ? formatService(service) : NO_VALUE;
    },
  },
];

const columns = computed(() => {
  const countsUsers = document.scenario.areas.some(({ subscribers }) => subscribers === undefined);
  return schemes.forOperator
    ? ['name', 'subscribers', ...(countsUsers ? ['users'] : []), 'rateMbps', ...OPERATOR, ...FIGURES]
    : ['name', 'users', 'rateMbps', ...FIGURES];
});
</script>

<template>
  <ItemTable
    kind="area"
    label="Demand areas"
    empty="No demand areas yet. Draw one with the circle or polygon tool."
    :rows="document.scenario.areas"
    :columns="columns"
    :schema="areaSchema"
    :change="(draft, id, patch) => updateItems(draft, 'areas', [id], patch)"
  />
</template>
