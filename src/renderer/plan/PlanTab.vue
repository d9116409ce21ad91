<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import AnswerStrip from './answers/AnswerStrip.vue';
import SchemeChips from './answers/SchemeChips.vue';
import GridDialog from './forms/GridDialog.vue';
import ImageScaleDialog from './forms/ImageScaleDialog.vue';
import PlanMap from './PlanMap.vue';
import { usePlan } from './store';
import TableDrawer from './tables/TableDrawer.vue';

const LOW_PX = 760;

const plan = usePlan();
const { height } = useElementSize(useTemplateRef('box'));
/** With the tables open in a low window, the answers give up height to the map. */
const cramped = computed(() => plan.table !== null && height.value < LOW_PX);
</script>

<template>
  <div ref="box" class="plan">
    <PlanMap />
    <AnswerStrip :brief="cramped" />
    <SchemeChips :brief="cramped" />
    <TableDrawer />
    <GridDialog v-if="plan.gridDialog" @close="plan.gridDialog = false" />
    <ImageScaleDialog v-if="plan.imageSpan" :span="plan.imageSpan" @close="plan.imageSpan = null" />
  </div>
</template>

<style scoped>
.plan {
  display: flex;
  flex-direction: column;
  min-width: 0;
  height: 100%;
  background: var(--surface);
  container-type: size;
}
</style>
