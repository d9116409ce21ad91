<script setup lang="ts">
/** An antenna's horizontal and vertical cuts, before its azimuth and mechanical tilt. */
import { antennaPattern } from '@core/channel/antenna';
import type { Antenna, Pattern } from '@core/scenario/schema';
import { formatDb, formatNumber } from '@core/text/units';
import { computed } from 'vue';
import { alongAzimuth } from '../../map/camera';

const { antenna, patterns } = defineProps<{ antenna: Antenna; patterns: Pattern[] }>();
const RANGE_DB = 30;
const DEGREES = Array.from({ length: 360 }, (_, index) => index - 180);

const preview = computed(() => {
  const pattern = antennaPattern(antenna, patterns);
  const horizontal = DEGREES.map((azimuth) => pattern.gainDbi(azimuth, pattern.tiltDeg));
  // Past straight down or up, the cut looks out of the antenna's back.
  const vertical = DEGREES.map((down) =>
    Math.abs(down) <= 90 ? pattern.gainDbi(0, down) : pattern.gainDbi(180, Math.sign(down) * 180 - down),
  );
  const peakDbi = Math.max(...horizontal, ...vertical);
  const outline = (gains: number[], turnDeg: number) =>
    gains
      .map((gain, index) =>
        alongAzimuth([0, 0], DEGREES[index] + turnDeg, Math.max(0, gain - peakDbi + RANGE_DB)),
      )
      .join(' ');
  return {
    peakDbi,
    tiltDeg: pattern.tiltDeg,
    cuts: { 'From above': outline(horizontal, 0), 'From the side': outline(vertical, 90) },
  };
});
</script>

<template>
  <figure class="form-grid muted small preview">
    <div v-for="(points, title) in preview.cuts" :key="title">
      <svg viewBox="-31 -31 62 62" role="img" :aria-label="`Antenna pattern ${title.toLowerCase()}`">
        <circle v-for="ring in 3" :key="ring" :r="ring * 10" />
        <path d="M-30 0H30M0 -30V30" />
        <polygon :points="points" />
      </svg>
      {{ title }}
    </div>
    <figcaption class="wide">
      Peak {{ formatDb(preview.peakDbi, 'dBi') }}, {{ formatNumber(preview.tiltDeg) }}° down. Rings are 10 dB
      apart.
    </figcaption>
  </figure>
</template>

<style scoped>
.preview {
  row-gap: 2px;
  text-align: center;
}
svg {
  display: block;
  width: 112px;
  margin: auto;
  fill: none;
  stroke: var(--border-strong);
  stroke-width: 0.4;
}
polygon {
  fill: color-mix(in srgb, var(--accent-text) 18%, transparent);
  stroke: var(--accent-text);
  stroke-width: 0.7;
  stroke-linejoin: round;
}
</style>
