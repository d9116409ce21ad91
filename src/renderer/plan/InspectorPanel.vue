<script setup lang="ts">
import { useView } from '../stores/view';

const view = useView();
</script>

<template>
  <section v-if="view.inspector === 'shown'" class="inspector" aria-label="Inspector" tabindex="0">
    <slot />
  </section>
</template>

<style scoped>
.inspector {
  position: relative;
  flex: none;
  width: 300px;
  overflow: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
  outline-offset: -2px;
}
@media (width < 1200px) {
  .inspector {
    width: 288px;
  }
}
@media (min-width: 1600px) {
  .inspector {
    width: 340px;
  }
}
</style>
