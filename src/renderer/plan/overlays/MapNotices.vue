<script setup lang="ts">
/** What makes the picture on the map differ from what the planner expects. */
import { wrapFault as wrapFaultOf } from '@core/geometry/hex';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { useLive } from '../../stores/live';
import { UiBanner, UiButton } from '../../ui';
import { edit } from '../../edits/editing';
import PartOffer from '../answers/PartOffer.vue';

defineProps<{ coverageError: string | null }>();
const document = useDocument();
const live = useLive();
const wrapFault = computed(() => wrapFaultOf(document.scenario));
/** A carrier's users are known only once they are dealt. */
const isTooLarge = computed(() => live.error?.startsWith('The schemes that design beams'));

const dropGrid = () => edit('Turn off wrap-around', (draft) => void (draft.grid = null));
</script>

<template>
  <div class="notices small">
    <UiBanner v-if="wrapFault" tone="warning">
      Wrap-around no longer applies: {{ wrapFault }}.
      <template #actions><UiButton small @click="dropGrid">Turn it off</UiButton></template>
    </UiBanner>
    <UiBanner v-if="live.error" tone="danger">
      {{ live.error }}
      <template #actions>
        <PartOffer v-if="isTooLarge" />
        <UiButton v-else small @click="live.retry()">Try again</UiButton></template
      >
    </UiBanner>
    <UiBanner v-if="coverageError" tone="danger">{{ coverageError }}</UiBanner>
  </div>
</template>

<style scoped>
.notices {
  display: grid;
  gap: var(--space-1);
  max-width: 620px;
  pointer-events: auto;
}
</style>
