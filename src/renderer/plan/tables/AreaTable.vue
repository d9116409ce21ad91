<script setup lang="ts">
import { polygonArea } from '@core/geometry/polygon';
import { formatService } from '@core/presentation/diagnosis/network';
import { areaSchema, type Area } from '@core/scenario/schema';
import { formatNumber, NO_VALUE } from '@core/text/units';
import { useDocument } from '../../stores/document';
import { updateItems } from '../../edits/items';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const document = useDocument();
const plan = usePlan();
const serviceOf = ({ id }: Area) => plan.scene.areaService.get(id);
const sizeKm2 = ({ shape }: Area) =>
  (shape.type === 'circle' ? Math.PI * shape.radiusM ** 2 : polygonArea(shape.points)) / 1e6;
const COLUMNS = [
  'name',
  'users',
  'rateMbps',
  {
    key: 'size',
    label: 'Size, km²',
    numeric: true,
    value: sizeKm2,
    format: (area: Area) => formatNumber(sizeKm2(area)),
  },
  {
    key: 'served',
    label: 'Served',
    help: 'Of its users in this drop, under the scheme on the map.',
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
</script>

<template>
  <ItemTable
    kind="area"
    label="Demand areas"
    empty="No demand areas yet. Draw one with the circle or polygon tool."
    :rows="document.scenario.areas"
    :columns="COLUMNS"
    :schema="areaSchema"
    :change="(draft, id, patch) => updateItems(draft, 'areas', [id], patch)"
  />
</template>
