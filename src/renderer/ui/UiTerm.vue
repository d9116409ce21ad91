<script setup lang="ts">
/** A term with its one-line explanation, shown on hover and on keyboard focus. */
import UiTooltip from './UiTooltip.vue';

/** In a list that often changes, `term` spares the rendering that a slot would force. */
defineProps<{ help: string; term?: string }>();
</script>

<template>
  <UiTooltip :text="help">
    <span class="term" tabindex="0"><slot>{{ term }}</slot></span>
  </UiTooltip>
</template>

<style scoped>
.term {
  border-radius: 2px;
  cursor: help;
  text-decoration: underline dotted var(--border-strong);
  text-underline-offset: 3px;
}
</style>
