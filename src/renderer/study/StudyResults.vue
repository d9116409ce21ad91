<script setup lang="ts">
import { panelRows } from '@core/presentation/charts/study-frame';
import type { PointPick } from '@core/presentation/charts/study-marks';
import { samplesOf, type StudyView } from '@core/presentation/charts/study-samples';
import { winnerChart } from '@core/presentation/charts/winners';
import { formatSetting, SETTINGS } from '@core/scenario/settings';
import { LISTED_SCHEME_IDS, SCHEMES } from '@core/model/schemes';
import { settingInSentence } from '@core/analysis/study/sweep';
import type { StudyResult } from '@core/analysis/study/types';
import { studyVerdict } from '@core/presentation/verdicts/study';
import type { ECElementEvent } from 'echarts';
import { computed, useTemplateRef } from 'vue';
import { isActive } from '../stores/runs';
import { useSchemes } from '../stores/schemes';
import { ChartCard, CheckField, inSnapshots, SelectField } from '../ui';
import FigureChart from './FigureChart.vue';
import FigureTable from './FigureTable.vue';
import PointDetails from './PointDetails.vue';
import RunVerdict from '../runs/RunVerdict.vue';
import { useStudyTab } from '../runs/study-tab';
import TunedAlphas from './TunedAlphas.vue';
import type { StudyRun } from '../runs/useRun';
import WorstDrops from './WorstDrops.vue';

const { run, result } = defineProps<{ run: StudyRun; result: StudyResult }>();

const look = useStudyTab().lookOf(run.id);
const chosen = useSchemes();
const pair = useTemplateRef('pair');
const schemes = LISTED_SCHEME_IDS.filter((id) => run.spec.schemes.includes(id));
const varying = run.spec.sweeps.filter(({ values }) => values.length > 1);
const axes = varying.map(({ name }) => ({ value: name, label: `Against ${settingInSentence(name)}` }));

const along = computed({
  get: () => look.along ?? varying.at(-1)?.name,
  set: (name) => Object.assign(look, { along: name, slice: undefined }),
});
const across = computed(() => varying.find(({ name }) => name !== along.value));
const slices = computed(() => {
  if (!across.value) return [];
  const { name, values } = across.value;
  const options = values.map((value) => ({ value, label: formatSetting(name, value) }));
  return [{ value: undefined, label: 'all' }, ...options].map(({ value, label }) => ({
    value,
    label: `${SETTINGS[name].label}: ${label}`,
  }));
});
const shown = computed({
  get: () => chosen.shownOfStudy(schemes),
  set: (ids) => chosen.showOfStudy(schemes, ids),
});
const view = computed<StudyView>(() => ({
  along: along.value,
  at: across.value && look.slice !== undefined ? { [across.value.name]: look.slice } : {},
  schemes: shown.value,
  picked: look.picked,
}));
const local = computed(() => shown.value.filter((id) => SCHEMES[id].local));
const mixed = computed(() => local.value.length > 0 && local.value.length < shown.value.length);
const rivals = computed(() => (look.localOnly && mixed.value ? local.value : shown.value));
const samples = computed(() => samplesOf([result], view.value));
const picked = computed<PointPick>(
  () => look.picked ?? { point: 0, scheme: shown.value.includes('pcuc') ? 'pcuc' : shown.value[0] },
);

function pickFromChart({ data }: ECElementEvent): void {
  const { pick } = (data ?? {}) as { pick?: PointPick };
  if (!pick) return;
  look.picked = { ...pick };
  pair.value?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
}
</script>

<template>
  <RunVerdict
    v-if="!isActive(run)"
    :sentences="studyVerdict(result).map(inSnapshots)"
    :partial="run.status !== 'done'"
  />
  <FigureChart
    v-model:figure="look.figure"
    v-model:shown="shown"
    v-bind="{ results: result, schemes, view }"
    :panel-rows="across && look.slice === undefined ? panelRows(shown.length) : 1"
    @pick="pickFromChart"
  >
    <template v-if="across">
      <SelectField v-model="along" label="Setting on the x axis" hide-label :options="axes" />
      <SelectField v-model="look.slice" :label="SETTINGS[across.name].label" hide-label :options="slices" />
    </template>
  </FigureChart>
  <ChartCard
    v-if="across && schemes.length > 1"
    title="Which scheme wins where"
    help="Among the schemes shown above. Click a tile for its worst snapshots."
    :build="(theme) => winnerChart(result, theme, { ...view, schemes: rivals })"
    :height="Math.min(520, 140 + 40 * across.values.length)"
    @pick="pickFromChart"
    ><template v-if="mixed" #actions
      ><CheckField
        v-model="look.localOnly"
        label="Local knowledge only"
        help="Leaves out schemes that need all cells’ channels in one place." /></template
  ></ChartCard>
  <div ref="pair" class="pair">
    <FigureTable
      :samples="samples"
      :sweeps="run.spec.sweeps"
      :figure="look.figure"
      :picked="picked"
      @pick="look.picked = $event"
    />
    <WorstDrops
      :key="`${picked.point} ${picked.scheme}`"
      :run="run"
      :point="result.points[picked.point]"
      :picked="picked"
    />
  </div>
  <PointDetails v-bind="{ run, result, picked, schemes: shown }" @pick="look.picked = $event" />
  <TunedAlphas v-if="run.spec.tuneAlpha" :points="result.points" :sweeps="run.spec.sweeps" />
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(230px, 30%);
  gap: var(--space-3);
  scroll-margin: var(--space-3);
}
@container (width < 680px) {
  .pair {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
