<script setup lang="ts">
/** The scenario's terrain, land cover and population. */
import { attachesByPlace } from '@core/channel/association';
import { groundWarnings } from '@core/channel/path-loss';
import {
  classIn,
  LEGEND_IDS,
  LEGENDS,
  legendCalled,
  readSource,
  sourceWith,
} from '@core/formats/rasters/legends';
import { rasterOf } from '@core/ground/ground';
import { blobsIn } from '@core/scenario/blobs';
import { describeOutline, peopleIn, populationWarnings } from '@core/scenario/population';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { useGround, useLoaded } from '../../blobs';
import { edit } from '../../edits/editing';
import SurroundingsField from '../../import/ground/SurroundingsField.vue';
import { useDocument } from '../../stores/document';
import { NumberField, SelectField, UiBanner, UiButton } from '../../ui';
import SettingsFields from '../forms/SettingsFields.vue';
import { readerNotes, reading } from './commands';
import RasterSection from './RasterSection.vue';

const LEGEND_OPTIONS: { value: string; label: string }[] = [
  ...new Map(LEGENDS.map(({ id, name }) => [id, { value: id, label: name }])).values(),
  { value: 'none', label: 'None of these' },
];

const document = useDocument();
const settings = computed(() => document.scenario.ground ?? {});
const pathLoss = computed(() => document.scenario.radio.pathLoss);
const ground = useGround(() => document.scenario);
const people = useLoaded(
  () => document.scenario.population,
  ({ blob }) => rasterOf(blob),
);

const notes = computed(() => {
  const current = blobsIn([settings.value, document.scenario.population]);
  return [
    ...(ground.value ? groundWarnings(document.scenario) : []),
    ...(people.value ? populationWarnings(document.scenario) : []),
    ...(readerNotes.value.blobs.every((blob) => current.includes(blob)) ? readerNotes.value.notes : []),
  ];
});
const legend = computed(() => readSource(settings.value.landCover?.source ?? '').legend ?? 'none');
const ignoresHills = computed(() => settings.value.terrain && attachesByPlace(document.scenario));

const attachToStrongest = () =>
  edit('Attach users to the strongest signal', (draft) => {
    draft.association = 'strongest';
    draft.randomUsers.pinned = false;
  });

const setSurroundings = (clutterM: number | undefined) =>
  edit('Change the surroundings', (draft) => {
    Object.assign(draft.radio.pathLoss, { clutter: 'terminal', clutterM });
  });

function setLegend(value: string): void {
  const id = LEGEND_IDS.find((known) => known === value);
  edit('Change the legend', (draft) => {
    const cover = draft.ground?.landCover;
    if (!cover) return;
    const codes = cover.classes.map(({ code }) => code);
    const chosen = id ? legendCalled(id, codes) : null;
    cover.classes = codes.map((code) => classIn(chosen, code));
    cover.source = sourceWith(readSource(cover.source).files, chosen);
  });
  readerNotes.value = { blobs: [], notes: [] };
}

const setClutter = (index: number, heightM: number) =>
  edit('Change a clutter height', (draft) => {
    if (draft.ground?.landCover) draft.ground.landCover.classes[index].heightM = heightM;
  });
</script>

<template>
  <div v-if="reading || ignoresHills || notes.length" class="stack small notes">
    <UiBanner v-if="reading">
      Reading the ground…
      <template #actions><UiButton small @click="reading?.abort()">Cancel</UiButton></template>
    </UiBanner>
    <UiBanner v-for="note in notes" :key="note" tone="warning">{{ note }}</UiBanner>
    <UiBanner v-if="ignoresHills" tone="warning">
      Users attach by where they stand, whatever hill lies between.
      <button type="button" class="link" @click="attachToStrongest">
        Attach them to the strongest signal
      </button>
    </UiBanner>
  </div>

  <RasterSection layer="terrain" :source="settings.terrain?.source" :raster="ground?.terrain">
    <SurroundingsField
      v-if="!settings.landCover && pathLoss.model === 'itu-p1812'"
      class="wide"
      :model-value="pathLoss.clutter === 'terminal' ? (pathLoss.clutterM ?? 0) : undefined"
      @update:model-value="setSurroundings"
    />
    <SettingsFields path="ground.terrain" :names="['unit', 'sea']" />
    <template #absent>
      <p class="wide muted small">
        The ground is level. Choose or drop SRTM tiles, GeoTIFFs or ESRI ASCII grids with their .prj. The part
        round the network is kept with the scenario.
      </p>
    </template>
  </RasterSection>

  <RasterSection layer="landCover" :source="settings.landCover?.source" :raster="ground?.landCover">
    <SelectField
      class="wide"
      label="Legend"
      help="The product whose classes the file’s codes stand for."
      :options="LEGEND_OPTIONS"
      :model-value="legend"
      @update:model-value="setLegend"
    />
    <h3 class="wide section-title">Height of trees or buildings</h3>
    <div
      v-for="({ code, name, heightM }, index) in settings.landCover?.classes"
      :key="code"
      class="wide small class"
    >
      <span class="truncate" :title="`${name} (class ${code})`" aria-hidden="true">{{ name || code }}</span>
      <NumberField
        :label="name || `Class ${code}`"
        hide-label
        unit="m"
        :min="0"
        :max="200"
        :model-value="heightM"
        @update:model-value="setClutter(index, $event)"
      />
    </div>
    <template #absent>
      <p class="wide muted small">
        ESA WorldCover, CORINE, NLCD or Esri’s says where trees and buildings stand, at heights that you can
        edit.
      </p>
    </template>
  </RasterSection>

  <RasterSection layer="population" :source="document.scenario.population?.source" :raster="people">
    <p v-if="people" class="wide">
      {{ formatCount(Math.round(peopleIn(document.scenario))) }} people live inside
      {{ describeOutline(document.scenario) }}.
    </p>
    <template #absent>
      <p class="wide muted small">GHS-POP or WorldPop puts the demand where people live.</p>
    </template>
  </RasterSection>
</template>

<style scoped>
.notes {
  padding: var(--space-3) var(--space-3) 0;
  overflow-wrap: anywhere;
}
.class {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 84px;
  gap: var(--space-2);
  align-items: center;
}
.class + .class {
  margin-top: calc(-1 * var(--space-1));
}
</style>
