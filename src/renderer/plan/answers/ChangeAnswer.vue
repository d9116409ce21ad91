<script setup lang="ts">
/** What holds the network back, and the ways to a better one. */
import { SCHEMES } from '@core/model/schemes';
import { DEFAULT_MAX_OUTAGE } from '@core/planning/forecast/spec';
import { formatShare } from '@core/presentation/coverage';
import { diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { Pin } from '@lucide/vue';
import { computed } from 'vue';
import { useBaseline } from '../../improve/baseline';
import { openOptimiser } from '../../improve/forms';
import { useStudyTab } from '../../runs/study-tab';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { useView } from '../../stores/view';
import { attempt, IconButton, UiButton } from '../../ui';
import { usePlan } from '../store';
import AnswerBox from './AnswerBox.vue';
import SignalNote from './SignalNote.vue';

const plan = usePlan();
const live = useLive();
const schemes = useSchemes();
const baseline = useBaseline();

const solved = computed(() => live.result?.schemes[live.scheme]);
const diagnosis = computed(
  () => live.request && live.result && diagnoseNetwork(live.request.scenario, live.result, live.scheme),
);

/** One snapshot may lose a user or none by luck, so the mean decides whether anything needs changing. */
const answer = computed<{ lead: string; rest: string; isUrgent?: boolean; isCalm?: boolean } | null>(() => {
  if (!solved.value?.users.length) return null;
  const outage = plan.mean?.userOutage;
  const target = `the usual target of ${formatShare(DEFAULT_MAX_OUTAGE)}`;
  if (outage !== undefined && outage <= DEFAULT_MAX_OUTAGE)
    return {
      lead: 'Nothing yet.',
      rest: `Outage is within ${target}.`,
      isCalm: true,
    };
  if (diagnosis.value) {
    const isNearlyServed = solved.value.servedUsers >= (1 - DEFAULT_MAX_OUTAGE) * solved.value.users.length;
    if (isNearlyServed && schemes.forOperator && outage === undefined && !plan.meanError) return null;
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

function openForecast(): void {
  useStudyTab().mode = 'forecast';
  useView().tab = 'study';
}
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
      <button v-if="answer?.isCalm" type="button" class="link" @click="openForecast">
        Forecast when it fills…
      </button>
    </p>
  </AnswerBox>
</template>
