<script setup lang="ts">
import { carriersOf } from '@core/scenario/carriers';
import { siteSchema, type Cell, type Scenario, type Site } from '@core/scenario/schema';
import { cellsByCarrier } from '@core/scenario/site-carriers';
import { formatCount } from '@core/text/units';
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { IconButton, NumberField } from '../../ui';
import { targetsOf } from '../../edits/draft';
import { deleteItems } from '../../edits/items';
import { edit, objectionTo } from '../../edits/editing';
import { setSectorCount, updateSites } from '../../edits/sites';
import EquipmentField from '../forms/EquipmentField.vue';
import FormSection from '../forms/FormSection.vue';
import { commonValue } from '../forms/rules';
import SchemaFields from '../forms/SchemaFields.vue';
import PlaceFields from '../place/PlaceFields.vue';
import ItemLinks from '../results/ItemLinks.vue';
import AddCarrierMenu from './AddCarrierMenu.vue';

const { sites } = defineProps<{ sites: Site[] }>();
const MOST_SECTORS = 12;
const ids = computed(() => sites.map(({ id }) => id));
const document = useDocument();
const groups = computed(() => sites.flatMap((site) => cellsByCarrier(document.scenario, site)));
/** The cells of all these sites on each carrier. */
const carriers = computed(() =>
  [...Map.groupBy(groups.value, ([id]) => id)].map(([id, own]) => ({
    id,
    cells: own.flatMap(([, cells]) => cells),
  })),
);
const several = computed(() => carriersOf(document.scenario).length > 1);

const removeCells = (cells: Cell[]) =>
  edit('Remove a carrier', (draft) => deleteItems(draft, targetsOf('cell', cells)));
const change = (draft: Scenario, patch: object) => updateSites(draft, ids.value, patch);
const resector = (count: number) => (draft: Scenario) => setSectorCount(draft, ids.value, count);
</script>

<template>
  <FormSection :title="sites.length > 1 ? formatCount(sites.length, 'site') : 'Site'">
    <SchemaFields
      :schema="siteSchema"
      :items="sites"
      :names="sites.length > 1 ? ['xM', 'yM'] : ['name', 'xM', 'yM']"
      :change="change"
    />
    <PlaceFields v-if="sites.length === 1" :item="sites[0]" :change="change" />
    <NumberField
      label="Sectors"
      help="Cells at the site, on each carrier. Changing the number spaces them evenly."
      integer
      :min="1"
      :max="MOST_SECTORS"
      :model-value="commonValue(groups.map(([, cells]) => cells.length))"
      :validate="(count) => objectionTo(resector(count))"
      @update:model-value="edit('Change the sectors', resector($event))"
    />
    <SchemaFields :schema="siteSchema" :items="sites" :names="['status', 'locked']" :change="change" />
    <template v-for="{ id, cells } in carriers" :key="id">
      <div v-if="several" class="row wide carrier">
        <EquipmentField class="spacer" :label="`Carrier ${id}`" :cells="cells" />
        <IconButton
          :icon="Trash2"
          :label="`Remove carrier ${id}`"
          :disabled="carriers.length === 1"
          @click="removeCells(cells)"
        />
      </div>
      <ItemLinks
        v-if="sites.length === 1 && sites[0].cells.length > 1"
        class="wide"
        kind="cell"
        :ids="cells.map((cell) => cell.id)"
      />
    </template>
    <AddCarrierMenu :sites="sites" />
  </FormSection>
</template>

<style scoped>
.carrier {
  align-items: flex-end;
}
</style>
