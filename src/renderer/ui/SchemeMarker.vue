<script setup lang="ts">
import type { SchemeId } from '@core/model/schemes';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { computed } from 'vue';

const props = defineProps<{ scheme: SchemeId }>();

/** ECharts' built-in symbols, in the 10 × 10 box that the custom ones use. */
const OUTLINES: Record<string, string> = {
  circle: 'M5,0A5,5 0 1 0 5,10A5,5 0 1 0 5,0Z',
  rect: 'M0.5,0.5H9.5V9.5H0.5Z',
  triangle: 'M5,0L10,10H0Z',
  diamond: 'M5,0L10,5L5,10L0,5Z',
};

const outline = computed(() => {
  const { marker } = SCHEME_STYLES[props.scheme];
  return OUTLINES[marker] ?? marker.replace('path://', '');
});
</script>

<template>
  <svg viewBox="0 0 10 10" width="11" height="11" aria-hidden="true">
    <path :d="outline" :fill="SCHEME_STYLES[scheme].colour" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
