<script setup lang="ts">
import { userSchema } from '@core/scenario/schema';
import { LIMIT_WORDS, limitOf } from '@core/presentation/diagnosis/limits';
import { cellNamer } from '@core/presentation/names';
import { terminalOf } from '@core/scenario/terminals';
import { formatPercent, formatPower, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { CheckField, UiTag, type Column } from '../../ui';
import { edit } from '../../edits/editing';
import { updateItems } from '../../edits/items';
import { usePlan } from '../store';
import ItemTable from './ItemTable.vue';

const plan = usePlan();
const live = useLive();
const schemes = useSchemes();

const rows = computed(() => {
  const { scenario, userById } = plan.scene;
  const drawn = new Map(live.result?.users.filter(({ placed }) => !placed).map((user) => [user.id, user]));
  const areas = new Map(scenario.areas.map((area) => [area.id, area]));
  const random = [...userById.values()]
    .filter(({ label }) => label === null)
    .map(({ id, xM, yM }) => {
      const { rateMbps, area } = drawn.get(id) ?? {};
      const terminal = (area === undefined ? scenario.randomUsers : areas.get(area))?.terminal;
      return { id, xM, yM, rateMbps, terminal, cell: undefined };
    });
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

const TERMINAL: Column<Row> = {
  key: 'terminal',
  label: 'Terminal',
  value: ({ terminal }) => terminalOf(plan.scene.scenario, terminal).id,
};
const POWER: Column<Row> = {
  key: 'power',
  label: 'Power',
  numeric: true,
  value: ({ outcome }) => outcome?.powerW,
  format: ({ outcome }) => formatPower(outcome?.powerW),
};
const TIME: Column<Row> = {
  key: 'time',
  label: 'Time',
  help: 'The share of its cell’s time that it takes.',
  numeric: true,
  value: ({ outcome }) => outcome?.share,
  format: ({ outcome }) => formatPercent(outcome?.share),
};

const columns = computed<(string | Column<Row>)[]>(() => [
  'xM',
  'yM',
  'rateMbps',
  ...(schemes.forOperator ? [TERMINAL] : []),
  { key: 'cell', label: 'Cell', width: `minmax(${schemes.forOperator ? 220 : 110}px, 2fr)`, value: cellName },
  {
    key: 'pinned',
    label: 'Pinned',
    width: '72px',
    help: 'Stays with this cell wherever it is moved.',
    value: (row) => (row.random ? null : Number(row.cell !== undefined)),
  },
  live.scheme === 'scheduled' ? TIME : POWER,
  { key: 'status', label: 'Result', width: '132px', value: status },
]);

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
    :columns="columns"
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
