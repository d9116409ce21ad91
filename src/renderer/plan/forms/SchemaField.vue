<script setup lang="ts">
/** The right input for one field of the schema, for one thing or for many at once. */
import type { Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import type { z } from 'zod';
import { useDocument } from '../../stores/document';
import { CheckField, NumberField, PowerField, SelectField, TextField } from '../../ui';
import { edit, objectionTo } from '../../edits/editing';
import { fieldInfo } from './fields';
import { hintFor } from '../../edits/hints';
import { commonValue, rulesOf } from './rules';

export type Patch = Record<string, unknown>;

const props = defineProps<{
  name: string;
  schema: z.ZodObject;
  items: object[];
  change: (draft: Scenario, patch: Patch) => void;
  /** In a table: names the row for a screen reader, and hides the label and the unit. */
  row?: string;
}>();

const document = useDocument();
const info = computed(() => fieldInfo(props.schema, props.name));
const rules = computed(() => rulesOf(props.schema.shape[props.name]));
/** Null where none of the items has one, and undefined where they differ. */
const value = computed(() =>
  commonValue(props.items.map((item) => (item as Patch)[props.name] ?? info.value.absent ?? null)),
);
const shared = computed(() => ({
  label: props.row ? `${info.value.label} of ${props.row}` : info.value.label,
  help: info.value.help,
  hint: hintFor(props.name, document.scenario, props.items),
  hideLabel: Boolean(props.row),
}));

const recipe = (next: unknown) => (draft: Scenario) =>
  props.change(draft, {
    [props.name]: next === null || next === info.value.absent ? rules.value.empties[0] : next,
  });
const set = (next: unknown) => edit(`Change “${info.value.label}”`, recipe(next));

const choices = computed(() => {
  const canBeEmpty = rules.value.empties.length > 0 && info.value.absent === undefined;
  const { type, choices: listed = type === 'boolean' && canBeEmpty ? [true, false] : [] } = rules.value;
  const options = listed.map((choice) => ({
    value: choice,
    label: info.value.choices?.[String(choice)] ?? String(choice),
  }));
  return options.length && canBeEmpty
    ? [{ value: null, label: info.value.empty ?? '' }, ...options]
    : options;
});

const number = computed(() => {
  const factor = info.value.percent ? 100 : 1;
  const shown = (amount: unknown) => (typeof amount === 'number' ? amount * factor : undefined);
  const { min, max, above, type, empties } = rules.value;
  const metres = info.value.unit === 'm' && typeof value.value === 'number' && Number(value.value.toFixed(2));
  return {
    modelValue: value.value === null ? null : metres === false ? shown(value.value) : metres,
    unit: info.value.percent ? '%' : info.value.unit,
    hideUnit: Boolean(props.row),
    placeholder: value.value === null ? info.value.empty : undefined,
    min: shown(min),
    max: shown(max),
    above: shown(above),
    integer: type === 'integer',
    nullable: empties.length > 0,
    validate: (typed: number) => objectionTo(recipe(typed / factor)),
    'onUpdate:modelValue': (typed: number | null) => set(typed === null ? null : typed / factor),
  };
});
</script>

<template>
  <SelectField
    v-if="choices.length"
    v-bind="shared"
    :class="{ wide: info.wide }"
    :model-value="value"
    :options="choices"
    @update:model-value="set"
  />
  <CheckField
    v-else-if="rules.type === 'boolean'"
    v-bind="shared"
    class="wide"
    :model-value="value === true"
    :mixed="value === undefined"
    @update:model-value="set"
  />
  <TextField
    v-else-if="rules.type === 'string'"
    v-bind="shared"
    class="wide"
    lazy
    :maxlength="rules.maxLength"
    :model-value="String(value ?? '')"
    :placeholder="value === undefined ? 'Mixed' : undefined"
    @update:model-value="set($event.trim() || null)"
  />
  <PowerField
    v-else-if="name === 'budgetW'"
    v-bind="shared"
    :model-value="number.modelValue ?? undefined"
    :max="rules.max"
    @update:model-value="set"
  />
  <NumberField v-else v-bind="{ ...shared, ...number }" />
</template>
