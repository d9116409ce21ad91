<script setup lang="ts">
import { isRealNetwork } from '@core/scenario/realistic';
import { SETTINGS, type SettingName } from '@core/scenario/settings';
import { CAPACITY_SETTINGS } from '@core/analysis/capacity/spec';
import { FIGURES } from '@core/presentation/figures';
import { formatCount } from '@core/text/units';
import { computed, ref } from 'vue';
import { useDocument } from '../stores/document';
import { CheckField, inSnapshots, NumberField, SelectField } from '../ui';
import { useSampling } from '../runs/sampling';
import { capacityQuestion, useCapacityForm } from './forms';
import RunForm from '../runs/RunForm.vue';

const USUAL: Record<'real' | 'other', SettingName[]> = {
  real: ['load', 'gbPerMonth', 'budgetW'],
  other: ['rateMbps', 'usersPerCell', 'load', 'antennas', 'budgetW'],
};
const MEASURES = (['systemOutage', 'userOutage'] as const).map((value) => ({
  value,
  label: FIGURES[value].label,
}));

const form = useCapacityForm();
const sampling = useSampling();
const document = useDocument();
const showsAll = ref(false);
const questions = computed(() => {
  const usual = USUAL[isRealNetwork(document.scenario) ? 'real' : 'other'];
  const offered = new Set([...usual, ...(showsAll.value ? CAPACITY_SETTINGS : [form.vary])]);
  return [...offered].map((value) => ({ value, label: capacityQuestion(value) }));
});
</script>

<template>
  <RunForm
    :request="form.spec.value && { kind: 'capacity', spec: form.spec.value }"
    :refusal="form.spec.refusal"
    :name="capacityQuestion(form.vary)"
    action="Find capacity"
    :size="`Up to ${formatCount(sampling.drops, 'snapshot')} at each value tried`"
  >
    <SelectField v-model="form.vary" label="Find the" :help="SETTINGS[form.vary].help" :options="questions" />
    <CheckField v-model="showsAll" label="Offer the rarer questions too" />
    <div class="target">
      <SelectField v-model="form.measure" label="That keeps" :options="MEASURES" />
      <NumberField v-model="sampling.targetPercent" label="Within" unit="%" :min="0" :max="99" />
      <p class="muted small">{{ inSnapshots(FIGURES[form.measure].help) }}</p>
    </div>
  </RunForm>
</template>

<style scoped>
.target {
  display: grid;
  grid-template-columns: 5fr 3fr;
  gap: var(--space-1) var(--space-2);
}
.target p {
  grid-column: 1 / -1;
}
</style>
