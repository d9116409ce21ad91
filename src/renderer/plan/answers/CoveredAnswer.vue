<script setup lang="ts">
/** The shares that meet the threshold of the layer on the map, or else that of the signal. */
import type { Share } from '@core/analysis/coverage/types';
import {
  describeCounted,
  describeProbability,
  describeThreshold,
  formatShare,
} from '@core/presentation/coverage';
import { refDebounced } from '@vueuse/core';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { useLive } from '../../stores/live';
import { UiTerm } from '../../ui';
import { useShares } from '../overlays/useShares';
import { usePlan } from '../store';
import AnswerBox from './AnswerBox.vue';

/** In a run of edits, the machine is left to the snapshot. */
const REST_MS = 300;

const plan = usePlan();
const live = useLive();
const document = useDocument();
const rested = refDebounced(
  computed(() => document.scenario),
  REST_MS,
);
const isEditing = () => rested.value !== document.scenario;
const { shares, stale } = useShares(() => live.wanted !== null && !isEditing());

const answer = computed<(Share & { counted: string; detail: string }) | null>((before) => {
  if (isEditing() && live.wanted) return before ?? null;
  if (!shares.value) return null;
  const { measure = 'rsrpDbm', where = plan.surroundings } = plan.coverageView ?? {};
  const other = where === 'indoors' ? 'outdoors' : 'indoors';
  const [least, share] = [shares.value.thresholds[measure], shares.value[where][measure]];
  if (least === undefined || !share) return null;
  const test = `${describeThreshold(measure, least)} ${where}${describeProbability(shares.value.probability)}`;
  return {
    ...share,
    counted: describeCounted(shares.value),
    detail: `${test}; ${formatShare(shares.value[other][measure]?.area ?? null)} of area ${other}.`,
  };
});
</script>

<template>
  <AnswerBox
    question="Is it covered?"
    shows-layer="Show the signal on the map"
    @show="plan.coverage ??= 'rsrpDbm'"
  >
    <p
      class="num figure"
      :class="{ stale: stale && answer }"
      role="group"
      aria-label="Share covered"
      :aria-busy="stale && live.wanted !== null"
    >
      <UiTerm v-if="answer" :help="answer.counted">
        <strong>{{ formatShare(answer.area) }}</strong> of area<template v-if="answer.demand !== null"
          >, <strong>{{ formatShare(answer.demand) }}</strong> of demand</template
        >
      </UiTerm>
      <span v-else class="muted">{{ live.wanted ? 'Counting…' : 'No sites yet' }}</span>
    </p>
    <p v-if="answer" class="muted lines" :title="answer.detail">{{ answer.detail }}</p>
  </AnswerBox>
</template>
