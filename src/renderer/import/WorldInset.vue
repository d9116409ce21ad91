<script setup lang="ts">
/** The coasts and borders round a place, to see at a glance whether a network landed where it should. */
import { wrapLongitude } from '@core/geometry/projection';
import { loadWorld, type Place } from '@core/geometry/world';
import { RADIANS_PER_DEGREE } from '@core/text/units';
import { computedAsync } from '@vueuse/core';
import { computed } from 'vue';

const { place } = defineProps<{ place: Place }>();

const [WIDTH_PX, HEIGHT_PX] = [148, 96];
/** From top to bottom. At sea, the nearest shore may be far. */
const SPAN_DEG = { land: 12, sea: 36 };

const world = computedAsync(() => loadWorld(), null, { shallow: true });

const shapes = computed(() => {
  const [lon, lat] = place.lonLat;
  const northPx = HEIGHT_PX / SPAN_DEG[place.sea ? 'sea' : 'land'];
  const eastPx = northPx * Math.max(0.2, Math.cos(lat * RADIANS_PER_DEGREE));
  return (world.value?.outlines ?? []).flatMap(({ country, rings, box: [west, south, east, north] }) => {
    const middle = (west + east) / 2;
    const ownLon = middle + wrapLongitude(lon - middle);
    const xOf = (x: number) => WIDTH_PX / 2 + (x - ownLon) * eastPx;
    const yOf = (y: number) => HEIGHT_PX / 2 - (y - lat) * northPx;
    if (xOf(east) < 0 || xOf(west) > WIDTH_PX || yOf(south) < 0 || yOf(north) > HEIGHT_PX) return [];
    const path = rings.map(
      (ring) => `M${ring.map(([x, y]) => `${xOf(x).toFixed(1)} ${yOf(y).toFixed(1)}`).join('L')}Z`,
    );
    return { path: path.join(''), isOwn: country === place.country };
  });
});

const position = computed(() => {
  const degrees = (value: number, sides: string) =>
    `${Math.abs(value).toFixed(3)}° ${sides[value < 0 ? 1 : 0]}`;
  return `${degrees(place.lonLat[1], 'NS')}, ${degrees(place.lonLat[0], 'EW')}`;
});
</script>

<template>
  <section class="row inset" :class="{ sea: place.sea }" aria-label="Where it lies">
    <svg :width="WIDTH_PX" :height="HEIGHT_PX" role="img" :aria-label="`Outline map: ${place.text}`">
      <path v-for="({ path, isOwn }, index) in shapes" :key="index" :d="path" :class="{ own: isOwn }" />
      <circle :cx="WIDTH_PX / 2" :cy="HEIGHT_PX / 2" r="4" />
    </svg>
    <p class="small">
      <strong>{{ place.sea ? `At sea: ${place.text}` : place.text }}</strong>
      <span class="muted num">{{ position }}</span>
    </p>
  </section>
</template>

<style scoped>
.inset {
  gap: var(--space-3);
}
svg {
  flex: none;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: color-mix(in srgb, #4a90d9 28%, var(--surface));
}
path {
  fill: var(--surface-hover);
  fill-rule: evenodd;
  stroke: var(--text-muted);
  stroke-linejoin: round;
  stroke-width: 0.4;
}
.own {
  fill: color-mix(in srgb, var(--text) 16%, var(--surface-hover));
}
circle {
  fill: var(--accent-text);
  stroke: var(--surface);
  stroke-width: 1.5;
}
p > * {
  display: block;
}
.sea strong {
  color: var(--warning);
}
</style>
