<script setup lang="ts">
/** A scene that pans and zooms. Where the network is costly to paint, what follows the pointer has a canvas of its own. */
import type { Point } from '@core/geometry/polygon';
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { useBackdrop } from './backdrop/useBackdrop';
import { fitView, toPlane, visibleBounds, type Camera } from './camera';
import { detailOf } from './detail';
import { drawNetwork } from './draw/network';
import type { Pen } from './draw/pen';
import type { Layers } from './layers';
import './map.css';
import ScaleBar from './ScaleBar.vue';
import type { Scene } from './scene';
import { useCanvas } from './useCanvas';
import { usePaintedCamera } from './usePaintedCamera';
import { usePalette } from './usePalette';
import { usePanZoom } from './usePanZoom';
import type { Viewport } from './useViewport';

defineOptions({ inheritAttrs: false });
const props = defineProps<{
  scene: Scene;
  viewport: Viewport;
  layers: Layers;
  /** Whether this press, touch or turn of the wheel moves the map. */
  navigates: (event: MouseEvent) => boolean;
  /** Taken by controls at the top. */
  headroomPx?: number;
  underlay?: (pen: Pen) => void;
  overlay: (pen: Pen) => void;
}>();

/** Marks and names reach this far beyond their own position. */
const MARGIN_PX = 30;
/** Up to about this many marks can be painted afresh in every frame without a GPU. */
const MOST_LIGHT_MARKS = 900;
/** A heavier network rests between paintings, so that what follows the pointer keeps up during a drag. */
const REST_MS_PER_MARK = 0.03;
const MOST_REST_MS = 250;
/** While the whole map moves, it rests so many times as long. */
const PANNING_RESTS = 3;
/** A narrower map has no room for the credit beside its scale. */
const NARROW_PX = 400;

const surface = useTemplateRef('surface');
const palette = usePalette();
const { width, height } = useElementSize(surface);
const size = computed(() => ({ width: Math.round(width.value), height: Math.round(height.value) }));
const camera = computed<Camera>(() => ({
  ...(props.viewport.view.value ?? fitView(props.scene.bounds, size.value, props.headroomPx)),
  ...size.value,
}));

const markCount = computed(() => {
  const { users, cells, scenario } = props.scene;
  const outlines = [...(scenario.boundary?.polygons ?? []), ...scenario.areas.map(({ shape }) => shape)];
  const corners = outlines.reduce((sum, each) => sum + ('points' in each ? each.points.length : 4), 0);
  return users.length + 4 * cells.length + scenario.background.lines.length + corners / 4;
});
const heavy = computed(() => markCount.value > MOST_LIGHT_MARKS);
const restMs = () => (heavy.value ? Math.min(markCount.value * REST_MS_PER_MARK, MOST_REST_MS) : 0);
const { painted, style } = usePaintedCamera(camera, heavy, () => PANNING_RESTS * restMs());
const backdrop = useBackdrop(
  () => props.scene.scenario,
  () => props.layers,
  camera,
);

const penFor = (context: CanvasRenderingContext2D): Pen => ({
  context,
  camera: painted.value,
  visible: visibleBounds(painted.value, MARGIN_PX),
  palette: palette.value,
  scene: props.scene,
  layers: props.layers,
  detail: detailOf(props.scene, painted.value.pixelsPerM),
});

function paintNetwork(context: CanvasRenderingContext2D): void {
  context.save();
  drawNetwork(penFor(context), backdrop, props.underlay);
  context.restore();
  if (!heavy.value) props.overlay(penFor(context));
}

useCanvas(useTemplateRef('network'), painted, paintNetwork, {
  opaque: true,
  restMs,
});
useCanvas(useTemplateRef('marks'), painted, (context) => props.overlay(penFor(context)));
usePanZoom(
  surface,
  camera,
  () => props.viewport,
  (event) => props.navigates(event),
);

function locate({ clientX, clientY }: MouseEvent): Point {
  const { left = 0, top = 0 } = surface.value?.getBoundingClientRect() ?? {};
  return toPlane(camera.value, [clientX - left, clientY - top]);
}

defineExpose({ camera, size, surface, locate });
</script>

<template>
  <div class="map" :style="{ background: palette.ground }">
    <div
      ref="surface"
      class="surface"
      tabindex="0"
      v-bind="$attrs"
      :data-view="`${camera.xM} ${camera.yM} ${camera.pixelsPerM}`"
    >
      <div class="picture" :style="style"><canvas ref="network" /><canvas v-if="heavy" ref="marks" /></div>
    </div>
    <ScaleBar class="scale" :camera="camera" />
    <p v-if="backdrop.note.value" class="muted credit" :class="{ narrow: size.width < NARROW_PX }">
      {{ backdrop.note.value }}
    </p>
    <slot />
  </div>
</template>

<style scoped>
.map {
  position: relative;
  width: 100%;
  height: 100%;
  overflow: clip;
}
.surface,
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
.picture {
  position: absolute;
  transform-origin: 0 0;
  pointer-events: none;
}
.surface {
  outline: 0;
  touch-action: none;
  user-select: none;
}
.surface:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 1px solid var(--accent-text);
  content: '';
}
.credit {
  position: absolute;
  right: 120px;
  bottom: var(--space-2);
  max-width: calc(100% - 200px);
  padding: 1px var(--space-1);
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 85%, transparent);
  font-size: 10px;
  line-height: 1.3;
  overflow-wrap: anywhere;
  pointer-events: none;
}
.credit.narrow {
  inset: 0 auto auto 0;
  max-width: 100%;
  font-size: 9px;
}
.scale {
  position: absolute;
  right: var(--space-3);
  bottom: var(--space-2);
}
</style>
