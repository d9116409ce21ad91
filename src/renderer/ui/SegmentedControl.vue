<script setup lang="ts" generic="T extends string | number">
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import type { Option } from './types';

defineProps<{ label: string; options: readonly Option<T>[]; disabled?: boolean }>();
const chosen = defineModel<T>({ required: true });
</script>

<template>
  <RadioGroupRoot v-model="chosen" class="segments" :aria-label="label" :disabled="disabled">
    <RadioGroupItem
      v-for="option in options"
      :key="option.value"
      :value="option.value"
      :disabled="option.disabled"
      class="ui-segment"
    >
      <slot :option="option">{{ option.label }}</slot>
    </RadioGroupItem>
  </RadioGroupRoot>
</template>

<style scoped>
.segments {
  display: inline-flex;
  gap: 2px;
  padding: 2px;
  border-radius: 7px;
  background: var(--surface-sunken);
  box-shadow: inset 0 0 0 1px var(--border);
}
:deep(.ui-segment) {
  display: inline-flex;
  flex: auto;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: 24px;
  padding: 0 8px;
  border: 0;
  border-radius: 5px;
  background: none;
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
:deep(.ui-segment:hover:enabled) {
  color: var(--text);
}
:deep(.ui-segment:disabled) {
  opacity: 0.5;
  cursor: default;
}
:deep(.ui-segment[data-state='checked']) {
  background: var(--surface-raised);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
</style>
