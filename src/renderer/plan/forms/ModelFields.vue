<script setup lang="ts">
/** The choice of a path-loss or fading model, and that model's own settings. */
import { fadingSchema, pathLossSchema, type Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { SelectField } from '../../ui';
import { edit } from '../../edits/editing';
import { MODEL_CHOICES } from './fields';
import { variantIn } from './rules';
import SchemaFields from './SchemaFields.vue';

const { part, label } = defineProps<{ part: 'pathLoss' | 'fading'; label: string }>();
const document = useDocument();
const union = computed(() => (part === 'pathLoss' ? pathLossSchema : fadingSchema));
const settings = computed(() => document.scenario.radio[part]);

const choose = (model: string) =>
  edit(
    `Change “${label}”`,
    (draft) => void Object.assign(draft.radio, { [part]: union.value.parse({ model }) }),
  );
const change = (draft: Scenario, patch: object) => Object.assign(draft.radio[part], patch);
</script>

<template>
  <SelectField
    class="wide"
    :label="label"
    hide-label
    :model-value="settings.model as string"
    :options="MODEL_CHOICES[part]"
    @update:model-value="choose"
  />
  <p class="wide muted small">
    {{ MODEL_CHOICES[part].find(({ value }) => value === settings.model)?.help }}
  </p>
  <SchemaFields :schema="variantIn(union, settings.model)" :items="[settings]" :change="change" />
</template>
