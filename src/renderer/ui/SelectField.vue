<script setup lang="ts" generic="T">
import { ChevronDown } from '@lucide/vue';
import { computed } from 'vue';
import FormField from './FormField.vue';
import type { FieldProps, Option } from './types';

const props = defineProps<
  FieldProps & {
    modelValue: T | undefined;
    options: readonly Option<T>[];
    placeholder?: string;
    error?: string | null;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: T] }>();

const chosen = computed({
  get: () => props.modelValue,
  set: (value) => emit('update:modelValue', value as T),
});
const known = computed(() => props.options.some(({ value }) => value === props.modelValue));
</script>

<template>
  <FormField v-slot="{ attrs }" v-bind="{ label, help, hint, hideLabel, disabled, error }">
    <div class="box">
      <select v-bind="attrs" v-model="chosen" class="control truncate">
        <option v-if="!known" :value="modelValue" disabled>{{ placeholder ?? 'Mixed' }}</option>
        <option
          v-for="(option, index) in options"
          :key="index"
          :value="option.value"
          :disabled="option.disabled"
        >
          {{ option.label }}
        </option></select
      ><ChevronDown :size="14" class="muted arrow" />
    </div>
  </FormField>
</template>

<style scoped>
.box {
  position: relative;
}
select {
  display: block;
  padding-right: var(--space-5);
  appearance: none;
  cursor: pointer;
}
.arrow {
  position: absolute;
  top: 50%;
  right: 6px;
  translate: 0 -50%;
  pointer-events: none;
}
</style>
