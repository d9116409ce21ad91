<script setup lang="ts">
/** A network after a change: what was changed, where it stood or faced before, and the users gained and lost. */
import type { Point } from '@core/geometry/polygon';
import type { Edit, UserMap } from '@core/planning/diff/types';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed, useTemplateRef } from 'vue';
import { toScreen } from '../map/camera';
import { drawHighlights } from '../map/draw/highlight';
import { faded, ink, traceCircle, traceLine, type Pen } from '../map/draw/pen';
import { traceSector } from '../map/draw/sites';
import { drawCrosses } from '../map/draw/users';
import { DEFAULT_LAYERS } from '../map/layers';
import MapCanvas from '../map/MapCanvas.vue';
import MapLegend from '../map/MapLegend.vue';
import { buildScene, type Target } from '../map/scene';
import { usePalette } from '../map/usePalette';
import { useViewport } from '../map/useViewport';
import ZoomButtons from '../map/ZoomButtons.vue';

const { scenario, edits, users } = defineProps<{ scenario: Scenario; edits: Edit[]; users?: UserMap }>();

const LAYERS = { ...DEFAULT_LAYERS, users: false, load: false };

const map = useTemplateRef('map');
const viewport = useViewport();
const palette = usePalette();
const scene = computed(() => buildScene(scenario, [], undefined));
const gainedColour = computed(() => palette.value.clusters[0]);
const summary = computed(() => {
  const changed = `Map: ${formatCount(new Set(edits.map(({ site }) => site)).size, 'site')} changed`;
  return users
    ? `${changed}, ${formatCount(users.gained.length, 'user')} gained and ${users.lost.length} lost`
    : changed;
});

function underlay(pen: Pen): void {
  if (!users) return;
  ink(pen, { fill: faded(gainedColour.value, 0.75) }, () => {
    for (const place of users.gained) traceCircle(pen, toScreen(pen.camera, place), 2.75);
  });
  drawCrosses(
    pen,
    users.lost.map(([xM, yM]) => ({ xM, yM })),
    3,
    faded(pen.palette.outage, 0.85),
  );
}

function overlay(pen: Pen): void {
  const before = { stroke: pen.palette.accent, dash: [2, 3] };
  for (const { cell, field, from, to } of edits) {
    const turned = field === 'azimuthDeg' && pen.scene.cellById.get(cell ?? '');
    if (turned)
      ink(pen, before, () =>
        traceSector(pen, { ...turned, cell: { ...turned.cell, azimuthDeg: Number(from) } }),
      );
    if (field === 'position') ink(pen, before, () => traceLine(pen, [from, to] as Point[]));
  }
  const isSector = (cell: string | null): cell is string =>
    pen.scene.cellById.get(cell ?? '')?.directed === true;
  const targets = edits.map(({ site, cell }): Target =>
    isSector(cell) ? { kind: 'cell', id: cell } : { kind: 'site', id: site },
  );
  drawHighlights(pen, targets, 0.95);
}

/** The wheel scrolls the page past the map until that is clicked. */
const navigates = (event: MouseEvent): boolean =>
  event.type === 'wheel'
    ? event.ctrlKey || document.activeElement === map.value?.surface
    : event.button !== 2;
</script>

<template>
  <div class="change-map">
    <MapCanvas
      ref="map"
      v-bind="{ scene, viewport, navigates, underlay, overlay }"
      :layers="LAYERS"
      role="img"
      :aria-label="summary"
    >
      <ZoomButtons v-if="map" class="zoom" :camera="map.camera" :viewport="viewport" />
    </MapCanvas>
    <MapLegend class="legend" :layers="LAYERS" :sites="scenario.sites">
      <span class="key">
        <svg viewBox="0 0 12 12">
          <circle cx="6" cy="6" r="5" fill="none" stroke-width="1.5" :stroke="palette.accent" />
        </svg>
        Changed; dotted as before
      </span>
      <template v-if="users">
        <span class="key"
          ><svg viewBox="0 0 12 12"><circle cx="6" cy="6" r="4" :fill="gainedColour" /></svg>Gained</span
        >
        <span class="key">
          <svg viewBox="0 0 12 12">
            <path d="M2 2L10 10M2 10L10 2" :stroke="palette.outage" stroke-width="2" />
          </svg>
          Lost
        </span>
      </template>
    </MapLegend>
  </div>
</template>

<style scoped>
.change-map {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  height: clamp(340px, 50vh, 480px);
}
.zoom {
  position: absolute;
  top: var(--space-2);
  right: var(--space-2);
}
.legend {
  padding: var(--space-2) var(--space-3);
}
.key {
  display: inline-flex;
  align-items: center;
  gap: 5px;
}
.key svg {
  height: 12px;
}
</style>
