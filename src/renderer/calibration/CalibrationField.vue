<script setup lang="ts">
/** The open scenario's calibration, and the way to make one. */
import { describeAccuracy } from '@core/channel/path-loss';
import type { Scenario } from '@core/scenario/schema';
import { Route } from '@lucide/vue';
import { computed, defineAsyncComponent, shallowRef, useTemplateRef } from 'vue';
import { edit } from '../edits/editing';
import { useDocument } from '../stores/document';
import { UiButton } from '../ui';

const CalibrationDialog = defineAsyncComponent(() => import('./CalibrationDialog.vue'));

const document = useDocument();
const input = useTemplateRef('input');
const file = shallowRef<File>();
const holders = ({ radio, carriers = [] }: Scenario) => [radio, ...carriers];
const isCalibrated = computed(() => holders(document.scenario).some(({ calibration }) => calibration));

function choose(): void {
  file.value = input.value?.files?.[0];
  if (input.value) input.value.value = '';
}

const remove = () =>
  edit('Remove the calibration', (draft) => holders(draft).forEach((holder) => delete holder.calibration));
</script>

<template>
  <p class="wide small source" :class="{ muted: !isCalibrated }">{{ describeAccuracy(document.scenario) }}</p>
  <div class="wide row wrap">
    <input ref="input" type="file" hidden @change="choose" />
    <UiButton small :icon="Route" :disabled="document.scenario.sites.length === 0" @click="input?.click()"
      >Calibrate with a drive test</UiButton
    >
    <UiButton v-if="isCalibrated" small variant="ghost" @click="remove">Remove calibration</UiButton>
  </div>
  <CalibrationDialog v-if="file" :file="file" open @update:open="file = undefined" />
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
