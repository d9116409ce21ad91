<script setup lang="ts">
import { cellsOf, userSchema, type Scenario, type User } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { SelectField } from '../../ui';
import { edit } from '../../edits/editing';
import { updateItems } from '../../edits/items';
import FormSection from '../forms/FormSection.vue';
import { commonValue } from '../forms/rules';
import SchemaFields from '../forms/SchemaFields.vue';
import TerminalField from '../forms/TerminalField.vue';
import PlaceFields from '../place/PlaceFields.vue';

const { users } = defineProps<{ users: User[] }>();
const document = useDocument();

// Read apart, so that a drag does not rebuild a list of hundreds of cells at each step.
const association = computed(() => document.scenario.association);
const sites = computed(() => document.scenario.sites);
const pins = computed(() => [
  { value: null, label: association.value === 'nearest' ? 'Nearest site' : 'Strongest signal' },
  ...cellsOf({ sites: sites.value }).map(({ cell }) => ({ value: cell.id, label: `Pinned to ${cell.id}` })),
]);

const change = (draft: Scenario, patch: object) =>
  updateItems(
    draft,
    'users',
    users.map(({ id }) => id),
    patch,
  );
const pin = (cell: string | null) =>
  edit('Pin to a cell', (draft) => change(draft, { cell: cell ?? undefined }));
</script>

<template>
  <FormSection :title="users.length > 1 ? formatCount(users.length, 'placed user') : 'Placed user'">
    <SchemaFields :schema="userSchema" :items="users" :names="['rateMbps']" :change="change" />
    <SelectField
      label="Served by"
      help="The scenario’s association rule, or one cell whatever the rule says."
      :model-value="commonValue(users.map(({ cell }) => cell ?? null))"
      :options="pins"
      @update:model-value="pin"
    />
    <SchemaFields :schema="userSchema" :items="users" :names="['xM', 'yM']" :change="change" />
    <PlaceFields v-if="users.length === 1" :item="users[0]" :change="change" />
    <TerminalField class="wide" :items="users" :change="change" />
    <SchemaFields
      :schema="userSchema"
      :items="users"
      :names="['heightM', 'indoor', ...(users.length > 1 ? [] : ['name'])]"
      :change="change"
    />
  </FormSection>
</template>
