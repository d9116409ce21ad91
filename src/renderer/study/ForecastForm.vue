<script setup lang="ts">
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { LIMITS } from '@core/scenario/schema';
import { trafficOf } from '@core/scenario/traffic';
import { formatCount, formatPercent } from '@core/text/units';
import RunForm from '../runs/RunForm.vue';
import { useSampling } from '../runs/sampling';
import { useDocument } from '../stores/document';
import { NumberField, SchemePicker } from '../ui';
import { useForecastForm } from './forms';

const document = useDocument();
const form = useForecastForm();
const sampling = useSampling();
</script>

<template>
  <RunForm
    :request="form.spec.value && { kind: 'forecast', spec: form.spec.value }"
    :refusal="form.spec.refusal"
    :name="`Forecast of ${formatCount(form.years, 'year')}`"
    action="Run the forecast"
    :size="`${formatCount(form.drops, 'snapshot')} of the busy hour in each year`"
  >
    <div class="form-grid">
      <NumberField v-model="form.years" label="Years ahead" integer :min="0" :max="LIMITS.years" />
      <NumberField
        v-model="form.targetPercent"
        label="Outage target"
        help="The share of active users that may go unserved in the busy hour."
        unit="%"
        :min="0"
        :max="99"
      />
    </div>
    <p class="muted small">
      Traffic grows by {{ formatPercent(trafficOf(document.scenario).growthPerYear) }} a year, as set in Plan.
    </p>
    <template #sampling>
      <details>
        <summary class="small muted">See what other schemes buy</summary>
        <SchemePicker v-model="form.schemes" class="folded" role="group" aria-label="Schemes" />
      </details>
      <details>
        <summary class="small muted">Snapshots and seed</summary>
        <div class="form-grid folded">
          <NumberField
            v-model="form.drops"
            label="Snapshots a year"
            integer
            :min="1"
            :max="STUDY_LIMITS.drops"
          />
          <NumberField v-model="sampling.seed" label="Seed" integer :min="0" :max="2 ** 32 - 1" />
        </div>
      </details>
    </template>
  </RunForm>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.folded {
  margin-top: var(--space-2);
}
</style>
