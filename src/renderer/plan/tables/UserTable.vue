<script setup lang="ts">
import { userSchema } from '@core/scenario/schema';
import { LIMIT_WORDS, limitOf } from '@core/presentation/diagnosis/limits';
import { cellNamer } from '@core/presentation/names';
import { formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { CheckField, UiTag, type Column } from '../../ui';
import { edit } from '../../edits/editing';
import { updateItems } from '../../edits/items';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const plan = usePlan();
const live = useLive();

const rows = computed(() => {
  const { scenario, users, userById } = plan.scene;
  const rates = new Map(live.result?.users.map(({ id, rateMbps }) => [id, rateMbps]));
  const random = users
    .filter(({ label }) => label === null)
    .map(({ id, xM, yM }) => ({ id, xM, yM, rateMbps: rates.get(id), cell: undefined }));
  return [...scenario.users, ...random].map((user, index) => ({
    ...user,
    random: index >= scenario.users.length,
    outcome: userById.get(user.id)?.outcome,
  }));
});
type Row = (typeof rows.value)[number];

const nameOf = computed(() => cellNamer(plan.scene.scenario));

function cellName(row: Row): string | undefined {
  const id = row.cell ?? row.outcome?.cell;
  return id && nameOf.value(id);
}

function status({ outcome }: Row): string | undefined {
  const limit = outcome && limitOf(outcome);
  return limit ? `Out: ${LIMIT_WORDS[limit].label.toLowerCase()}` : outcome && 'Served';
}

const COLUMNS: (string | Column<Row>)[] = [
  'xM',
  'yM',
  'rateMbps',
  { key: 'cell', label: 'Cell', value: cellName },
  {
    key: 'pinned',
    label: 'Pinned',
    width: '72px',
    help: 'Stays with this cell wherever it is moved.',
    value: (row) => (row.random ? null : Number(row.cell !== undefined)),
  },
  {
    key: 'power',
    label: 'Power',
    numeric: true,
    value: ({ outcome }) => outcome?.powerW,
    format: ({ outcome }) => formatPower(outcome?.powerW),
  },
  { key: 'status', label: 'Result', width: '132px', value: status },
];

const pin = (row: Row, pinned: boolean) =>
  edit('Pin to a cell', (draft) =>
    updateItems(draft, 'users', [row.id], { cell: pinned ? row.outcome?.cell : undefined }),
  );
</script>

<template>
  <ItemTable
    kind="user"
    label="Users"
    empty="No users yet. Click or spray some onto the map."
    :rows="rows"
    :columns="COLUMNS"
    :schema="userSchema"
    :read-only="(row) => row.random"
    :change="(draft, id, patch) => updateItems(draft, 'users', [id], patch)"
  >
    <template #cell-pinned="{ row }">
      <span v-if="row.random" class="muted">Random</span>
      <CheckField
        v-else
        :label="`Pin ${row.id}`"
        hide-label
        :disabled="!row.outcome"
        :model-value="row.cell !== undefined"
        @update:model-value="pin(row, $event)"
      />
    </template>
    <template #cell-status="{ row }">
      <UiTag v-if="row.outcome?.outage" tone="danger">{{ status(row) }}</UiTag>
      <template v-else>{{ status(row) ?? NO_VALUE }}</template>
    </template>
  </ItemTable>
</template>
