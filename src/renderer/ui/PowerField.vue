<script setup lang="ts">
/** A power in watts, typed in W, mW, dBm or dBW. */
import { parsePower } from '@core/text/numbers';
import { formatDb, formatPower, wattsToDbm } from '@core/text/units';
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
  const value = parsePower(typed);
  if (value === null) return 'Enter a power, such as 20 W or 43 dBm.';
  if (value <= 0) return 'Enter more than 0 W.';
  if (value > max) return `Enter at most ${formatPower(max)}.`;
  emit('update:modelValue', value);
  return null;
}
</script>

<template>
  <ParsedField
    v-bind="{ label, help, hideLabel, disabled, text, accept }"
    :unit="inDbm"
    :placeholder="modelValue === undefined ? 'Mixed' : undefined"
  />
</template>
