<script setup lang="ts">
/** Adds a carrier to the scenario, or in the same step to these sites. */
import { carriersOf } from '@core/scenario/carriers';
import type { Carrier, Scenario, Site } from '@core/scenario/schema';
import { cellsByCarrier } from '@core/scenario/site-carriers';
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { addCarrier, addCarrierToSites, COMMON_BANDS } from '../../edits/carriers';
import { edit } from '../../edits/editing';
import { useDocument } from '../../stores/document';
import { UiButton, UiMenu, type MenuItem } from '../../ui';
import { describeCarrier } from '../forms/fields';

const { sites = [] } = defineProps<{ sites?: Site[] }>();
const document = useDocument();

const item = (label: string, carrier: Carrier, idIn: (draft: Scenario) => string): MenuItem => ({
  label,
  detail: describeCarrier(carrier),
  run: () =>
    edit('Add a carrier', (draft) =>
      addCarrierToSites(
        draft,
        sites.map(({ id }) => id),
        idIn(draft),
      ),
    ),
});

const items = computed((): MenuItem[] => {
  const { scenario } = document;
  const lacking = carriersOf(scenario).filter(({ id }) =>
    sites.some((site) => cellsByCarrier(scenario, site).every(([carrier]) => carrier !== id)),
  );
  return [
    ...lacking.map((carrier) => item(carrier.id, carrier, () => carrier.id)),
    { heading: 'A new carrier' },
    ...COMMON_BANDS.map((band) => item(`${band.id} MHz band`, band, (draft) => addCarrier(draft, band))),
  ];
});
</script>

<template>
  <div class="wide">
    <UiMenu :items="items" align="start"><UiButton :icon="Plus">Add a carrier</UiButton></UiMenu>
  </div>
</template>
