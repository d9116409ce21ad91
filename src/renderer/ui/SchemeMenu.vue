<script setup lang="ts">
/** The button that chooses which schemes are shown. */
import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { ListFilter } from '@lucide/vue';
import IconButton from './IconButton.vue';
import SchemePicker from './SchemePicker.vue';
import UiButton from './UiButton.vue';
import UiPopover from './UiPopover.vue';

const { among = SCHEME_IDS } = defineProps<{ among?: SchemeId[]; compact?: boolean; small?: boolean }>();
const shown = defineModel<SchemeId[]>({ required: true });
</script>

<template>
  <UiPopover label="Schemes shown" align="end" :side="compact ? 'top' : 'bottom'" :width="270">
    <template #trigger>
      <IconButton v-if="compact" :icon="ListFilter" label="Choose the schemes shown" side="top" />
      <UiButton v-else :icon="ListFilter" :small="small">{{
        shown.length < among.length ? `${shown.length} of ${among.length} schemes` : 'All schemes'
      }}</UiButton>
    </template>
    <div class="stack">
      <SchemePicker v-model="shown" :among="among" />
      <UiButton small @click="shown = among">Show all</UiButton>
    </div>
  </UiPopover>
</template>
