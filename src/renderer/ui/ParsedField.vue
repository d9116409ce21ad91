<script setup lang="ts">
/** Text that becomes a value on Enter or on leaving. Refused text stays, with the reason, until Escape. */
import { ref, watch } from 'vue';
import FormField from './FormField.vue';
import type { FieldProps } from './types';

const props = defineProps<
  FieldProps & {
    text: string;
    unit?: string;
    placeholder?: string;
    error?: string | null;
    /** Takes the typed text, and returns the reason if it is refused. */
    accept: (text: string) => string | null;
  }
>();

const typed = ref<string | null>(null);
const refusal = ref<string | null>(null);

function reset(): void {
  typed.value = refusal.value = null;
}

function commit(): void {
  if (typed.value === null) return;
  refusal.value = props.accept(typed.value.trim());
  if (refusal.value === null) typed.value = null;
}

function escape(event: KeyboardEvent): void {
  if (typed.value !== null) event.stopPropagation();
  reset();
}

watch(() => props.text, reset);
</script>

<template>
  <FormField v-slot="{ attrs }" v-bind="{ label, help, hint, hideLabel, disabled }" :error="refusal ?? error">
    <div class="control">
      <input
        v-bind="attrs"
        class="num"
        autocomplete="off"
        spellcheck="false"
        :value="typed ?? text"
        :placeholder="placeholder"
        :data-committed="typed === null ? '' : undefined"
        @input="typed = ($event.target as HTMLInputElement).value"
        @blur="commit"
        @keydown.enter="commit"
        @keydown.esc="escape"
      />
      <span v-if="unit" class="muted small num">{{ unit }}</span>
    </div>
  </FormField>
</template>
