<script setup lang="ts">
import { readTypedNumber } from '@core/text/typed-number';
import { computed } from 'vue';
import ParsedField from './ParsedField.vue';
import type { FieldProps } from './types';

const props = defineProps<
  FieldProps & {
    /** Undefined where several things are edited at once and differ. */
    modelValue: number | null | undefined;
    unit?: string;
    /** Where a column's heading gives it. */
    hideUnit?: boolean;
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

function accept(typed: string): string | null {
  const reading = typed === '' && props.nullable ? { value: null } : readTypedNumber(typed, props);
  if ('refusal' in reading) return reading.refusal;
  const { value } = reading;
  const reason = value === null ? null : (props.validate?.(value) ?? null);
  if (reason === null && value !== props.modelValue) emit('update:modelValue', value as number);
  return reason;
}
</script>

<template>
  <ParsedField
    v-bind="{ label, help, hint, hideLabel, disabled, error, text, accept }"
    :unit="hideUnit ? undefined : unit"
    :placeholder="placeholder ?? (modelValue === undefined ? 'Mixed' : undefined)"
  />
</template>
