<script setup lang="ts">
/** What holds the network back, and the ways to a better one. */
import { SCHEMES } from '@core/model/schemes';
import { formatShare } from '@core/presentation/coverage';
import { diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { Pin } from '@lucide/vue';
import { computed } from 'vue';
import { useBaseline } from '../../improve/baseline';
import { openOptimiser } from '../../improve/forms';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { attempt, IconButton, UiButton } from '../../ui';
import { usePlan } from '../store';
import AnswerBox from './AnswerBox.vue';
import SignalNote from './SignalNote.vue';

const OUTAGE_TARGET = 0.02;

const plan = usePlan();
const live = useLive();
const schemes = useSchemes();
const baseline = useBaseline();

const solved = computed(() => live.result?.schemes[live.scheme]);
const diagnosis = computed(
  () => live.request && live.result && diagnoseNetwork(live.request.scenario, live.result, live.scheme),
);

/** One snapshot may lose a user or none by luck, so the mean decides whether anything needs changing. */
const answer = computed<{ lead: string; rest: string; isUrgent?: boolean } | null>(() => {
  if (!solved.value?.users.length) return null;
  const outage = plan.mean?.userOutage;
  const target = `the usual target of ${formatShare(OUTAGE_TARGET)}`;
  if (outage !== undefined && outage <= OUTAGE_TARGET)
    return {
      lead: 'Nothing yet.',
      rest: `Outage is within ${target}. A forecast, in Study, shows when the cells fill.`,
    };
  if (diagnosis.value) {
    const { finding, advice } = diagnosis.value;
    return {
      isUrgent: true,
      ...(schemes.forOperator ? { lead: advice, rest: finding } : { lead: finding, rest: advice }),
    };
  }
  const rest = `${SCHEMES[live.scheme].shortName} serves every user in this snapshot.`;
  return outage === undefined
    ? { lead: '', rest }
    : { isUrgent: true, lead: `Outage is over ${target}.`, rest };
});
</script>

<template>
  <AnswerBox question="What should I change?">
    <template #actions>
      <IconButton :icon="Pin" label="Pin baseline" @click="attempt(baseline.pin)" />
      <UiButton
        v-if="baseline.entry"
        small
        :title="`Compares with “${baseline.entry.name}”`"
        @click="attempt(baseline.compare)"
        >Did it help?</UiButton
      >
      <UiButton
        small
        :variant="answer?.isUrgent ? 'primary' : 'secondary'"
        @click="openOptimiser(diagnosis?.change)"
        >Find changes…</UiButton
      >
    </template>
    <p
      class="lines"
      role="region"
      aria-label="Diagnosis"
      :title="answer ? `${answer.lead} ${answer.rest}` : undefined"
    >
      <template v-if="!schemes.forOperator"><SignalNote bare />{{ ' ' }}</template>
      <strong>{{ answer?.lead }}</strong> {{ answer?.rest }}
    </p>
  </AnswerBox>
</template>
