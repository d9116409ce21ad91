<script setup lang="ts">
/** Where a file's rows lie. Dragging a box over them cuts the file to it. */
import type { Box, Overview } from '@core/formats/import/types';
import { medianLonLat, wrapLongitude, type Point } from '@core/geometry/projection';
import { formatDistance, RADIANS_PER_DEGREE } from '@core/text/units';
import { useElementSize } from '@vueuse/core';
import { computed, shallowRef, useTemplateRef } from 'vue';

const { overview } = defineProps<{ overview: Overview }>();
const emit = defineEmits<{ pick: [box: Box] }>();

const METRES_PER_DEGREE = 111_195;
const MARGIN_PX = 24;
const LEAST_DRAG_PX = 4;

const surface = useTemplateRef('surface');
const { width, height } = useElementSize(surface);
const drag = shallowRef<[Point, Point] | null>(null);

/** An equirectangular sketch round the middle of the points, fitted to the box. */
const sketch = computed(() => {
  const { geographic, points } = overview;
  const [midX, midY] = geographic ? medianLonLat(points) : [0, 0];
  const [stepX, stepY] = geographic
    ? [METRES_PER_DEGREE * Math.cos(midY * RADIANS_PER_DEGREE), METRES_PER_DEGREE]
    : [1, 1];
  const wrap = (x: number) => (geographic ? wrapLongitude(x) : x);
  const metres = points.map(([x, y]): Point => [wrap(x - midX) * stepX, y * stepY]);
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((end) => end(...metres.map((point) => point[axis]))),
  );
  const perPixelM = Math.max(
    1,
    (east - west) / Math.max(1, width.value - 2 * MARGIN_PX),
    (north - south) / Math.max(1, height.value - 2 * MARGIN_PX),
  );
  const [leftM, topM] = [
    (west + east - width.value * perPixelM) / 2,
    (south + north + height.value * perPixelM) / 2,
  ];
  return {
    dots: metres
      .map(([x, y]) => `M${((x - leftM) / perPixelM).toFixed(1)} ${((topM - y) / perPixelM).toFixed(1)}h0`)
      .join(''),
    across: formatDistance(width.value * perPixelM),
    locate: ([x, y]: Point): Point => [
      wrap(midX + (leftM + x * perPixelM) / stepX),
      (topM - y * perPixelM) / stepY,
    ],
  };
});

/** The dragged box's bottom left and top right corners, in pixels. */
const corners = computed((): [Point, Point] | null => {
  if (!drag.value) return null;
  const [[x1, y1], [x2, y2]] = drag.value;
  return [
    [Math.min(x1, x2), Math.max(y1, y2)],
    [Math.max(x1, x2), Math.min(y1, y2)],
  ];
});

function begin({ offsetX, offsetY, pointerId }: PointerEvent): void {
  surface.value?.setPointerCapture(pointerId);
  drag.value = [
    [offsetX, offsetY],
    [offsetX, offsetY],
  ];
}

function move({ offsetX, offsetY }: PointerEvent): void {
  if (drag.value) drag.value = [drag.value[0], [offsetX, offsetY]];
}

function end(): void {
  const box = corners.value;
  drag.value = null;
  if (!box || Math.min(box[1][0] - box[0][0], box[0][1] - box[1][1]) < LEAST_DRAG_PX) return;
  emit('pick', [...sketch.value.locate(box[0]), ...sketch.value.locate(box[1])]);
}
</script>

<template>
  <div
    ref="surface"
    class="picker"
    role="img"
    aria-label="Where the rows lie; drag a box to keep an area"
    @pointerdown.left="begin"
    @pointermove="move"
    @pointerup="end"
    @pointercancel="drag = null"
  >
    <svg :width="width" :height="height">
      <path class="dots" :d="sketch.dots" />
      <path
        v-if="corners"
        class="box"
        :d="`M${corners[0]}H${corners[1][0]}V${corners[1][1]}H${corners[0][0]}Z`"
      />
    </svg>
    <p class="row small caption">
      Drag a box round the area to keep <span class="spacer" /><span class="muted"
        >{{ sketch.across }} across</span
      >
    </p>
  </div>
</template>

<style scoped>
.picker {
  position: relative;
  height: 100%;
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}
.picker > * {
  position: absolute;
  pointer-events: none;
}
.dots {
  stroke: var(--accent-text);
  stroke-linecap: round;
  stroke-width: 3;
}
.box {
  fill: var(--accent-text);
  fill-opacity: 0.12;
  stroke: var(--text);
  stroke-dasharray: 4 3;
}
.caption {
  inset: auto var(--space-2) 2px;
}
</style>
