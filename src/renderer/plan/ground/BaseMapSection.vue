<script setup lang="ts">
import { TILE_FILE_EXTENSIONS } from '@core/formats/tiles/file';
import { Map as MapIcon, Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { useDocument } from '../../stores/document';
import { attempt, UiBanner, UiButton } from '../../ui';
import { edit } from '../../edits/editing';
import FormSection from '../forms/FormSection.vue';
import { addGround, readerNotes, reading } from './commands';

const document = useDocument();
const input = useTemplateRef('input');
const baseMap = computed(() => document.scenario.background.baseMap);
const notes = computed(() => {
  const { blobs, notes } = readerNotes.value;
  return baseMap.value && blobs.includes(baseMap.value.blob) ? notes : [];
});

function take(): void {
  const files = [...(input.value?.files ?? [])];
  if (input.value) input.value.value = '';
  if (files.length > 0) void attempt(() => addGround(files, 'baseMap'));
}

const remove = () => edit('Remove the base map', (draft) => void delete draft.background.baseMap);
</script>

<template>
  <FormSection title="Base map">
    <input
      ref="input"
      type="file"
      :accept="TILE_FILE_EXTENSIONS.map((end) => `.${end}`).join()"
      hidden
      @change="take"
    />
    <UiBanner v-if="reading" class="wide small">
      Reading the map…
      <template #actions><UiButton small @click="reading?.abort()">Cancel</UiButton></template>
    </UiBanner>
    <UiBanner v-for="note in notes" :key="note" class="wide small source" tone="warning">{{ note }}</UiBanner>
    <template v-if="baseMap">
      <p class="wide muted small source">From {{ baseMap.source }}. {{ baseMap.attribution }}</p>
      <UiButton :icon="MapIcon" aria-label="Replace the base map" @click="input?.click()">Replace…</UiButton>
      <UiButton :icon="Trash2" aria-label="Remove the base map" @click="remove">Remove</UiButton>
    </template>
    <template v-else>
      <p class="wide muted small">
        Streets and places from a PMTiles or MBTiles file. The part round the network is kept with the
        scenario.
      </p>
      <UiButton class="wide" :icon="MapIcon" @click="input?.click()">Choose a base map…</UiButton>
    </template>
  </FormSection>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
