<script setup lang="ts">
import type { Run } from '@core/api/runs';
import { calibrationsOf, isStale } from '@core/channel/path-loss/calibration';
import { withCalibration } from '@core/planning/calibration/spec';
import type { CalibrationResult } from '@core/planning/calibration/types';
import {
  calibrationFacts,
  calibrationVerdict,
  ERROR_HEADS,
  ERROR_HELP,
  errorDots,
  errorRows,
  type Stage,
} from '@core/presentation/calibration';
import { errorChart } from '@core/presentation/charts/calibration';
import { calibrationSchema } from '@core/scenario/calibration';
import { computed, ref } from 'vue';
import NetworkMap from '../map/NetworkMap.vue';
import { edit } from '../edits/editing';
import { useDocument } from '../stores/document';
import { useView } from '../stores/view';
import RunVerdict from '../runs/RunVerdict.vue';
import TwoCards from '../runs/TwoCards.vue';
import { ChartCard, SegmentedControl, toast, UiButton, UiCard, WideTable } from '../ui';

const { run, result } = defineProps<{ run: Run<'calibration'>; result: CalibrationResult }>();

const STAGES = [
  { value: 'before', label: 'Before' },
  { value: 'after', label: 'After' },
] as const;

const document = useDocument();
const stage = ref<Stage>('before');
const calibrated = computed(() => ({ spec: run.spec, result }));
const dots = computed(() => errorDots(calibrated.value, stage.value));
const refusal = computed(() => {
  const { scenario } = document;
  const own = calibrationsOf(scenario).find(({ id }) => id === (result.carrier ?? id));
  if (!own || isStale(scenario, { ...own, calibration: result.calibration }))
    return 'The open scenario has another path-loss model or carrier.';
  const text = (calibration: object) =>
    JSON.stringify({ ...calibrationSchema.parse(calibration), shadowingDb: undefined });
  return own.calibration && text(own.calibration) === text(result.calibration)
    ? 'The open scenario has this calibration.'
    : null;
});

function apply(): void {
  const { radio, carriers } = withCalibration(document.scenario, result);
  if (
    !edit('Apply the calibration', (draft) => void Object.assign(draft, { radio }, carriers && { carriers }))
  )
    return;
  useView().showPlanPage('radio');
  toast('The path loss is calibrated.', { tone: 'success' });
}
</script>

<template>
  <RunVerdict :sentences="calibrationVerdict(result)" />
  <div class="row wrap">
    <UiButton variant="primary" :disabled="refusal !== null" @click="apply"
      >Apply to the open scenario</UiButton
    >
    <span class="spacer muted small">{{ refusal }}</span>
    <SegmentedControl v-model="stage" label="Errors shown" :options="STAGES" />
  </div>
  <TwoCards>
    <UiCard
      :title="`Errors ${stage} calibration`"
      :help="`Red is weaker than predicted, and blue stronger.${result.floor ? ' Hollow points are at the floor.' : ''}`"
      flush
    >
      <NetworkMap class="errors" :scenario="run.spec.scenario" :dots="dots" label="Map of errors" />
    </UiCard>
    <ChartCard
      title="Error against distance"
      :help="ERROR_HELP"
      :build="(theme) => errorChart(calibrated, stage, theme)"
      :height="330"
    />
    <UiCard title="How well it fits" flush>
      <WideTable label="Errors">
        <thead>
          <tr>
            <th v-for="(head, index) in ERROR_HEADS" :key="head" scope="col" :class="{ num: index > 0 }">
              {{ head }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[label, ...values] in errorRows(result)" :key="label">
            <th scope="row">{{ label }}</th>
            <td v-for="(value, index) in values" :key="index" class="num">{{ value }}</td>
          </tr>
        </tbody>
      </WideTable>
    </UiCard>
    <UiCard title="What was measured">
      <dl class="small measured">
        <template v-for="[label, text] in calibrationFacts(calibrated)" :key="label">
          <dt class="muted">{{ label }}</dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
    </UiCard>
  </TwoCards>
</template>

<style scoped>
.errors {
  height: 360px;
  border-top: 1px solid var(--border);
}
.measured {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: var(--space-1) var(--space-3);
  overflow-wrap: anywhere;
}
.measured dd {
  margin: 0;
}
</style>
