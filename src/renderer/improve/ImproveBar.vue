<script setup lang="ts">
/** Under the map: what holds the network back, and the ways to a better one. Its height is fixed, so that the map holds still in a drag. */
import { SCHEMES } from '@core/model/schemes';
import { diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { Pin, Scale } from '@lucide/vue';
import { computed } from 'vue';
import { useLive } from '../stores/live';
import { attempt, UiButton } from '../ui';
import { useBaseline } from './baseline';
import { openOptimiser } from './forms';

const live = useLive();
const baseline = useBaseline();

const diagnosis = computed(
  () => live.request && live.result && diagnoseNetwork(live.request.scenario, live.result, live.scheme),
);
</script>

<template>
  <section class="row small bar" aria-label="Diagnosis">
    <p v-if="diagnosis" class="spacer" :title="`${diagnosis.finding} ${diagnosis.advice}`">
      <strong>{{ diagnosis.finding }}</strong> {{ diagnosis.advice }}
    </p>
    <p v-else class="spacer muted">
      <template v-if="live.result?.schemes[live.scheme]?.users.length">
        {{ SCHEMES[live.scheme].shortName }} serves every user in this drop.
      </template>
    </p>
    <UiButton
      small
      :icon="Pin"
      aria-label="Pin baseline"
      title="Pin baseline: keeps a copy of the scenario as it is now, to compare with"
      @click="attempt(baseline.pin)"
      ><span class="label">Pin baseline</span></UiButton
    >
    <UiButton
      v-if="baseline.entry"
      small
      :icon="Scale"
      aria-label="Did it help?"
      :title="`Did it help? Compares with “${baseline.entry.name}”`"
      @click="attempt(baseline.compare)"
      ><span class="label">Did it help?</span></UiButton
    >
    <UiButton small :variant="diagnosis ? 'primary' : 'secondary'" @click="openOptimiser(diagnosis?.change)"
      >Find changes…</UiButton
    >
  </section>
</template>

<style scoped>
.bar {
  --lines: 2;
  flex: none;
  gap: var(--space-1);
  height: calc(var(--lines) * 15px + 8px);
  padding: 0 var(--space-2) 0 var(--space-3);
  border-top: 1px solid var(--border);
  line-height: 15px;
}
p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: var(--lines);
}
strong {
  font-weight: 600;
}
@container (width < 700px) {
  .bar {
    --lines: 3;
  }
  .label {
    display: none;
  }
}
</style>
