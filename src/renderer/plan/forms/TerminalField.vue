<script setup lang="ts">
/** What some users, or those of some areas, receive with. */
import type { Scenario } from '@core/scenario/schema';
import { PHONE } from '@core/scenario/terminals';
import { computed } from 'vue';
import { edit } from '../../edits/editing';
import { listTerminal, terminalName, terminalsOnOffer } from '../../edits/terminals';
import { useDocument } from '../../stores/document';
import { SelectField } from '../../ui';
import { commonValue } from './rules';
import type { Patch } from './SchemaField.vue';

const { items, change } = defineProps<{
  items: { terminal?: string }[];
  change: (draft: Scenario, patch: Patch) => void;
}>();
const document = useDocument();
const terminals = computed(() => terminalsOnOffer(document.scenario));

const choose = (id: string) =>
  edit('Change “Terminal”', (draft) => {
    const terminal = id === PHONE.id ? undefined : terminals.value.find((each) => each.id === id);
    if (terminal) listTerminal(draft, terminal);
    change(draft, { terminal: terminal?.id });
  });
</script>

<template>
  <SelectField
    label="Terminal"
    help="What the user receives and sends with. Its figures are on the Radio page."
    :model-value="commonValue(items.map(({ terminal = PHONE.id }) => terminal))"
    :options="terminals.map(({ id }) => ({ value: id, label: terminalName(id) }))"
    @update:model-value="choose"
  />
</template>
