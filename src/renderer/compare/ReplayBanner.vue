<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { TAB_LOOKS } from '../stores/tabs';
import { useReplay } from '../stores/replay';
import { useView, type Tab } from '../stores/view';
import { UiBanner, UiButton } from '../ui';

const replay = useReplay();
const view = useView();

function goBack(tab: Tab): void {
  view.tab = tab;
  replay.stop();
}
</script>

<template>
  <UiBanner v-if="replay.shown" class="replay">
    <strong>Replaying</strong> {{ replay.shown.label }}
    <template #actions>
      <UiButton
        v-if="replay.shown.from !== 'compare'"
        small
        :icon="ArrowLeft"
        @click="goBack(replay.shown.from)"
        >Back to {{ TAB_LOOKS[replay.shown.from].label }}</UiButton
      >
      <UiButton small @click="replay.stop()">Show the open scenario</UiButton>
    </template>
  </UiBanner>
</template>

<style scoped>
.banner.replay {
  padding-inline: var(--space-4);
  border-radius: 0;
}
</style>
