<script setup lang="ts">
import { formatService } from '@core/presentation/diagnosis/network';
import { areaSchema, type Area, type Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { updateItems } from '../../edits/items';
import FormSection from '../forms/FormSection.vue';
import { variantIn } from '../forms/rules';
import SchemaFields from '../forms/SchemaFields.vue';
import TerminalField from '../forms/TerminalField.vue';
import { usePlan } from '../store';

const { areas } = defineProps<{ areas: Area[] }>();
const plan = usePlan();
const service = computed(() =>
  areas.reduce(
    (sum, { id }) => {
      const { users = 0, served = 0 } = plan.scene.areaService.get(id) ?? {};
      return { users: sum.users + users, served: sum.served + served };
    },
    { users: 0, served: 0 },
  ),
);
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
      :names="[
        ...(areas.length > 1 ? [] : ['name']),
        'subscribers',
        ...(areas.some(({ subscribers }) => subscribers === undefined) ? ['users'] : []),
        'rateMbps',
      ]"
      :change="change"
    />
    <TerminalField :items="areas" :change="change" />
    <SchemaFields
      v-if="circle"
      :schema="variantIn(areaSchema.shape.shape, 'circle')"
      :items="[circle]"
      :change="reshape"
    />
  </FormSection>
  <p v-if="service.users" class="service">Users served in this snapshot: {{ formatService(service) }}.</p>
</template>

<style scoped>
.service {
  padding: var(--space-3);
}
</style>
