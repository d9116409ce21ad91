<script setup lang="ts">
/** One scheme's power, users served and nearness to the interference limit. */
import type { SchemeResult } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import { formatPercent, formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { usePlan } from '../store';

const { scheme } = defineProps<{ scheme: SchemeId }>();
const live = useLive();
const plan = usePlan();

/** A slow scheme keeps its last figures until its own answer follows the others'. */
const result = computed<SchemeResult | undefined>(
  (before) =>
    live.result?.schemes[scheme] ?? (live.result && live.pending.includes(scheme) ? before : undefined),
);
const radius = computed(() => result.value?.spectralRadius ?? null);
const waiting = computed(() => plan.lagging && live.pending.includes(scheme));
/** Whole per cents, which fit the chip, and never the limit itself, which no solution reaches. */
const nearness = computed(() =>
  formatPercent(radius.value && Math.min(99, Math.round(radius.value * 100)) / 100),
);
</script>

<template>
  <span class="figures" :class="{ stale: waiting && result }">
    <strong class="num power">{{
      waiting && !result ? 'Solving…' : formatPower(result?.totalPowerW)
    }}</strong>
    <span :class="result && result.servedUsers < result.users.length ? 'short' : 'muted'">
      {{ result ? `${result.servedUsers}/${result.users.length}` : NO_VALUE }}
      <span class="served">served</span>
    </span>
    <span class="muted truncate nearness">Interference {{ nearness }}</span>
    <span class="gauge"><span :style="{ width: `${100 * (radius ?? 0)}%` }" /></span>
  </span>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}
.power {
  font-size: var(--text-md);
  line-height: 18px;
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
