<script setup lang="ts">
/** The scenario's terrain and land cover. */
import { attachesByPlace } from '@core/channel/association';
import { groundWarnings } from '@core/channel/path-loss';
import { describeRaster, type Raster } from '@core/ground/raster';
import { FileUp, Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { useGround } from '../../blobs';
import { useDocument } from '../../stores/document';
import { attempt, NumberField, UiBanner, UiButton } from '../../ui';
import { edit } from '../../edits/editing';
import FormSection from '../forms/FormSection.vue';
import SettingsFields from '../forms/SettingsFields.vue';
import { addGround, readerNotes, reading, removeGround } from './commands';

type Layer = 'terrain' | 'landCover';

const document = useDocument();
const input = useTemplateRef('input');
const settings = computed(() => document.scenario.ground ?? {});
const ground = useGround(() => document.scenario);
let choosing: Layer = 'terrain';

const notes = computed(() => {
  const { terrain, landCover } = settings.value;
  const isCurrent = readerNotes.value.blobs.every(
    (blob) => blob === terrain?.blob || blob === landCover?.blob,
  );
  return [
    ...(ground.value ? groundWarnings(document.scenario) : []),
    ...(isCurrent ? readerNotes.value.notes : []),
  ];
});
const ignoresHills = computed(() => settings.value.terrain && attachesByPlace(document.scenario));
const sizeOf = (raster: Raster | null | undefined) => (raster ? `: ${describeRaster(raster)}.` : '.');

function choose(layer: Layer): void {
  choosing = layer;
  input.value?.click();
}

function take(): void {
  const files = [...(input.value?.files ?? [])];
  if (input.value) input.value.value = '';
  if (files.length > 0) void attempt(() => addGround(files, choosing));
}

const attachToStrongest = () =>
  edit('Attach users to the strongest signal', (draft) => {
    draft.association = 'strongest';
    draft.randomUsers.pinned = false;
  });

const setClutter = (index: number, heightM: number) =>
  edit('Change a clutter height', (draft) => {
    if (draft.ground?.landCover) draft.ground.landCover.classes[index].heightM = heightM;
  });
</script>

<template>
  <input
    ref="input"
    type="file"
    accept=".hgt,.zip,.gz,.tif,.tiff,.asc,.txt,.prj,.tfw"
    multiple
    hidden
    @change="take"
  />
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

  <FormSection title="Terrain">
    <template v-if="settings.terrain">
      <p class="wide muted small source">From {{ settings.terrain.source }}{{ sizeOf(ground?.terrain) }}</p>
      <SettingsFields path="ground.terrain" :names="['unit', 'sea']" />
      <UiButton :icon="FileUp" aria-label="Replace the terrain" @click="choose('terrain')">Replace…</UiButton>
      <UiButton :icon="Trash2" aria-label="Remove the terrain" @click="removeGround('terrain')"
        >Remove</UiButton
      >
    </template>
    <template v-else>
      <p class="wide muted small">
        The ground is level. Choose or drop SRTM tiles, GeoTIFFs or ESRI ASCII grids with their .prj. The part
        round the network is kept with the scenario.
      </p>
      <UiButton class="wide" :icon="FileUp" @click="choose('terrain')">Choose terrain…</UiButton>
    </template>
  </FormSection>

  <FormSection title="Land cover">
    <template v-if="settings.landCover">
      <p class="wide muted small source">
        From {{ settings.landCover.source }}{{ sizeOf(ground?.landCover) }}
      </p>
      <h3 class="wide section-title">Height of trees or buildings</h3>
      <div
        v-for="({ code, name, heightM }, index) in settings.landCover.classes"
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
      <UiButton :icon="FileUp" aria-label="Replace the land cover" @click="choose('landCover')"
        >Replace…</UiButton
      >
      <UiButton :icon="Trash2" aria-label="Remove the land cover" @click="removeGround('landCover')"
        >Remove</UiButton
      >
    </template>
    <template v-else>
      <p class="wide muted small">
        The ground is bare. ESA WorldCover, CORINE or NLCD adds trees and buildings, at heights that you can
        edit.
      </p>
      <UiButton class="wide" :icon="FileUp" @click="choose('landCover')">Choose land cover…</UiButton>
    </template>
  </FormSection>
</template>

<style scoped>
.notes {
  padding: var(--space-3) var(--space-3) 0;
}
.notes,
.source {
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
