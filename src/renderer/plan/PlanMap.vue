<script setup lang="ts">
/** The editable map: hands the pointer to the active tool, and lays the controls over the canvas. */
import type { Point } from '@core/geometry/polygon';
import { computed, ref, shallowRef, useTemplateRef, watch, watchEffect, onWatcherCleanup } from 'vue';
import { describeTarget } from '../map/describe';
import { drawSelection } from '../map/draw/highlight';
import type { Pen } from '../map/draw/pen';
import { markAt } from '../map/hit';
import MapCanvas from '../map/MapCanvas.vue';
import ZoomButtons from '../map/ZoomButtons.vue';
import { HIDDEN_BY_COVERAGE } from './overlays/coverage';
import FirstSteps from './overlays/FirstSteps.vue';
import LayersMenu from './overlays/LayersMenu.vue';
import MapChoices from './overlays/MapChoices.vue';
import MapNotices from './overlays/MapNotices.vue';
import PlanLegend from './overlays/PlanLegend.vue';
import PointerReadout from './overlays/PointerReadout.vue';
import ToolHint from './overlays/ToolHint.vue';
import ToolStrip from './overlays/ToolStrip.vue';
import { useBeams } from './overlays/useBeams';
import { useCoverage } from './overlays/useCoverage';
import { useDemand } from './overlays/useDemand';
import { drawPath } from './path/state';
import { drawPin } from './place/pin';
import SearchBox from './place/SearchBox.vue';
import { HEADROOM_PX, usePlan } from './store';
import { TOOLS } from './tools';
import type { Pointer } from './tools/tool';
import { useClipboard } from './useClipboard';
import { useKeys } from './useKeys';
import { useWorkspace } from './useWorkspace';

const plan = usePlan();
const workspace = useWorkspace();
const map = useTemplateRef('map');
const coverage = useCoverage();
const demand = useDemand();
const drawBeams = useBeams();

const tool = computed(() => TOOLS[plan.tool].create(workspace));
const pressed = ref(false);
const pointer = shallowRef<Point | null>(null);
const spaceHeld = useKeys(tool, pressed);
useClipboard(workspace, pointer);

watch(tool, (active) => onWatcherCleanup(() => active.cancel?.()), { immediate: true, flush: 'sync' });
watch(
  () => plan.tool,
  () => map.value?.surface?.focus(),
);
watchEffect(() => map.value && (plan.size = map.value.size));

const layers = computed(() => ({
  ...plan.layers,
  ...((plan.coverage || plan.demand) && HIDDEN_BY_COVERAGE),
  graticule: plan.layers.graticule || plan.snapping,
}));
const pans = computed(() => spaceHeld.value || plan.tool === 'pan');
const navigates = (event: MouseEvent): boolean => event.type === 'wheel' || pans.value || event.button > 0;

const notes = computed(() => {
  if (!pointer.value || pressed.value) return [];
  const mark =
    plan.tool === 'select' && markAt(plan.scene, pointer.value, plan.camera.pixelsPerM, layers.value);
  return [
    mark && describeTarget(plan.scene, mark),
    coverage.readout(pointer.value),
    demand.readout(pointer.value),
  ].filter((note) => typeof note === 'string');
});

function track(event: MouseEvent): Pointer {
  pointer.value = map.value?.locate(event) ?? [0, 0];
  return { at: pointer.value, shift: event.shiftKey };
}

const takeKeys = () => map.value?.surface?.focus({ focusVisible: false } as FocusOptions);

function press(event: PointerEvent): void {
  // A field that is being typed in commits first, to what was selected before this press.
  takeKeys();
  getSelection()?.removeAllRanges();
  if (navigates(event) || !event.isPrimary) return;
  map.value?.surface?.setPointerCapture(event.pointerId);
  pressed.value = true;
  tool.value.down?.(track(event));
}

function move(event: PointerEvent): void {
  // A button that was clicked on the way here would otherwise keep Space and the arrow keys.
  if (document.activeElement?.matches('button:not([role=dialog] *)')) takeKeys();
  const now = track(event);
  if (event.buttons && !pressed.value) pointer.value = null;
  else if (event.isPrimary) tool.value.move?.(now);
}

function release(event: PointerEvent): void {
  if (!pressed.value || !event.isPrimary) return;
  pressed.value = false;
  if (event.type === 'pointerup') tool.value.up?.(track(event));
  else tool.value.cancel?.();
}

function underlay(pen: Pen): void {
  coverage.draw(pen);
  demand.draw(pen);
  drawBeams(pen);
}

function overlay(pen: Pen): void {
  drawPath(pen);
  drawPin(pen);
  drawSelection(pen, plan.selected);
  tool.value.draw?.(pen);
}
</script>

<template>
  <div class="canvas">
    <MapCanvas
      ref="map"
      v-bind="{ layers, navigates, underlay, overlay }"
      :scene="plan.scene"
      :viewport="plan.viewport"
      :headroom-px="HEADROOM_PX"
      role="application"
      aria-label="Network map"
      aria-description="Everything on the map is also in the tables below it; press T to open them."
      :style="{ cursor: pans ? 'grab' : (tool.cursor?.() ?? 'crosshair') }"
      @pointerdown="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="release"
      @pointerleave="pointer = null"
      @dblclick="tool.doubleClick?.(track($event))"
      @contextmenu.prevent
    >
      <FirstSteps />
      <div class="controls">
        <ToolStrip class="tools" />
        <div class="messages">
          <MapChoices v-if="plan.scene.cells.length > 0" />
          <ToolHint :hint="tool.hint()" />
          <MapNotices :coverage-error="coverage.error.value" />
        </div>
        <div class="stack view">
          <SearchBox @found="takeKeys" />
          <LayersMenu :surface="map?.surface" />
          <ZoomButtons keys :camera="plan.camera" :viewport="plan.viewport" />
        </div>
      </div>
      <PlanLegend v-if="plan.scene.cells.length > 0" :layers="layers" :refining="coverage.refining.value" />
      <PointerReadout v-if="pointer" :at="pointer" :notes="notes" />
    </MapCanvas>
  </div>
</template>

<style scoped>
.canvas {
  flex: 1;
  min-height: 0;
  container-type: size;
  anchor-name: --toast-floor;
}
.controls {
  position: absolute;
  inset: var(--space-2);
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  gap: var(--space-2);
  align-items: start;
  pointer-events: none;
}
.tools,
.view {
  pointer-events: auto;
}
.messages {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: var(--space-1);
}
.view {
  gap: var(--space-2);
}
@container (height < 260px) {
  .view {
    flex-direction: row;
    align-items: start;
  }
}
</style>
