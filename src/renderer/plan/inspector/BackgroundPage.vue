<script setup lang="ts">
import { formatCount, formatDistance } from '@core/text/units';
import { FileUp, Image as ImageIcon, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { attempt, UiButton } from '../../ui';
import { edit } from '../../edits/editing';
import { chooseImage, chooseRoads } from '../files';
import FormSection from '../forms/FormSection.vue';
import SettingsFields from '../forms/SettingsFields.vue';
import BaseMapSection from '../ground/BaseMapSection.vue';
import { usePlan } from '../store';
import { TOOLS } from '../tools';

const document = useDocument();
const plan = usePlan();
const image = computed(() => document.scenario.background.image);
const lines = computed(() => document.scenario.background.lines);
const origin = computed(() => document.scenario.origin);

const removeImage = () => edit('Remove the image', (draft) => void (draft.background.image = null));
const removeRoads = () => edit('Remove the roads', (draft) => void (draft.background.lines = []));
const addOrigin = () =>
  edit('Set the origin', (draft) => void (draft.origin = { latitudeDeg: 0, longitudeDeg: 0 }));
</script>

<template>
  <BaseMapSection />

  <FormSection title="Image">
    <template v-if="image">
      <p class="wide muted small">
        {{ formatDistance(image.widthM) }} by {{ formatDistance(image.heightM) }}, placed by its top left
        corner.
      </p>
      <SettingsFields path="background.image" :names="['xM', 'yM', 'opacity']" />
      <UiButton
        v-for="id in ['scaleImage', 'moveImage'] as const"
        :key="id"
        class="wide"
        :icon="TOOLS[id].icon"
        @click="plan.tool = id"
      >
        {{ TOOLS[id].label }}
      </UiButton>
      <UiButton :icon="ImageIcon" @click="attempt(chooseImage)">Replace…</UiButton>
      <UiButton :icon="Trash2" aria-label="Remove the image" @click="removeImage">Remove</UiButton>
    </template>
    <template v-else>
      <p class="wide muted small">A site plan or a map to draw on. It is stored with the scenario.</p>
      <UiButton class="wide" :icon="ImageIcon" @click="attempt(chooseImage)">Choose an image…</UiButton>
    </template>
  </FormSection>

  <FormSection title="Roads and outlines">
    <p class="wide muted small">
      {{ lines.length ? formatCount(lines.length, 'line') : 'Lines and polygons' }} from GeoJSON, drawn under
      the network.
    </p>
    <UiButton :class="{ wide: !lines.length }" :icon="FileUp" @click="attempt(chooseRoads)"
      >Add roads…</UiButton
    >
    <UiButton v-if="lines.length" :icon="Trash2" aria-label="Remove the roads" @click="removeRoads"
      >Remove</UiButton
    >
  </FormSection>

  <FormSection title="Place on Earth">
    <p class="wide muted small">
      <template v-if="origin">The point (0, 0) lies at this position on WGS 84.</template>
      <template v-else
        >This network has none. With one, a base map, roads and GeoJSON exports fall in the right
        place.</template
      >
    </p>
    <SettingsFields v-if="origin" path="origin" />
    <UiButton v-else class="wide" @click="addOrigin">Set latitude and longitude</UiButton>
  </FormSection>
</template>
