<script setup lang="ts">
/** Where the pointer is, and notes beside it on what lies there. */
import type { Point } from '@core/geometry/polygon';
import { formatNumber } from '@core/text/units';
import { computed } from 'vue';
import { toScreen } from '../../map/camera';
import { usePlan } from '../store';

const props = defineProps<{ at: Point; notes: string[] }>();
const plan = usePlan();
const GAP_PX = 14;

/** On the side of the pointer that has more room. */
const beside = computed(() => {
  const [x, y] = toScreen(plan.camera, props.at);
  const { width, height } = plan.camera;
  return {
    ...(x < width / 2 ? { left: `${x + GAP_PX}px` } : { right: `${width - x + GAP_PX}px` }),
    ...(y < height - 80 ? { top: `${y + GAP_PX}px` } : { bottom: `${height - y + GAP_PX}px` }),
  };
});
const metres = (value: number) => `${formatNumber(Math.round(value), 9)} m`;
</script>

<template>
  <p class="muted num position">x {{ metres(at[0]) }}, y {{ metres(at[1]) }}</p>
  <div v-if="notes.length" class="map-panel map-note notes" role="tooltip" :style="beside">
    <p v-for="(note, index) in notes" :key="index">{{ note }}</p>
  </div>
</template>

<style scoped>
.position {
  position: absolute;
  right: 124px;
  padding: 0 var(--space-1);
  background: color-mix(in srgb, var(--surface) 75%, transparent);
  bottom: var(--space-2);
  font-size: var(--text-xs);
  pointer-events: none;
}
.notes {
  position: absolute;
  font-variant-numeric: tabular-nums;
  white-space: pre-line;
}
</style>
