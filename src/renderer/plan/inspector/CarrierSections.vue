<script setup lang="ts">
import { carriersOf, FDD_SHARES, TDD_SHARES } from '@core/scenario/carriers';
import { carrierSchema, type Carrier, type Scenario } from '@core/scenario/schema';
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { removeCarrier, updateCarrier } from '../../edits/carriers';
import { edit } from '../../edits/editing';
import { useDocument } from '../../stores/document';
import { SelectField, UiButton } from '../../ui';
import { describeCarrier, isTdd } from '../forms/fields';
import FormSection from '../forms/FormSection.vue';
import SchemaFields from '../forms/SchemaFields.vue';
import AddCarrierMenu from './AddCarrierMenu.vue';

const DUPLEX = [
  { value: false, label: 'FDD' },
  { value: true, label: 'TDD' },
];

const document = useDocument();
const carriers = computed(() => carriersOf(document.scenario));
const several = computed(() => carriers.value.length > 1);

const changing =
  ({ id }: Carrier) =>
  (draft: Scenario, patch: object) =>
    updateCarrier(draft, id, patch);
const setDuplex = (carrier: Carrier, tdd: boolean) =>
  edit('Change “Duplex”', (draft) => changing(carrier)(draft, tdd ? TDD_SHARES : FDD_SHARES));
</script>

<template>
  <FormSection
    v-for="(carrier, index) in carriers"
    :key="index"
    :title="several ? carrier.id : 'Band'"
    :folded="several"
    :summary="describeCarrier(carrier)"
  >
    <SchemaFields
      :schema="carrierSchema"
      :items="[carrier]"
      :names="[...(several ? ['id'] : []), 'bandwidthMHz', 'carrierGHz']"
      :change="changing(carrier)"
    />
    <SelectField
      label="Duplex"
      help="Under TDD the downlink and the uplink take turns on one band."
      :model-value="isTdd(carrier)"
      :options="DUPLEX"
      @update:model-value="setDuplex(carrier, $event)"
    />
    <SchemaFields
      v-if="isTdd(carrier)"
      :schema="carrierSchema"
      :items="[carrier]"
      :names="['downlinkShare', 'uplinkShare']"
      :change="changing(carrier)"
    />
    <UiButton
      v-if="several"
      class="wide"
      :icon="Trash2"
      @click="edit('Remove a carrier', (draft) => removeCarrier(draft, carrier.id))"
      >Remove it and its cells</UiButton
    >
  </FormSection>
  <AddCarrierMenu class="add" />
</template>

<style scoped>
.add {
  padding: var(--space-2) var(--space-3);
  border-bottom: 1px solid var(--border);
}
</style>
