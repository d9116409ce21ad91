<script setup lang="ts">
import type { FieldProps } from './types';

defineProps<FieldProps & { mixed?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check" :class="{ muted: disabled }" :title="help">
    <input
      v-model="checked"
      type="checkbox"
      :disabled="disabled"
      :indeterminate="mixed"
      :aria-label="label"
      :aria-description="help"
    />
    <slot v-if="!hideLabel">{{ label }}</slot>
    <span v-if="hint" class="field-hint">{{ hint }}</span>
  </label>
</template>

<style scoped>
.check {
  display: inline-flex;
  align-items: center;
  gap: var(--space-2);
  min-height: 24px;
  cursor: pointer;
}
input {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 0;
}
</style>
