<script setup lang="ts">
/** Where the pointer is, and notes beside it on what lies there. */
import { formatLatLon } from '@core/formats/coordinates';
import type { Point } from '@core/geometry/polygon';
import { REACH_M } from '@core/geometry/projection';
import { formatNumber } from '@core/text/units';
import { computed } from 'vue';
import { toScreen } from '../../map/camera';
import { usePlace } from '../place/usePlace';
import { usePlan } from '../store';

const props = defineProps<{ at: Point; notes: string[] }>();
const plan = usePlan();
const place = usePlace();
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
const lines = computed(() => {
  const { at } = props;
  const isOnEarth = place.plane && Math.hypot(...at) <= REACH_M;
  return [
    place.describeGround(at),
    isOnEarth && place.plane && formatLatLon(place.plane.toLonLat(at)),
    `x ${metres(at[0])}, y ${metres(at[1])}`,
  ].filter((line) => typeof line === 'string');
});
</script>

<template>
  <div class="muted num position">
    <p v-for="(line, index) in lines" :key="index">{{ line }}</p>
  </div>
  <div v-if="notes.length" class="map-panel map-note notes" role="tooltip" :style="beside">
    <p v-for="(note, index) in notes" :key="index">{{ note }}</p>
  </div>
</template>

<style scoped>
.position {
  position: absolute;
  right: var(--space-2);
  padding: 0 var(--space-1);
  background: color-mix(in srgb, var(--surface) 85%, transparent);
  bottom: 32px;
  border-radius: var(--radius);
  text-align: right;
  font-size: var(--text-xs);
  pointer-events: none;
}
.notes {
  position: absolute;
  font-variant-numeric: tabular-nums;
  white-space: pre-line;
}
</style>
