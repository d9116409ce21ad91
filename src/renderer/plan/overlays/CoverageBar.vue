<script setup lang="ts">
/** Chooses the coverage layer. What it is judged by is one click away. */
import { coverageAssumptions, mapTerminal, terminalChoices } from '@core/analysis/coverage/levels';
import { describeAssumptions, MEASURES } from '@core/presentation/coverage';
import {
  measuresOf,
  PROBABILITY_RANGE,
  THRESHOLD_RANGES,
  thresholdOf,
  type CoverageSettings,
} from '@core/scenario/thresholds';
import { SlidersHorizontal } from '@lucide/vue';
import { computed } from 'vue';
import { edit } from '../../edits/editing';
import { useDocument } from '../../stores/document';
import { FormField, IconButton, NumberField, SegmentedControl, SelectField, UiPopover } from '../../ui';
import { usePlan } from '../store';
import { COVERAGE_LAYERS, type CoverageLayerId } from './coverage';

const plan = usePlan();
const document = useDocument();

const WHERE_OPTIONS = [
  { value: 'outdoors', label: 'Outdoors' },
  { value: 'indoors', label: 'Indoors' },
] as const;

/** The same list while an edit leaves it alike, or every segment would be rendered again. */
const measures = computed<ReturnType<typeof measuresOf>>((before) => {
  const now = measuresOf(document.scenario);
  return before?.join() === now.join() ? before : now;
});
const layers = computed(() => [
  { value: 'none' as const, label: 'Load' },
  ...[...measures.value, 'bestCell' as const].map((value) => ({
    value,
    label: COVERAGE_LAYERS[value],
  })),
]);
const layer = computed<CoverageLayerId | 'none' | 'demand'>({
  // The subscribers' layer has a button of its own, so with it no segment is chosen.
  get: () => plan.coverage ?? (plan.demand ? 'demand' : 'none'),
  set: (id) => (plan.coverage = id === 'none' || id === 'demand' ? null : id),
});

/** Without a layer that has a threshold, the shares are those of the signal. */
const measure = computed(() => plan.coverageView?.measure ?? 'rsrpDbm');
const settings = computed(() => document.scenario.coverage ?? {});
const percent = computed(() =>
  settings.value.probability === undefined ? null : 100 * settings.value.probability,
);
const terminal = computed(() => settings.value.terminal && mapTerminal(document.scenario).id);
const terminals = computed(() => [
  { value: undefined, label: 'A phone; users have their own' },
  ...terminalChoices(document.scenario).map(({ id, gainDbi }) => ({
    value: id,
    label: `Everyone: ${id}, ${gainDbi} dBi`,
  })),
]);
const assumed = computed(() => {
  const all = describeAssumptions(coverageAssumptions(document.scenario, plan.carrier ?? undefined));
  return [all[measure.value], plan.surroundings === 'indoors' ? all.indoors : ''].join(' ');
});

function set<Key extends keyof CoverageSettings>(step: string, key: Key, value: CoverageSettings[Key]): void {
  edit(step, (draft) => {
    const entries = Object.entries({ ...draft.coverage, [key]: value });
    draft.coverage = Object.fromEntries(entries.filter(([, stated]) => stated !== undefined));
  });
}

const setPercent = (typed: number | null) =>
  set(
    'Change the probability',
    'probability',
    typed === null ? undefined : Number((typed / 100).toPrecision(12)),
  );
</script>

<template>
  <section class="row small bar" aria-label="Coverage">
    <SegmentedControl v-model="layer" label="Coverage layer" :options="layers" />
    <UiPopover label="Coverage settings" align="end" :width="264">
      <template #trigger><IconButton :icon="SlidersHorizontal" label="Coverage settings" /></template>
      <div class="stack settings">
        <SegmentedControl v-model="plan.surroundings" label="Surroundings" :options="WHERE_OPTIONS" />
        <div class="pair">
          <NumberField
            :key="measure"
            :label="`Least ${MEASURES[measure].label.replace(/^.[a-z]+/, (word) => word.toLowerCase())}`"
            :unit="MEASURES[measure].unit"
            v-bind="THRESHOLD_RANGES[measure]"
            :model-value="thresholdOf(document.scenario, measure)"
            @update:model-value="set('Change a threshold', measure, $event)"
          />
          <NumberField
            label="Probability"
            help="That a level holds under shadowing. A contract usually asks for 90 to 95%."
            unit="%"
            :min="100 * PROBABILITY_RANGE.min"
            :max="100 * PROBABILITY_RANGE.max"
            nullable
            placeholder="50"
            :model-value="percent"
            @update:model-value="setPercent"
          />
        </div>
        <SelectField
          label="Terminal"
          :options="terminals"
          :model-value="terminal"
          @update:model-value="set('Change the map’s terminal', 'terminal', $event)"
        />
        <FormField v-slot="{ attrs }" :label="`Opacity: ${plan.coverageOpacity}%`" :disabled="!plan.coverage">
          <input
            v-bind="attrs"
            v-model.number="plan.coverageOpacity"
            type="range"
            min="10"
            max="100"
            step="5"
          />
        </FormField>
        <p class="muted small">{{ assumed }}</p>
      </div>
    </UiPopover>
  </section>
</template>

<style scoped>
.bar {
  gap: var(--space-1);
}
.bar :deep(.ui-segment) {
  padding: 0 7px;
}
.settings {
  gap: var(--space-2);
}
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-2);
}
input[type='range'] {
  width: 100%;
  margin: 0;
  accent-color: var(--accent);
}
</style>
