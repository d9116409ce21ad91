<script setup lang="ts">
import { siteSchema, type Scenario, type Site } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { NumberField } from '../../ui';
import { edit, objectionTo } from '../../edits/editing';
import { setSectorCount, updateSites } from '../../edits/sites';
import FormSection from '../forms/FormSection.vue';
import { commonValue } from '../forms/rules';
import SchemaFields from '../forms/SchemaFields.vue';
import PlaceFields from '../place/PlaceFields.vue';
import ItemLinks from '../results/ItemLinks.vue';

const { sites } = defineProps<{ sites: Site[] }>();
const MOST_SECTORS = 12;
const ids = computed(() => sites.map(({ id }) => id));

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
      help="Cells at the site. Changing the number spaces them evenly."
      integer
      :min="1"
      :max="MOST_SECTORS"
      :model-value="commonValue(sites.map((site) => site.cells.length))"
      :validate="(count) => objectionTo(resector(count))"
      @update:model-value="edit('Change the sectors', resector($event))"
    />
    <SchemaFields :schema="siteSchema" :items="sites" :names="['status', 'locked']" :change="change" />
    <ItemLinks
      v-if="sites.length === 1 && sites[0].cells.length > 1"
      class="wide"
      kind="cell"
      :ids="sites[0].cells.map(({ id }) => id)"
    />
  </FormSection>
</template>
