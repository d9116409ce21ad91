<script setup lang="ts">
import type { Point } from '@core/geometry/polygon';
import { formatDistance } from '@core/text/units';
import { ref } from 'vue';
import { distance } from '../../map/camera';
import { NumberField, UiButton, UiDialog } from '../../ui';
import { edit } from '../../edits/editing';
import { scaleImage } from '../../edits/background';
import { usePlan } from '../store';

const { span } = defineProps<{ span: [Point, Point] }>();
const emit = defineEmits<{ close: [] }>();
const plan = usePlan();
const trueM = ref<number | null>(null);

function scale(): void {
  const metres = trueM.value;
  if (metres === null || !edit('Scale the image', (draft) => scaleImage(draft, ...span, metres))) return;
  plan.viewport.fit();
  emit('close');
}
</script>

<template>
  <UiDialog
    open
    title="Scale the image"
    :description="`The two points are now ${formatDistance(distance(...span))} apart. Sites and users stay where they are.`"
    :width="380"
    @update:open="emit('close')"
  >
    <NumberField v-model="trueM" label="True distance" unit="m" :above="0" @keydown.enter="scale" />
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" @click="scale">Scale the image</UiButton>
    </template>
  </UiDialog>
</template>
