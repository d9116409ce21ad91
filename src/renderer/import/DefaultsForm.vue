<script setup lang="ts">
/** What rows get where their file is silent. */
import { FIELDS } from '@core/formats/import/fields';
import type { Defaults } from '@core/formats/import/types';
import { NumberField, PowerField } from '../ui';

const defaults = defineModel<Defaults>({ required: true });

const NUMBERS = [
  { field: 'height', label: 'Height', unit: 'm' },
  { field: 'tilt', label: 'Downtilt', unit: '°' },
  { field: 'antennas', label: 'Antennas', unit: undefined },
  { field: 'rate', label: 'Rate per user', unit: 'Mbit/s' },
] as const;
</script>

<template>
  <div class="form-grid">
    <PowerField
      label="Power budget"
      :model-value="defaults.power"
      @update:model-value="defaults = { ...defaults, power: $event }"
    />
    <NumberField
      v-for="{ field, label, unit } in NUMBERS"
      :key="field"
      v-bind="{ label, unit }"
      :min="FIELDS[field].range?.[0]"
      :max="FIELDS[field].range?.[1]"
      :integer="field === 'antennas'"
      :model-value="defaults[field]"
      @update:model-value="defaults = { ...defaults, [field]: $event }"
    />
    <NumberField
      label="Antenna gain"
      help="For rows and pattern files without one. Left empty, an omni has 0 dBi and a sector 17."
      unit="dBi"
      nullable
      :min="FIELDS.gain.range?.[0]"
      :max="FIELDS.gain.range?.[1]"
      :model-value="defaults.gain ?? null"
      @update:model-value="defaults = { ...defaults, gain: $event ?? undefined }"
    />
  </div>
</template>
