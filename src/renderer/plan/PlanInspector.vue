<script setup lang="ts">
/** What is selected, or else the scenario's own settings. */
import { SegmentedControl } from '../ui';
import GroundPage from './ground/GroundPage.vue';
import BackgroundPage from './inspector/BackgroundPage.vue';
import NetworkPage from './inspector/NetworkPage.vue';
import RadioPage from './inspector/RadioPage.vue';
import SelectionPage from './inspector/SelectionPage.vue';
import SpotPage from './path/SpotPage.vue';
import { pathSpot } from './path/state';
import { usePlan } from './store';

const plan = usePlan();
const PAGES = [
  { value: 'network', label: 'Network' },
  { value: 'radio', label: 'Radio' },
  { value: 'ground', label: 'Ground' },
  { value: 'background', label: 'Background' },
] as const;
</script>

<template>
  <div class="inspector">
    <SpotPage v-if="pathSpot" :spot="pathSpot" />
    <SelectionPage v-else-if="plan.selected.length" />
    <template v-else>
      <div class="row inspector-head">
        <SegmentedControl v-model="plan.page" class="spacer" label="Settings" :options="PAGES" />
      </div>
      <NetworkPage v-if="plan.page === 'network'" />
      <RadioPage v-else-if="plan.page === 'radio'" />
      <GroundPage v-else-if="plan.page === 'ground'" />
      <BackgroundPage v-else />
    </template>
  </div>
</template>

<style scoped>
.inspector :deep(.inspector-head) {
  position: sticky;
  top: 0;
  z-index: 1;
  gap: var(--space-1);
  height: 44px;
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
</style>
