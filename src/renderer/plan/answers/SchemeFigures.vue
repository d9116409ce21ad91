<script setup lang="ts">
/** One scheme's power, users served and nearness to the interference limit. */
import type { SchemeResult } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import { DEFAULT_MAX_OUTAGE } from '@core/planning/forecast/spec';
import { formatCount, formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { formatNearness, NEARNESS_HELP } from './nearness';
import { useLagging } from './useLagging';

const { scheme, inline } = defineProps<{
  scheme: SchemeId;
  /** Without words, the gauge alone shows the interference. */
  worded: boolean;
  /** One figure only: the power, or the users served where some are not. */
  brief: boolean;
  /** Only the users served, beside the scheme's name. */
  inline: boolean;
}>();

const live = useLive();

/** A slow scheme keeps its last figures until its own answer follows the others'. */
const result = computed<SchemeResult | undefined>(
  (before) =>
    live.result?.schemes[scheme] ?? (live.result && live.pending.includes(scheme) ? before : undefined),
);
const radius = computed(() => result.value?.spectralRadius ?? null);
const busy = computed(() => live.pending.includes(scheme));
const waiting = useLagging(() => busy.value);
const nearness = computed(() => formatNearness(radius.value));
const short = computed(() => result.value && result.value.servedUsers < result.value.users.length);
const missesTarget = computed(
  () => result.value && result.value.servedUsers < (1 - DEFAULT_MAX_OUTAGE) * result.value.users.length,
);
const help = computed(() => {
  if (inline) return undefined;
  if (!result.value) return NEARNESS_HELP;
  const { servedUsers, users, totalPowerW } = result.value;
  return `${servedUsers} of ${users.length} users served on ${formatPower(totalPowerW)}. Interference ${nearness.value}.\n${NEARNESS_HELP}`;
});
</script>

<template>
  <span
    v-if="inline"
    :aria-busy="busy"
    class="num served"
    :class="[missesTarget ? 'short' : 'muted', { stale: waiting }]"
  >
    {{ result ? `${formatCount(result.servedUsers)}/${formatCount(result.users.length)}` : NO_VALUE
    }}<span class="sr-only"> served</span>
  </span>
  <span v-else :aria-busy="busy" class="figures" :class="{ stale: waiting && result, worded }" :title="help">
    <strong class="num power" :class="{ 'sr-only': brief && short }">{{
      waiting && !result ? 'Solving…' : formatPower(result?.totalPowerW)
    }}</strong>
    <span :class="short ? 'short' : brief ? 'sr-only' : 'muted'">
      <template v-if="result">{{ result.servedUsers }}/<wbr />{{ result.users.length }}</template
      ><template v-else>{{ NO_VALUE }}</template>{{ ' ' }}
      <span :class="{ 'sr-only': !worded }">served</span>
    </span>
    <span class="muted num nearness" :class="{ 'sr-only': !worded }">Interference {{ nearness }}</span>
    <span class="gauge"><span :style="{ width: `${100 * (radius ?? 0)}%` }" /></span>
  </span>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  min-width: 58px;
  contain: inline-size layout;
}
.served {
  min-width: 44px;
}
.worded {
  min-width: 92px;
}
.power {
  font-size: var(--text-md);
}
.nearness {
  letter-spacing: -0.02em;
}
.short {
  color: var(--danger);
  font-weight: 600;
}
.gauge {
  height: 3px;
  margin-top: 2px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}
.gauge span {
  display: block;
  height: 100%;
  background: var(--scheme);
}
</style>
