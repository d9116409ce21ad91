<script setup lang="ts">
/** One of the scenario's rasters: where it came from, with its settings, or else how to get one. */
import { describeRaster, type Raster } from '@core/ground/raster';
import { FileUp, Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { attempt, UiButton } from '../../ui';
import FormSection from '../forms/FormSection.vue';
import { addGround, LAYER_NAMES, removeGround, type Layer } from './commands';

const { layer } = defineProps<{ layer: Layer; source?: string; raster?: Raster | null }>();

const input = useTemplateRef('input');
const name = computed(() => LAYER_NAMES[layer].toLowerCase());

function take(): void {
  const files = [...(input.value?.files ?? [])];
  if (input.value) input.value.value = '';
  if (files.length > 0) void attempt(() => addGround(files, layer));
}
</script>

<template>
  <FormSection :title="LAYER_NAMES[layer]">
    <input
      ref="input"
      type="file"
      accept=".hgt,.zip,.gz,.tif,.tiff,.asc,.txt,.prj,.tfw,.msk"
      multiple
      hidden
      @change="take"
    />
    <template v-if="source">
      <p class="wide muted small source">
        From {{ source }}{{ raster ? `: ${describeRaster(raster)}` : '' }}.
      </p>
      <slot />
      <UiButton :icon="FileUp" :aria-label="`Replace the ${name}`" @click="input?.click()">Replace…</UiButton>
      <UiButton :icon="Trash2" :aria-label="`Remove the ${name}`" @click="removeGround(layer)"
        >Remove</UiButton
      >
    </template>
    <template v-else>
      <slot name="absent" />
      <UiButton class="wide" :icon="FileUp" @click="input?.click()">Choose {{ name }}…</UiButton>
    </template>
  </FormSection>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
