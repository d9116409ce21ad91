<script setup lang="ts">
/** What stands round users on terrain that has no land cover, as its height. */
import { SURROUNDINGS } from '@core/scenario/realistic';
import { capitalised } from '@core/text/suggest';
import { SelectField } from '../../ui';

const clutterM = defineModel<number | undefined>({ required: true });

const OPTIONS = Object.entries(SURROUNDINGS).map(([id, heightM]) => ({
  value: heightM as number,
  label: heightM > 0 ? `${capitalised(id)}, ${heightM} m high` : 'Open country',
}));
</script>

<template>
  <SelectField
    v-model="clutterM"
    label="Surroundings"
    help="The buildings and trees round users. Among them, a signal is about 20 dB weaker than in the open."
    :placeholder="clutterM === undefined ? 'Not chosen' : `${clutterM} m high`"
    :options="OPTIONS"
  />
</template>
