<script setup lang="ts">
import { SCHEMES } from '@core/model/schemes';
import { SETTING_NAMES, SETTINGS, type SettingName } from '@core/scenario/settings';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { hintFor } from '../edits/hints';
import { CheckField, NumberField, SelectField } from '../ui';
import { useSampling } from '../runs/sampling';
import { useSweepForm } from './forms';
import RunForm from '../runs/RunForm.vue';
import SweepValues from './SweepValues.vue';

const form = useSweepForm();
const sampling = useSampling();

function hintOn(name: SettingName | null): string | undefined {
  const { scenario, schemes } = sampling.spec;
  if (name === 'alpha' && !schemes.some((id) => SCHEMES[id].usesAlpha))
    return 'No effect on the chosen schemes.';
  return name === 'shadowing' && !form.names.includes('shadowingDb')
    ? hintFor(name, scenario, [])
    : undefined;
}

const places = computed(() =>
  ['Sweep', 'Also sweep'].slice(0, form.names.length + 1).map((label, place) => {
    const name = form.names.at(place) ?? null;
    const free = SETTING_NAMES.filter((each) => !form.names.slice(0, place).includes(each));
    const options = [
      { value: null, label: 'Nothing' },
      ...free.map((value) => ({ value, label: SETTINGS[value].label })),
    ];
    return {
      label,
      name,
      options,
      hint: hintOn(name),
      help: name ? SETTINGS[name].help : 'A setting to step through.',
    };
  }),
);
const size = computed(() => {
  const points = form.sweeps.reduce((product, { value }) => product * (value?.values.length ?? 0), 1);
  return `${formatCount(points, 'point')} × ${form.stopEarly ? 'up to ' : ''}${formatCount(sampling.drops, 'snapshot')}`;
});
</script>

<template>
  <RunForm
    :request="form.spec.value && { kind: 'study', spec: form.spec.value }"
    :refusal="form.spec.refusal"
    :name="form.runName"
    action="Run study"
    :size="size"
  >
    <div v-for="({ name, ...field }, place) in places" :key="place" class="stack sweep">
      <SelectField v-bind="field" :model-value="name" @update:model-value="form.choose(place, $event)" />
      <SweepValues v-if="name" :draft="form.drafts[place]" :sweep="form.sweeps[place]" @edit="form.edit" />
    </div>
    <template #options>
      <div class="stack options">
        <CheckField
          :model-value="form.tuneAlpha && form.tunable"
          label="Tune α"
          help="Picks the best α for CCUC and PCUC at each point, on other snapshots than those reported. It needs one of them, and α not swept."
          :disabled="!form.tunable"
          @update:model-value="form.tuneAlpha = $event"
        />
        <div class="stop">
          <CheckField
            v-model="form.stopEarly"
            label="Stop at a precision"
            help="Stops once the 95% interval of every system outage is within ± this many percentage points."
          /><NumberField
            v-if="form.stopEarly"
            v-model="form.precisionPercent"
            label="Precision, in percentage points of system outage"
            hide-label
            unit="± %"
            :above="0"
            :max="49"
          />
        </div>
      </div>
    </template>
  </RunForm>
</template>

<style scoped>
.sweep {
  gap: var(--space-2);
}
.stop {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: var(--space-2);
  align-items: baseline;
}
.options {
  gap: 2px;
  padding-top: var(--space-2);
  border-top: 1px solid var(--border);
}
</style>
