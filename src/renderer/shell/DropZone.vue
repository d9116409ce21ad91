<script setup lang="ts">
/** Takes files dropped anywhere in the window, unless a dialog or a screen takes them first. */
import { FileDown } from '@lucide/vue';
import { useEventListener, useTimeoutFn } from '@vueuse/core';
import { ref } from 'vue';
import { takeDroppedFiles } from '../library/actions';
import { EmptyState } from '../ui';

const hovering = ref(false);
// `dragover` repeats while a file is held over the window; `dragleave` fires for every element on the way.
const { start: hideSoon } = useTimeoutFn(() => (hovering.value = false), 400, { immediate: false });

function claim(event: DragEvent): boolean {
  if (!event.dataTransfer?.types.includes('Files')) return false;
  const free = !event.defaultPrevented && !document.querySelector('[role=dialog]');
  // Left alone, the browser would show the file in place of the workbench.
  event.preventDefault();
  return free;
}

useEventListener('dragover', (event) => {
  hovering.value = claim(event);
  hideSoon();
});

useEventListener('drop', (event) => {
  hovering.value = false;
  if (claim(event)) void takeDroppedFiles([...(event.dataTransfer?.files ?? [])]);
});
</script>

<template>
  <div v-if="hovering" class="zone">
    <div class="floating">
      <EmptyState :icon="FileDown" title="Drop to open"
        >Scenario files join the library. Tables, GeoJSON and KML go to the import dialog. Terrain, land cover
        and base maps go under the open scenario.</EmptyState
      >
    </div>
  </div>
</template>

<style scoped>
.zone {
  position: fixed;
  inset: 0;
  z-index: 90;
  display: grid;
  place-items: center;
  background: var(--overlay);
  pointer-events: none;
}
</style>
