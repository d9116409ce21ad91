<script setup lang="ts">
/** A label, its explanation and an inline error around one input, which takes the slot's `attrs`. */
import { computed, useId } from 'vue';
import type { FieldProps } from './types';
import UiTooltip from './UiTooltip.vue';

const props = defineProps<FieldProps & { error?: string | null }>();
const id = useId();
const attrs = computed(() => ({
  id,
  disabled: props.disabled,
  'aria-invalid': Boolean(props.error),
  'aria-description': [props.hint, props.help].filter(Boolean).join(' ') || undefined,
  'aria-errormessage': props.error ? `${id}-error` : undefined,
}));
</script>

<template>
  <div class="field" :class="{ idle: hint }" :title="hideLabel ? hint : undefined">
    <label v-if="hideLabel" :for="id" class="sr-only">{{ label }}</label>
    <UiTooltip v-else-if="help" :text="help">
      <label :for="id" class="explained">{{ label }}</label>
    </UiTooltip>
    <label v-else :for="id">{{ label }}</label>
    <slot :attrs="attrs" />
    <p v-if="error" :id="`${id}-error`" class="error" role="alert">{{ error }}</p>
    <p v-else-if="hint && !hideLabel" class="field-hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
label {
  align-self: flex-start;
  color: var(--text-muted);
  font-size: var(--text-sm);
}
.explained {
  cursor: help;
  text-decoration: underline dotted var(--border-strong);
  text-underline-offset: 3px;
}
.idle :deep(input) {
  color: var(--text-muted);
}
.error {
  color: var(--danger);
  font-size: var(--text-sm);
  white-space: normal;
}
</style>
