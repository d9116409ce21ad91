<script setup lang="ts">
import { runLetter, type Labelled } from '@core/presentation/charts/study-frame';
import { formatSetting, SETTINGS, type Settings } from '@core/scenario/settings';
import { LISTED_SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { describePoint, settingInSentence } from '@core/analysis/study/sweep';
import type { FigureName, StudyResult, StudySpec } from '@core/analysis/study/types';
import { computed, reactive, ref, shallowRef } from 'vue';
import FigureChart from './FigureChart.vue';
import { SelectField } from '../ui';
import { alignStudy, heldSweeps, heldValues, sweptSettings } from './overlay';

const { runs } = defineProps<{ runs: (Labelled<StudyResult> & { spec: StudySpec })[] }>();

const swept = sweptSettings(runs.map(({ spec }) => spec));
const axes = swept.map((value) => ({ value, label: `Against ${settingInSentence(value)}` }));
const schemes = LISTED_SCHEME_IDS.filter((id) => runs.some(({ spec }) => spec.schemes.includes(id)));

const figure = ref<FigureName>('systemOutage');
const shown = shallowRef<SchemeId[]>(schemes);
const along = ref(swept.at(0));
const chosen = reactive<Settings[]>(runs.map(() => ({})));

const held = computed(() => runs.map(({ spec }, run) => heldValues(spec, along.value, chosen[run])));
const results = computed(() =>
  runs.map(({ label, spec, result }, run) => ({
    label: [describePoint(held.value[run]), label].filter(Boolean).join('; '),
    result: alignStudy(spec, result, along.value, held.value[run]),
  })),
);
const choices = computed(() =>
  runs.flatMap(({ spec }, run) =>
    heldSweeps(spec, along.value).map(({ name, values }) => ({
      run,
      name,
      label: `${SETTINGS[name].label} in ${runLetter(run)}`,
      options: values.map((value) => ({
        value,
        label: `${runLetter(run)} at ${settingInSentence(name)} ${formatSetting(name, value)}`,
      })),
    })),
  ),
);
const view = computed(() => ({
  along: along.value,
  schemes: shown.value,
}));
</script>

<template>
  <FigureChart v-model:figure="figure" v-model:shown="shown" v-bind="{ results, schemes, view }">
    <SelectField
      v-if="axes.length > 1"
      v-model="along"
      label="Setting on the x axis"
      hide-label
      :options="axes"
    />
    <SelectField
      v-for="{ run, name, label, options } in choices"
      :key="label"
      v-bind="{ label, options }"
      hide-label
      :model-value="held[run][name]"
      @update:model-value="chosen[run][name] = $event"
    />
  </FigureChart>
</template>
