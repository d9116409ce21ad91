<script setup lang="ts">
import type { DropResult } from '@core/analysis/drop/types';
import type { Scenario } from '@core/scenario/schema';
import { schemeEntries, SCHEMES, type SchemeId } from '@core/model/schemes';
import { formatCount } from '@core/text/units';
import { Maximize } from '@lucide/vue';
import MapLegend from '../map/MapLegend.vue';
import NetworkMap from '../map/NetworkMap.vue';
import { useViewport } from '../map/useViewport';
import { IconButton, SchemeBadge, UiCard } from '../ui';

defineProps<{ scenario: Scenario; result: DropResult }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });
const viewport = useViewport();
</script>

<template>
  <UiCard
    title="Clusters and outages"
    help="The maps pan and zoom together. Click a user or a cell to explain it."
  >
    <template #actions
      ><IconButton :icon="Maximize" label="Fit the network" @click="viewport.fit()"
    /></template>
    <div class="maps">
      <figure
        v-for="[id, { servedUsers }] in schemeEntries(result.schemes)"
        :key="id"
        :class="{ chosen: id === chosen }"
        @click="chosen = id"
      >
        <figcaption class="row small">
          <SchemeBadge :scheme="id" short class="spacer" />
          <span v-if="servedUsers < result.users.length" class="num lost"
            >{{ formatCount(result.users.length - servedUsers) }} in outage</span
          >
          <span v-else class="muted">All served</span>
        </figcaption>
        <div class="map">
          <NetworkMap
            v-bind="{ scenario, result, viewport }"
            :scheme="id"
            :label="`Map of ${SCHEMES[id].name}`"
          />
        </div>
      </figure>
      <MapLegend class="legend" />
    </div>
  </UiCard>
</template>

<style scoped>
.maps {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(200px, 22%), 1fr));
  gap: var(--space-2);
}
figure {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.chosen {
  border-color: var(--accent-text);
  box-shadow: 0 0 0 1px var(--accent-text);
}
figcaption {
  padding: 5px var(--space-2);
  border-bottom: 1px solid var(--border);
  cursor: pointer;
}
.lost {
  color: var(--danger);
  font-weight: 500;
}
.map {
  height: clamp(190px, 20.5vh, 320px);
}
.legend {
  align-self: center;
  padding: var(--space-3);
}
</style>
