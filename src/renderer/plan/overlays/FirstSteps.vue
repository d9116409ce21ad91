<script setup lang="ts">
import { FileUp, Hexagon, RadioTower } from '@lucide/vue';
import { computed } from 'vue';
import { useView } from '../../stores/view';
import { attempt, EmptyState, UiButton } from '../../ui';
import { chooseImage } from '../files';
import { usePlan } from '../store';

const plan = usePlan();
const view = useView();
const blank = computed(() => {
  const { sites, users, areas, background } = plan.scene.scenario;
  return (
    plan.tool === 'select' &&
    !sites.length &&
    !users.length &&
    !areas.length &&
    !background.image &&
    !background.baseMap
  );
});
</script>

<template>
  <div v-if="blank" class="map-panel steps">
    <EmptyState :icon="RadioTower" title="Start with some sites">
      Then add users, and every scheme is solved as you draw. You can also
      <button type="button" class="link" @click="attempt(chooseImage)">trace over an image</button>.
      <template #actions>
        <UiButton variant="primary" :icon="RadioTower" @click="plan.tool = 'site'">Add a site</UiButton>
        <UiButton :icon="Hexagon" @click="plan.gridDialog = true">Lay out a grid</UiButton>
        <UiButton :icon="FileUp" @click="view.openImport()">Import a table</UiButton>
      </template>
    </EmptyState>
  </div>
</template>

<style scoped>
.steps {
  position: absolute;
  top: 50%;
  left: 50%;
  width: 460px;
  translate: -50% -50%;
}
.link {
  text-decoration: underline;
}
</style>
