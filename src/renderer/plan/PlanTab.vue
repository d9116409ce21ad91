<script setup lang="ts">
import ImproveBar from '../improve/ImproveBar.vue';
import GridDialog from './forms/GridDialog.vue';
import ImageScaleDialog from './forms/ImageScaleDialog.vue';
import PlanMap from './PlanMap.vue';
import SchemeChips from './results/SchemeChips.vue';
import { usePlan } from './store';
import TableDrawer from './tables/TableDrawer.vue';

const plan = usePlan();
</script>

<template>
  <div class="plan">
    <PlanMap />
    <SchemeChips />
    <ImproveBar />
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
