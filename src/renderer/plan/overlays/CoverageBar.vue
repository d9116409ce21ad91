<script setup lang="ts">
/** Chooses the coverage layer and its threshold, and says how much meets that. */
import { coverageAssumptions } from '@core/analysis/coverage/levels';
import { describeAssumptions, describeCounted, formatShare, MEASURES } from '@core/presentation/coverage';
import { THRESHOLD_RANGES, type Measure } from '@core/scenario/thresholds';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { NumberField, SegmentedControl, UiTerm } from '../../ui';
import { edit } from '../../edits/editing';
import { usePlan } from '../store';
import { COVERAGE_LAYERS, COVERAGE_LAYER_IDS, type CoverageLayerId } from './coverage';
import { useShares } from './useShares';

/** Shares wait for the first picture, which they would otherwise hold up. */
const { painted } = defineProps<{ painted: boolean }>();
const plan = usePlan();
const document = useDocument();

const LAYER_OPTIONS = [
  { value: 'none' as const, label: 'Off' },
  ...COVERAGE_LAYER_IDS.map((value) => ({ value, label: COVERAGE_LAYERS[value] })),
];
const WHERE_OPTIONS = [
  { value: 'outdoors', label: 'Outdoors' },
  { value: 'indoors', label: 'Indoors' },
] as const;

const layer = computed<CoverageLayerId | 'none'>({
  get: () => plan.coverage ?? 'none',
  set: (id) => (plan.coverage = id === 'none' ? null : id),
});
const view = computed(() => plan.coverageView);
const { shares, stale } = useShares(() => painted && view.value !== null);
const share = computed(() => view.value && shares.value?.[view.value.where][view.value.measure]);

const help = computed(() => {
  if (plan.coverage === 'bestCell') return 'Each colour is the ground where one cell is the strongest.';
  if (!view.value) return 'Colours the ground by signal level (RSRP), SINR, rate or strongest cell.';
  const assumed = describeAssumptions(coverageAssumptions(document.scenario));
  return [assumed[view.value.measure], ...(view.value.where === 'indoors' ? [assumed.indoors] : [])].join(
    ' ',
  );
});

const setThreshold = (measure: Measure, value: number) =>
  edit('Change a threshold', (draft) => void (draft.coverage = { ...draft.coverage, [measure]: value }));
</script>

<template>
  <section class="row wrap small bar" aria-label="Coverage">
    <div class="row">
      <UiTerm :help="help">Coverage</UiTerm>
      <SegmentedControl v-model="layer" label="Coverage layer" :options="LAYER_OPTIONS" />
    </div>
    <template v-if="view">
      <SegmentedControl v-model="plan.surroundings" label="Surroundings" :options="WHERE_OPTIONS" />
      <div class="row">
        <span aria-hidden="true">≥</span>
        <NumberField
          :key="view.measure"
          class="threshold"
          :label="`Least ${MEASURES[view.measure].label}`"
          hide-label
          :unit="MEASURES[view.measure].unit"
          v-bind="THRESHOLD_RANGES[view.measure]"
          :model-value="view.threshold"
          @update:model-value="setThreshold(view.measure, $event)"
        />
        <p class="num shares" :class="{ stale }" role="group" aria-label="Share covered" :aria-busy="stale">
          <UiTerm v-if="share && shares" :help="describeCounted(shares)">
            <strong>{{ formatShare(share.area) }}</strong> of area<template v-if="share.demand !== null"
              >, <strong>{{ formatShare(share.demand) }}</strong> of demand</template
            >
          </UiTerm>
          <span v-else-if="painted" class="muted">Counting…</span>
        </p>
      </div>
    </template>
  </section>
</template>

<style scoped>
.bar {
  gap: var(--space-1) var(--space-2);
  padding: var(--space-1) var(--space-3);
  border-top: 1px solid var(--border);
}
.bar :deep(.ui-segment) {
  padding: 0 7px;
}
.threshold {
  width: 96px;
}
/* Wide enough for any figures, so that a new answer never wraps the row and moves the map. */
.shares {
  width: 204px;
  white-space: nowrap;
}
</style>
