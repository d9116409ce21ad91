<script setup lang="ts">
import { Hexagon, Magnet } from '@lucide/vue';
import { IconButton } from '../../ui';
import { usePlan } from '../store';
import { STRIP_TOOLS, TOOLS } from '../tools';

const plan = usePlan();
</script>

<template>
  <div class="map-panel strip" role="group" aria-label="Tools">
    <IconButton
      v-for="id in STRIP_TOOLS"
      :key="id"
      :icon="TOOLS[id].icon"
      :label="TOOLS[id].label"
      :shortcut="TOOLS[id].key"
      :active="plan.tool === id"
      side="right"
      @click="plan.tool = id"
    />
    <IconButton :icon="Hexagon" label="Hexagonal grid…" side="right" @click="plan.gridDialog = true" />
    <IconButton
      :icon="Magnet"
      label="Snap to the grid"
      shortcut="G"
      :active="plan.snapping"
      side="right"
      @click="plan.snapping = !plan.snapping"
    />
  </div>
</template>

<style scoped>
/* On a low map the strip folds into a second column. */
.strip {
  display: grid;
  grid-auto-flow: column;
  grid-template-rows: repeat(12, auto);
  gap: 2px;
  padding: 3px;
}
@container (max-height: 470px) {
  .strip {
    grid-template-rows: repeat(6, auto);
  }
}
</style>
