<script setup lang="ts">
/** A forecast, and the way from it to the cheapest plan for the year in which the network fills. */
import type { Run } from '@core/api/runs';
import type { SchemeId } from '@core/model/schemes';
import type { ForecastResult } from '@core/planning/forecast/types';
import { formatYear } from '@core/presentation/forecast';
import { openOptimiser, useOptimiseForm } from '../improve/forms';
import { useDocument } from '../stores/document';
import ForecastResults from '../study/ForecastResults.vue';
import { UiButton } from '../ui';

const { run, result } = defineProps<{ run: Run<'forecast'>; result: ForecastResult }>();
const document = useDocument();

function findChanges(scheme: SchemeId, years: number): void {
  const form = useOptimiseForm();
  Object.assign(form, { goal: 'cost', scheme, year: (run.spec.scenario.year ?? 0) + years });
  form.targetsPercent.cost = Number((100 * result.maxOutage).toPrecision(12));
  openOptimiser();
}
</script>

<template>
  <ForecastResults v-slot="{ scheme, fullInYear }" :run="run" :result="result">
    <!-- The optimiser works on the open scenario, so only its forecast leads there. -->
    <UiButton
      v-if="fullInYear !== null && run.scenarioName === document.scenario.name"
      small
      variant="primary"
      @click="findChanges(scheme, fullInYear)"
      >Find changes for {{ formatYear(fullInYear) }}…</UiButton
    >
  </ForecastResults>
</template>
