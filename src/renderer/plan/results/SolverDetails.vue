<script setup lang="ts">
/** Beams, clusters and slots: open for the engineer in Compare, and one click away in Plan. */
import { useView } from '../../stores/view';

const view = useView();
</script>

<template>
  <details :open="view.tab === 'compare'">
    <summary class="small muted">Solver details</summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.stack {
  gap: var(--space-2);
  margin-top: var(--space-2);
}
</style>
