<script setup lang="ts">
/** A read-only map that fills its box: a network, with one scheme's result or a study's outages. */
import type { DropResult } from '@core/analysis/drop/types';
import { boundsOf } from '@core/geometry/polygon';
import { type MapDots, placesOf } from '@core/presentation/map-dots';
import type { Scenario } from '@core/scenario/schema';
import type { SchemeId } from '@core/model/schemes';
import type { OutageMap } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { describeTarget } from './describe';
import { drawDots } from './draw/dots';
import { drawSelection } from './draw/highlight';
import { drawOutageMap } from './draw/outage-map';
import type { Pen } from './draw/pen';
import { cellAt, markAt } from './hit';
import { DEFAULT_LAYERS } from './layers';
import MapCanvas from './MapCanvas.vue';
import MapLegend from './MapLegend.vue';
import { buildScene, randomUsersOf, type Scene, type Target } from './scene';
import { useTargets } from './useTargets';
import { useViewport, type Viewport } from './useViewport';
import ZoomButtons from './ZoomButtons.vue';

const props = defineProps<{
  scenario: Scenario;
  result?: DropResult | null;
  scheme?: SchemeId;
  viewport?: Viewport;
  /** Drawn in place of the users, with a legend of its own. */
  outageMap?: OutageMap | null;
  /** Likewise. */
  dots?: MapDots;
  /** Each cell's mean load in the busy hour, by its id. It too takes the place of the users. */
  loads?: ReadonlyMap<string, number>;
  label?: string;
}>();

const map = useTemplateRef('map');
const selected = useTargets();
const ownViewport = useViewport();
const viewport = computed(() => props.viewport ?? ownViewport);
const hovered = shallowRef<Target | null>(null);

/** Only a map of a drop takes part in the window's selection; a preview or a study shows another scenario. */
const selects = computed(() => Boolean(props.result) && !props.outageMap);
const layers = computed(() => ({
  ...DEFAULT_LAYERS,
  users: !props.outageMap && !props.dots && !props.loads,
}));
const scene = computed<Scene>(() => {
  const { scenario, result, scheme, dots, loads } = props;
  const built = buildScene(scenario, randomUsersOf(result), scheme && result?.schemes[scheme]);
  if (loads) return { ...built, loads: { byCell: loads, scale: 'time' } };
  return dots ? { ...built, bounds: boundsOf(placesOf(dots)) } : built;
});
const summary = computed(() => {
  const { users, cells } = scene.value;
  if (props.loads) return `${props.label ?? 'Map'}: the loads of ${formatCount(cells.length, 'cell')}`;
  const lost = props.outageMap?.outages ?? users.filter((user) => user.outcome?.outage);
  return `${props.label ?? 'Map'}: ${formatCount(cells.length, 'cell')}, ${formatCount(lost.length, 'outage')}`;
});
const note = computed(() => {
  if (!hovered.value) return null;
  const { kind, id } = hovered.value;
  const cell = kind === 'cell' && props.outageMap?.cells.find((each) => each.id === id);
  if (!cell) return describeTarget(scene.value, hovered.value);
  return `Cell ${id}: ${formatCount(cell.outages, 'outage')} of its own, loudest interferer in ${formatCount(cell.caused)}`;
});

function targetAt(event: MouseEvent): Target | null {
  if (!map.value) return null;
  const at = map.value.locate(event);
  const mark = markAt(scene.value, at, map.value.camera.pixelsPerM, layers.value);
  return mark?.kind === 'user' || mark?.kind === 'cell' ? mark : cellAt(scene.value, at);
}

function select(event: MouseEvent): void {
  const target = targetAt(event);
  if (selects.value) selected.value = target ? [target] : [];
}

/** The wheel scrolls the page past a map until that map is clicked. */
const navigates = (event: MouseEvent): boolean =>
  event.type === 'wheel'
    ? event.ctrlKey || document.activeElement === map.value?.surface
    : event.button !== 2;

function underlay(pen: Pen): void {
  if (props.outageMap) drawOutageMap(pen, props.outageMap);
  if (props.dots) drawDots(pen, props.dots);
}

const overlay = (pen: Pen) => selects.value && drawSelection(pen, selected.value);
</script>

<template>
  <div class="network-map">
    <MapCanvas
      ref="map"
      v-bind="{ scene, viewport, layers, navigates, underlay, overlay }"
      role="img"
      :aria-label="summary"
      :style="{ cursor: selects && hovered?.kind === 'user' ? 'pointer' : 'grab' }"
      @click="select"
      @pointermove="hovered = targetAt($event)"
      @pointerleave="hovered = null"
    >
      <p v-if="note" class="map-panel map-note truncate note">{{ note }}</p>
      <ZoomButtons v-if="map" class="zoom" :camera="map.camera" :viewport="viewport" />
    </MapCanvas>
    <MapLegend
      v-if="outageMap"
      class="legend"
      :most-caused="Math.max(0, ...outageMap.cells.map((cell) => cell.caused))"
    />
    <MapLegend
      v-if="loads"
      class="legend"
      load-scale="time"
      :layers="{ ...layers, clusters: false }"
      :carriers="scene.carriers"
      :boundary="Boolean(scenario.boundary)"
    />
    <ul v-if="dots" class="row wrap plain-list small legend" :aria-label="dots.title">
      <li class="muted">{{ dots.title }} ({{ dots.unit }})</li>
      <li v-for="{ colour, label: name } in dots.classes" :key="name">
        <span :style="{ color: colour }" aria-hidden="true">●</span> {{ name }}
      </li>
    </ul>
  </div>
</template>

<style scoped>
:where(.network-map) {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
  min-height: 120px;
}
.note {
  position: absolute;
  top: var(--space-2);
  left: var(--space-2);
  max-width: calc(100% - 60px);
}
.zoom {
  position: absolute;
  top: var(--space-2);
  right: var(--space-2);
  opacity: 0;
}
.network-map:hover .zoom,
.network-map:focus-within .zoom {
  opacity: 1;
}
.legend {
  padding: var(--space-2) var(--space-3);
}
</style>
