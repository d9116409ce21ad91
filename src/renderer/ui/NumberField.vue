<script setup lang="ts">
import { parseNumber } from '@core/text/numbers';
import { formatNumber } from '@core/text/units';
import { computed } from 'vue';
import ParsedField from './ParsedField.vue';
import type { FieldProps } from './types';

const props = defineProps<
  FieldProps & {
    /** Undefined where several things are edited at once and differ. */
    modelValue: number | null | undefined;
    unit?: string;
    min?: number;
    max?: number;
    /** An exclusive minimum. */
    above?: number;
    integer?: boolean;
    /** An empty field then stands for null. */
    nullable?: boolean;
    placeholder?: string;
    error?: string | null;
    validate?: (value: number) => string | null;
  }
>();
// Only a nullable field emits null; the type leaves it out for the sake of all the others.
const emit = defineEmits<{ 'update:modelValue': [value: number] }>();

const text = computed(() =>
  props.modelValue == null ? '' : String(Number(props.modelValue.toPrecision(12))),
);

function fault(value: number): string | null {
  const { min, max, above, integer, unit } = props;
  const bound = (limit: number) => `${formatNumber(limit, 12)}${unit ? ` ${unit}` : ''}`;
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (above !== undefined && value <= above) return `Enter more than ${bound(above)}.`;
  if (min !== undefined && value < min) return `Enter at least ${bound(min)}.`;
  if (max !== undefined && value > max) return `Enter at most ${bound(max)}.`;
  return props.validate?.(value) ?? null;
}

function accept(typed: string): string | null {
  const value = typed === '' ? null : parseNumber(typed);
  if (value === null && !(typed === '' && props.nullable)) return 'Enter a number.';
  const reason = value === null ? null : fault(value);
  if (reason === null && value !== props.modelValue) emit('update:modelValue', value as number);
  return reason;
}
</script>

<template>
  <ParsedField
    v-bind="{ label, help, hideLabel, disabled, unit, error, text, accept }"
    :placeholder="placeholder ?? (modelValue === undefined ? 'Mixed' : undefined)"
  />
</template>
