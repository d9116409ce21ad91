<script setup lang="ts">
import { formatDistance } from '@core/text/units';
import { computed } from 'vue';
import { clamp, roundLengthM, type Camera } from './camera';

const props = defineProps<{ camera: Camera }>();
const lengthM = computed(() => roundLengthM(props.camera.pixelsPerM, clamp(props.camera.width / 4, 50, 100)));
</script>

<template>
  <div
    class="bar num"
    role="img"
    :aria-label="`Scale: ${formatDistance(lengthM)}`"
    :style="{ width: `${lengthM * camera.pixelsPerM}px` }"
  >
    {{ formatDistance(lengthM) }}
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  justify-content: center;
  background:
    linear-gradient(var(--text-muted) 0 0) left bottom / 1px 5px no-repeat,
    linear-gradient(var(--text-muted) 0 0) right bottom / 1px 5px no-repeat,
    color-mix(in srgb, var(--surface) 75%, transparent);
  border-bottom: 1px solid var(--text-muted);
  color: var(--text-muted);
  font-size: var(--text-xs);

  pointer-events: none;
}
</style>
