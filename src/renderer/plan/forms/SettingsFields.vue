<script setup lang="ts">
/** Fields of one of the scenario's own objects, such as radio.indoor. */
import { scenarioSchema, type Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { objectIn } from './rules';
import type { Patch } from './SchemaField.vue';
import SchemaFields from './SchemaFields.vue';

const { path = '' } = defineProps<{ path?: string; names?: string[] }>();
const document = useDocument();

const keys = computed(() => path.split('.').filter(Boolean));
const schema = computed(() =>
  keys.value.reduce((outer, key) => objectIn(outer.shape[key]), objectIn(scenarioSchema)),
);
const within = (scenario: Scenario) =>
  keys.value.reduce<Patch>((outer, key) => outer[key] as Patch, scenario);
/** An optional object, such as `traffic`, shows its defaults until one of them is changed. */
const shown = computed(() => within(document.scenario) ?? schema.value.parse({}));

function change(draft: Scenario, patch: Patch): void {
  if (!within(draft)) Object.assign(draft, { [path]: { ...shown.value } });
  for (const [key, value] of Object.entries(patch)) {
    if (value === undefined) Reflect.deleteProperty(within(draft), key);
    else within(draft)[key] = value;
  }
}
</script>

<template>
  <SchemaFields v-bind="{ schema, names, change }" :items="[shown]" />
</template>
