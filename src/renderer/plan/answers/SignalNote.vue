<script setup lang="ts">
/** Beside the count of users served: the share that has signal, and why the two differ. */
import { formatShare } from '@core/presentation/coverage';
import { signalShare } from '@core/presentation/diagnosis/signal';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { UiTerm } from '../../ui';

/** Where a diagnosis follows, the reason waits in the tooltip. */
defineProps<{ bare?: boolean }>();
const live = useLive();
const signal = computed(
  () => live.request && live.result && signalShare(live.request.scenario, live.result, live.scheme),
);
</script>

<template>
  <UiTerm v-if="signal" :help="`${signal.finding} ${signal.difference ?? ''}`">
    <template v-if="signal.difference && !bare">
      <span class="reason">{{ signal.finding }} {{ signal.difference }}</span>
      <span class="question">{{ formatShare(signal.share) }} have signal. Why the difference?</span>
    </template>
    <template v-else>{{ formatShare(signal.share) }} have signal.</template>
  </UiTerm>
</template>

<style scoped>
.question {
  display: none;
}
@container (width < 1060px) {
  .reason {
    display: none;
  }
  .question {
    display: inline;
  }
}
</style>
