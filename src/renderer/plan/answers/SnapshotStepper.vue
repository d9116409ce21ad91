<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { useLive } from '../../stores/live';
import { IconButton, UiTerm } from '../../ui';

const live = useLive();
</script>

<template>
  <div class="row stepper">
    <IconButton
      :icon="ChevronLeft"
      label="Previous snapshot"
      shortcut="["
      :disabled="live.drop === 0"
      @click="live.stepDrop(-1)"
    />
    <slot>
      <UiTerm class="small num" help="A snapshot is one random draw of users, shadowing and fading."
        >Snapshot {{ live.drop }}</UiTerm
      >
    </slot>
    <IconButton :icon="ChevronRight" label="Next snapshot" shortcut="]" @click="live.stepDrop(1)" />
  </div>
</template>

<style scoped>
.stepper {
  gap: 2px;
}
</style>
