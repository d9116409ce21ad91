<script setup lang="ts">
/** What holds the network back under the chosen scheme. Its height is fixed, so that the map holds still in a drag. */
import { SCHEMES } from '@core/model/schemes';
import { diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { computed } from 'vue';
import { openOptimiser } from '../../improve/forms';
import { useLive } from '../../stores/live';

const live = useLive();

const diagnosis = computed(
  () => live.request && live.result && diagnoseNetwork(live.request.scenario, live.result, live.scheme),
);
const servesAll = computed(() => !diagnosis.value && live.result?.schemes[live.scheme]?.users.length);
</script>

<template>
  <section class="row small diagnosis" aria-label="Diagnosis">
    <p v-if="diagnosis" class="spacer" :title="`${diagnosis.finding} ${diagnosis.advice}`">
      <strong>{{ diagnosis.finding }}</strong> {{ diagnosis.advice }}
    </p>
    <button v-if="diagnosis" type="button" class="link next" @click="openOptimiser(diagnosis.change)">
      Find changes
    </button>
    <p v-else-if="servesAll" class="spacer muted">
      {{ SCHEMES[live.scheme].shortName }} serves every user in this drop.
    </p>
  </section>
</template>

<style scoped>
.diagnosis {
  flex: none;
  height: 38px;
  padding: 0 var(--space-2) 0 var(--space-3);
  border-top: 1px solid var(--border);
  line-height: 15px;
}
p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.next {
  flex: none;
}
strong {
  font-weight: 600;
}
</style>
