<script setup lang="ts">
import { areaSchema, type Area, type Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { updateItems } from '../edits/items';
import FormSection from '../forms/FormSection.vue';
import { variantIn } from '../forms/rules';
import SchemaFields from '../forms/SchemaFields.vue';

const { areas } = defineProps<{ areas: Area[] }>();
const circle = computed(() =>
  areas.length === 1 && areas[0].shape.type === 'circle' ? areas[0].shape : null,
);

const change = (draft: Scenario, patch: object) =>
  updateItems(
    draft,
    'areas',
    areas.map(({ id }) => id),
    patch,
  );
const reshape = (draft: Scenario, patch: object) => change(draft, { shape: { ...circle.value, ...patch } });
</script>

<template>
  <FormSection :title="areas.length > 1 ? formatCount(areas.length, 'demand area') : 'Demand area'">
    <SchemaFields
      :schema="areaSchema"
      :items="areas"
      :names="[...(areas.length > 1 ? [] : ['name']), 'users', 'rateMbps']"
      :change="change"
    />
    <SchemaFields
      v-if="circle"
      :schema="variantIn(areaSchema.shape.shape, 'circle')"
      :items="[circle]"
      :change="reshape"
    />
  </FormSection>
</template>
