<script setup lang="ts">
/** What the marks mean. Maps that stand side by side can share one. */
import { silentStates, SITE_STATES } from '@core/presentation/site-state';
import type { Site } from '@core/scenario/schema';
import { computed } from 'vue';
import ColourScale from './ColourScale.vue';
import { BOUNDARY_DASH } from './draw/cells';
import { BLAME_COLOUR, BLAME_OPACITY } from './draw/outage-map';
import { faded } from './draw/pen';
import { DEFAULT_LAYERS, type Layers } from './layers';
import { LOAD_SCALES, type LoadScale } from './palette';
import { usePalette } from './usePalette';

const {
  layers = DEFAULT_LAYERS,
  sites = [],
  placed = true,
  random = true,
  clustered = true,
  carriers = [],
  loadScale = 'power',
} = defineProps<{
  layers?: Layers;
  /** Those on the map, so that the ones that send nothing get their keys. */
  sites?: Site[];
  /** Whether the map has users of each kind. */
  placed?: boolean;
  random?: boolean;
  clustered?: boolean;
  /** Those on the map, from the innermost ring outwards. */
  carriers?: string[];
  loadScale?: LoadScale;
  boundary?: boolean;
  /** For a study's outage map: the most outages that one cell caused. */
  mostCaused?: number;
}>();

const palette = usePalette();
const loads = computed(() =>
  LOAD_SCALES[loadScale].limits.map((limit, index) => ({
    label: String(limit),
    colour: palette.value.load[loadScale][index],
  })),
);
</script>

<template>
  <div class="legend muted" role="group" aria-label="Legend">
    <span class="key"
      ><svg viewBox="0 0 12 12"><path d="M6 1L11.5 11H.5Z" :fill="palette.site" /></svg>Site</span
    >
    <span v-for="state in silentStates(sites)" :key="state" class="key">
      <svg viewBox="0 0 14 12" fill="none" :stroke="palette.site" stroke-width="1.2">
        <path d="M6 2L11 11H1Z" />
        <path v-if="state === 'off'" d="M1 2L11 12" />
        <path v-if="state === 'candidate'" d="M9 3H14M11.5 .5V5.5" />
      </svg>
      {{ SITE_STATES[state] }}
    </span>
    <span v-if="carriers.length > 1" class="key rings">
      <svg viewBox="0 0 12 12" fill="none" :stroke="palette.sector" stroke-width="1.6">
        <path d="M1 7.5A3.5 3.5 0 0 1 4.5 11M1 4.3A6.7 6.7 0 0 1 7.7 11M1 1A10 10 0 0 1 11 11" />
      </svg>
      Outwards: {{ carriers.join(', ') }}
    </span>
    <span v-if="boundary && layers.boundary" class="key">
      <svg viewBox="0 0 20 12">
        <path
          d="M0 6H20"
          :stroke="palette.boundary"
          stroke-width="1.5"
          :stroke-dasharray="BOUNDARY_DASH.join()"
        />
      </svg>
      Boundary
    </span>
    <template v-if="layers.users && mostCaused === undefined">
      <span v-if="placed" class="key"
        ><svg viewBox="0 0 12 12"><rect x="2" y="2" width="8" height="8" rx="1.5" :fill="palette.user" /></svg
        >Placed user</span
      >
      <span v-if="random" class="key"
        ><svg viewBox="0 0 12 12"><circle cx="6" cy="6" r="4.5" :fill="palette.user" /></svg>Random user</span
      >
    </template>
    <span v-if="layers.users" class="key">
      <svg viewBox="0 0 12 12">
        <path d="M2 2L10 10M2 10L10 2" :stroke="palette.outage" stroke-width="2.2" stroke-linecap="round" />
      </svg>
      Outage
    </span>
    <span v-if="mostCaused !== undefined" class="key">
      <span
        class="blame"
        :style="{ background: `linear-gradient(90deg, transparent, ${faded(BLAME_COLOUR, BLAME_OPACITY)})` }"
      />
      Outages at which the cell was the loudest interferer: 0 to {{ mostCaused.toLocaleString('en-US') }}
    </span>
    <template v-else>
      <span
        v-if="clustered && layers.users && layers.clusters"
        class="key"
        title="Users that share a beam. Each cancels the signals of those numbered before it."
      >
        <svg
          viewBox="0 0 32 12"
          :fill="palette.clusters[0]"
          font-size="8"
          font-weight="700"
          text-anchor="middle"
          aria-hidden="true"
        >
          <path d="M6 6H26" :stroke="palette.clusters[0]" />
          <g v-for="order in 2" :key="order">
            <circle :cx="order * 20 - 14" cy="6" r="6" />
            <text :x="order * 20 - 14" y="9" :fill="palette.onUser">{{ order }}</text>
          </g>
        </svg>
        Cluster, in decoding order
      </span>
      <ColourScale v-if="layers.load" :title="LOAD_SCALES[loadScale].title" :classes="loads" />
    </template>
    <slot />
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 6px var(--space-3);
  font-size: var(--text-xs);
  line-height: 12px;
}
.key {
  display: inline-flex;
  align-items: center;
  gap: 5px;
}
svg {
  flex: none;
  height: 12px;
}
.blame {
  flex: none;
  width: 48px;
  height: 10px;
  border: 1px solid var(--border-strong);
}
</style>
