<script setup lang="ts">
/** The open scenario's calibration, and the way to make one. */
import { describeCorrection } from '@core/channel/path-loss/calibration';
import { Route } from '@lucide/vue';
import { computed, defineAsyncComponent, shallowRef, useTemplateRef } from 'vue';
import { edit } from '../edits/editing';
import { useDocument } from '../stores/document';
import { UiButton } from '../ui';

const CalibrationDialog = defineAsyncComponent(() => import('./CalibrationDialog.vue'));

const document = useDocument();
const input = useTemplateRef('input');
const file = shallowRef<File>();
const calibration = computed(() => document.scenario.radio.calibration);

function choose(): void {
  file.value = input.value?.files?.[0];
  if (input.value) input.value.value = '';
}

const remove = () => edit('Remove the calibration', (draft) => void delete draft.radio.calibration);
</script>

<template>
  <p v-if="calibration" class="wide small source">
    Calibrated against {{ calibration.source }}: {{ describeCorrection(calibration) }}.
  </p>
  <div class="wide row wrap">
    <input ref="input" type="file" hidden @change="choose" />
    <UiButton small :icon="Route" :disabled="document.scenario.sites.length === 0" @click="input?.click()"
      >Calibrate with a drive test</UiButton
    >
    <UiButton v-if="calibration" small variant="ghost" @click="remove">Remove calibration</UiButton>
  </div>
  <CalibrationDialog v-if="file" :file="file" open @update:open="file = undefined" />
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
