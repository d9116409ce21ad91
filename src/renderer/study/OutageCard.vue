<script setup lang="ts">
/** Where one scheme's users fall into outage at one point, and which cells cause it. Key it by both. */
import type { PointPick } from '@core/presentation/charts/study-marks';
import { cellsOf } from '@core/scenario/schema';
import { applySettings } from '@core/scenario/settings';
import { SCHEMES } from '@core/model/schemes';
import { describePoint } from '@core/analysis/study/sweep';
import type { OutageMap, StudyPoint } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { Map as MapIcon } from '@lucide/vue';
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import { call } from '../bridge';
import NetworkMap from '../map/NetworkMap.vue';
import { attempt, DataTable, UiButton, UiCard, type Column } from '../ui';
import type { StudyRun } from '../runs/useRun';

type CellRow = OutageMap['cells'][number];

const { run, point, picked } = defineProps<{ run: StudyRun; point: StudyPoint; picked: PointPick }>();

const scenario = applySettings(run.spec.scenario, point.settings);
const siteOf = new Map(cellsOf(scenario).map(({ site, cell }) => [cell.id, site.name ?? site.id]));

const COLUMNS: Column<CellRow>[] = [
  { key: 'id', label: 'Cell and site', value: ({ id }) => id },
  {
    key: 'caused',
    label: 'Caused',
    help: 'Outages at which this cell was the loudest interferer.',
    value: ({ caused }) => caused,
    numeric: true,
    width: '72px',
  },
  {
    key: 'outages',
    label: 'Suffered',
    help: 'Outages of this cell’s own users.',
    value: ({ outages }) => outages,
    numeric: true,
    width: '76px',
  },
];

const subject = [SCHEMES[picked.scheme].shortName, describePoint(point.settings)]
  .filter(Boolean)
  .join(' at ');
const body = useTemplateRef('body');
const map = shallowRef<OutageMap>();
const busy = ref(false);

const anyOutage = computed(() => (point.schemes[picked.scheme]?.systemOutage ?? 0) > 0);
const cells = computed(
  () => map.value?.cells.toSorted((a, b) => b.caused - a.caused || b.outages - a.outages) ?? [],
);
const help = computed(() => {
  if (!anyOutage.value) return `${subject} had no outage in ${formatCount(point.drops, 'snapshot')}.`;
  if (!map.value)
    return `Solves the failed snapshots of ${subject} again, to find the places and the cells that cause it.`;
  return `${subject}: ${formatCount(map.value.outages.length, 'outage')} marked, from ${formatCount(map.value.drops, 'snapshot')} solved again.`;
});

async function draw(): Promise<void> {
  busy.value = true;
  map.value = await attempt(() => call('runs.outageMap', { id: run.id, ...picked }));
  busy.value = false;
  await nextTick();
  body.value?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
}
</script>

<template>
  <UiCard title="Where users fall into outage" :help="help" flush>
    <template #actions>
      <UiButton v-if="anyOutage && !map" small :icon="MapIcon" :busy="busy" @click="draw"
        >Show outage map</UiButton
      >
    </template>
    <div v-if="map" ref="body" class="outages">
      <NetworkMap :scenario="scenario" :outage-map="map" label="Outage map" />
      <DataTable
        :rows="cells"
        :columns="COLUMNS"
        :row-key="(row) => row.id"
        label="Outages by cell"
        :row-height="36"
        ><template #cell-id="{ row }"
          ><span class="cell-name"
            ><span class="truncate">{{ row.id }}</span>
            <small class="muted truncate">{{ siteOf.get(row.id) }}</small></span
          ></template
        ></DataTable
      >
    </div>
  </UiCard>
</template>

<style scoped>
.outages {
  display: grid;
  grid-template: clamp(380px, 50vh, 560px) / minmax(0, 1fr) minmax(290px, 30%);
  border-top: 1px solid var(--border);
  scroll-margin: var(--space-3);
}
.outages > :last-child {
  border-left: 1px solid var(--border);
}
.cell-name {
  display: grid;
  line-height: 1.2;
}
</style>
