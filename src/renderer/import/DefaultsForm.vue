<script setup lang="ts">
/** What rows get where their file is silent. A field that is left empty shows what it then stands for. */
import { defaultsFor } from '@core/formats/import/defaults';
import { FIELDS } from '@core/formats/import/fields';
import type { Defaults } from '@core/formats/import/types';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { isRealNetwork } from '@core/scenario/realistic';
import { computed } from 'vue';
import { NumberField } from '../ui';

const { base } = defineProps<{ base?: Scenario }>();
const defaults = defineModel<Partial<Defaults> | undefined>({ required: true });

const fields = computed(() => {
  const usual = defaultsFor(base);
  const byRadio = !base || isRealNetwork(base) || cellsOf(base).some(({ cell }) => cell.array);
  return [
    { field: 'power', label: 'Power budget', unit: 'W', usual: byRadio ? 'The radio’s' : usual.power },
    { field: 'height', label: 'Height', unit: 'm', usual: usual.height },
    { field: 'tilt', label: 'Downtilt', unit: '°', usual: usual.tilt },
    { field: 'antennas', label: 'Ports', unit: undefined, usual: byRadio ? 'By band' : usual.antennas },
    { field: 'rate', label: 'Rate per user', unit: 'Mbit/s', usual: usual.rate },
    { field: 'gain', label: 'Antenna gain', unit: 'dBi', usual: '17, or 0 for an omni' },
  ] as const;
});

function set(field: keyof Defaults, value: number | null): void {
  const entries = Object.entries({ ...defaults.value, [field]: value });
  defaults.value = Object.fromEntries(entries.filter(([, each]) => each !== null));
}
</script>

<template>
  <div class="form-grid">
    <NumberField
      v-for="{ field, label, unit, usual } in fields"
      :key="field"
      v-bind="{ label, unit }"
      nullable
      :placeholder="String(usual)"
      :min="FIELDS[field].range?.[0]"
      :max="FIELDS[field].range?.[1]"
      :integer="field === 'antennas'"
      :model-value="defaults?.[field] ?? null"
      @update:model-value="set(field, $event)"
    />
  </div>
</template>
