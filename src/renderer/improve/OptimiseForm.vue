<script setup lang="ts">
import { SCHEME_IDS, SCHEMES } from '@core/model/schemes';
import { hasCandidates, optimiseWarnings } from '@core/planning/optimise/spec';
import { CHANGE_KINDS, EFFORTS, type ChangeKind } from '@core/planning/optimise/types';
import { describeKinds, KIND_LABELS } from '@core/presentation/optimise-question';
import { LIMITS, LOAD_RANGE } from '@core/scenario/schema';
import { SETTINGS } from '@core/scenario/settings';
import { capitalised } from '@core/text/suggest';
import { computed } from 'vue';
import { useDocument } from '../stores/document';
import RunForm from '../runs/RunForm.vue';
import { CheckField, NumberField, SelectField } from '../ui';
import { useOptimiseForm } from './forms';
import PriceList from './PriceList.vue';

const GOALS = [
  { value: 'cost', label: 'Carry the traffic at least cost' },
  { value: 'outage', label: 'Serve more users' },
  { value: 'energy', label: 'Use less electricity' },
] as const;
const SCHEME_OPTIONS = SCHEME_IDS.map((value) => ({ value, label: SCHEMES[value].shortName }));
const EFFORT_OPTIONS = EFFORTS.map((value) => ({ value, label: capitalised(value) }));

const document = useDocument();
const form = useOptimiseForm();

const places = computed(() => [
  { value: 'own' as const, label: 'My candidates', disabled: !hasCandidates(document.scenario) },
  { value: 'grid' as const, label: 'A grid' },
  { value: 'high-ground' as const, label: 'High ground', disabled: !document.scenario.ground?.terrain },
]);
const warnings = computed(() => (form.spec.value ? optimiseWarnings(form.spec.value) : []));
const may = (kind: ChangeKind): boolean => form.kinds.includes(kind);

function allow(kind: ChangeKind, on: boolean): void {
  form.kinds = CHANGE_KINDS.filter((each) => (each === kind ? on : may(each)));
}
</script>

<template>
  <RunForm
    :request="form.spec.value && { kind: 'optimise', spec: form.spec.value }"
    :refusal="form.spec.refusal"
    :name="`Optimise ${describeKinds({ change: form.kinds })}`"
    action="Find changes"
    size="Locked sites are left alone"
  >
    <SelectField v-model="form.goal" label="Goal" :options="GOALS" />
    <div v-if="form.goal !== 'outage'" class="form-grid">
      <NumberField
        v-if="form.goal === 'cost'"
        v-model="form.year"
        label="In year"
        :help="SETTINGS.year.help"
        :min="0"
        :max="LIMITS.years"
      />
      <NumberField
        v-else
        v-model="form.load"
        label="At a load of"
        unit="×"
        :help="SETTINGS.load.help"
        v-bind="LOAD_RANGE"
      />
      <NumberField
        v-model="form.targetsPercent[form.goal]"
        label="Outage within"
        unit="%"
        help="The share of users that may go unserved."
        :min="0"
        :max="99"
      />
    </div>
    <div class="kinds" role="group" aria-label="May change">
      <span class="small muted title">May change</span>
      <CheckField
        v-for="kind in CHANGE_KINDS"
        :key="kind"
        :label="KIND_LABELS[kind]"
        :model-value="may(kind)"
        @update:model-value="allow(kind, $event)"
      />
    </div>
    <div v-if="may('sites')" class="sites">
      <NumberField
        v-model="form.addSites[form.goal]"
        label="Build up to"
        placeholder="Any"
        :nullable="form.goal === 'cost'"
        integer
        :min="1"
        :max="100"
      />
      <SelectField
        v-model="form.among"
        label="Among"
        help="Your own candidates always take part. To make one, set a site’s status to Candidate."
        :options="places"
      />
    </div>
    <PriceList v-if="form.goal !== 'energy'" />
    <p v-for="warning in warnings" :key="warning" class="small warning" role="status">{{ warning }}</p>
    <template #sampling>
      <div class="form-grid">
        <SelectField v-model="form.scheme" label="For the scheme" :options="SCHEME_OPTIONS" />
        <NumberField
          v-model="form.caps[form.goal]"
          label="Most changes"
          placeholder="No cap"
          nullable
          integer
          :min="1"
          :max="10_000"
        />
      </div>
      <details>
        <summary class="small muted">Limits and effort</summary>
        <div class="form-grid limits">
          <template v-if="may('tilt')">
            <NumberField
              v-model="form.limits.minTiltDeg"
              label="Least downtilt"
              unit="°"
              :min="-90"
              :max="90"
            />
            <NumberField
              v-model="form.limits.maxTiltDeg"
              label="Most downtilt"
              unit="°"
              :min="-90"
              :max="90"
            />
          </template>
          <NumberField
            v-if="may('azimuth')"
            v-model="form.limits.maxTurnDeg"
            label="Largest turn"
            unit="°"
            :min="0"
            :max="180"
          />
          <NumberField
            v-if="may('height')"
            v-model="form.limits.maxHeightChangeM"
            label="Raise or lower by"
            unit="m"
            :min="0"
            :max="100"
          />
          <SelectField
            v-model="form.effort"
            label="Effort"
            help="Each level takes about four times as long as the one before."
            :options="EFFORT_OPTIONS"
          />
        </div>
      </details>
    </template>
  </RunForm>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: repeat(2, 1fr);
  gap: 0 var(--space-2);
}
.title {
  grid-column: 1 / -1;
}
.sites {
  display: grid;
  grid-template-columns: 2fr 3fr;
  gap: var(--space-2);
}
.warning {
  color: var(--warning);
}
summary {
  cursor: pointer;
}
.limits {
  margin-top: var(--space-2);
}
</style>
