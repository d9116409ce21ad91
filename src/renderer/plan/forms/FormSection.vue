<script setup lang="ts">
/** A titled block of the inspector. Fields go in two columns; anything of class "wide" takes both. */
import { ChevronDown, ChevronRight } from '@lucide/vue';
import { ref } from 'vue';

/** A `folded` one shows only its title, and `summary`, until it is clicked. */
defineProps<{ title: string; folded?: boolean; summary?: string }>();
const opened = ref(false);
</script>

<template>
  <section class="form-grid section" :aria-label="title">
    <h2 class="wide">
      <button v-if="folded" type="button" class="row fold" :aria-expanded="opened" @click="opened = !opened">
        <span class="truncate">{{ title }}</span>
        <span class="spacer truncate muted small summary">{{ summary }}</span>
        <component :is="opened ? ChevronDown : ChevronRight" :size="14" class="muted" />
      </button>
      <template v-else>{{ title }}</template>
    </h2>
    <slot v-if="opened || !folded" />
  </section>
</template>

<style scoped>
.section {
  align-items: start;
  padding: var(--space-3);
  border-bottom: 1px solid var(--border);
}
.section :deep(.wide) {
  grid-column: 1 / -1;
}
.fold {
  width: 100%;
  min-height: 24px;
  margin-block: -3px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}
.summary {
  font-weight: normal;
  text-align: right;
}
</style>
