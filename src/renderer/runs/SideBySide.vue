<script setup lang="ts">
/** A tab with a column of controls on the left and results on the right. */
defineProps<{ label: string }>();
</script>

<template>
  <div class="sides">
    <section class="side" :aria-label="label"><slot name="side" /></section>
    <slot />
  </div>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(272px, 22%, 340px) minmax(0, 1fr);
  height: 100%;
}
.side {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
</style>
