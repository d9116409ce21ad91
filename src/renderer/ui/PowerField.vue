<script setup lang="ts">
/** A power in watts, typed in W, mW, dBm or dBW. */
import { readTypedNumber } from '@core/text/typed-number';
import { formatDb, wattsToDbm } from '@core/text/units';
import { computed } from 'vue';
import ParsedField from './ParsedField.vue';
import type { FieldProps } from './types';

const {
  modelValue,
  max = 1e6,
  help = 'Type it in W, mW, dBm or dBW.',
} = defineProps<FieldProps & { modelValue: number | undefined; max?: number }>();
const emit = defineEmits<{ 'update:modelValue': [watts: number] }>();

const text = computed(() => (modelValue === undefined ? '' : `${Number(modelValue.toPrecision(4))} W`));
const inDbm = computed(() => (modelValue ? formatDb(wattsToDbm(modelValue), 'dBm') : undefined));

function accept(typed: string): string | null {
  const reading = readTypedNumber(typed, { unit: 'W', above: 0, max });
  if ('refusal' in reading) return reading.refusal;
  emit('update:modelValue', reading.value);
  return null;
}
</script>

<template>
  <ParsedField
    v-bind="{ label, help, hint, hideLabel, disabled, text, accept }"
    :unit="inDbm"
    :placeholder="modelValue === undefined ? 'Mixed' : undefined"
  />
</template>
