<script setup lang="ts">
/** Two cards side by side where there is room, and else one above the other. */
</script>

<template>
  <div class="both"><slot /></div>
</template>

<style scoped>
.both {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
}
@container (width > 860px) {
  .both {
    grid-template-columns: minmax(0, 7fr) minmax(0, 5fr);
  }
}
</style>
