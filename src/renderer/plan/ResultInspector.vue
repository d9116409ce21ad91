<script setup lang="ts">
/** Explains one scheme's result for the selected user or cell. */
import type { DropRequest, DropResult } from '@core/analysis/drop/types';
import { cellNamer } from '@core/presentation/names';
import { cellsOf } from '@core/scenario/schema';
import type { SchemeId } from '@core/model/schemes';
import { MousePointerClick } from '@lucide/vue';
import { computed } from 'vue';
import type { Target } from '../map/scene';
import { useSelection } from '../stores/selection';
import { EmptyState, SchemeBadge, UiBanner } from '../ui';
import CellResult from './results/CellResult.vue';
import UserResult from './results/UserResult.vue';
import { useAnswer } from './useAnswer';

const props = defineProps<{
  request: DropRequest | null;
  result: DropResult | null;
  scheme: SchemeId;
  /** Explained in place of the selection, under a heading of the caller's. */
  target?: Target;
}>();
const selection = useSelection();

const subject = computed(() => props.target ?? selection.only);
const idAmong = (kind: Target['kind'], ids: string[]) =>
  subject.value?.kind === kind && ids.includes(subject.value.id) ? subject.value.id : null;
const cellIds = computed(() =>
  props.request ? cellsOf(props.request.scenario).map(({ cell }) => cell.id) : [],
);
const nameOf = computed(() => cellNamer(props.request?.scenario ?? { sites: [] }));
const userId = computed(() => idAmong('user', props.result?.users.map(({ id }) => id) ?? []));
const cellId = computed(() => idAmong('cell', cellIds.value));

const user = useAnswer('drop.explainUser', () =>
  props.request && userId.value ? { ...props.request, scheme: props.scheme, user: userId.value } : null,
);
const cell = useAnswer('drop.explainCell', () =>
  props.request && cellId.value ? { ...props.request, scheme: props.scheme, cell: cellId.value } : null,
);

// An answer from before the last edit stays up until the next; one about something else does not.
const ofUser = computed(() => {
  const { asked, value } = user.answer.value ?? {};
  return asked?.user === userId.value && asked?.scheme === props.scheme ? value : undefined;
});
const ofCell = computed(() => {
  const { asked, value } = cell.answer.value ?? {};
  return asked?.cell === cellId.value && asked?.scheme === props.scheme ? value : undefined;
});
const error = computed(() => (userId.value ? user : cell).error.value);

const beamNumber = computed(() => {
  const { beam = null, cell: serving } = ofUser.value?.user ?? {};
  const beams = props.result?.schemes[props.scheme]?.beams ?? [];
  return beam === null ? null : beams.slice(0, beam + 1).filter((each) => each.cell === serving).length;
});
</script>

<template>
  <section v-if="userId || cellId" class="stack result" aria-label="Result">
    <div class="row wrap">
      <h2 class="truncate spacer">
        {{ target ? 'Result' : userId ? `User ${userId}` : nameOf(cellId ?? '') }}
      </h2>
      <SchemeBadge class="small" :scheme="scheme" short />
    </div>
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <UserResult v-else-if="ofUser" :explained="ofUser" :beam-number="beamNumber" :name-of="nameOf" />
    <CellResult
      v-else-if="ofCell"
      :explained="ofCell"
      :cell-index="cellIds.indexOf(ofCell.cell)"
      :users="result?.schemes[scheme]?.users ?? []"
    />
    <p v-else class="muted">Working it out…</p>
  </section>
  <EmptyState v-else-if="!target" :icon="MousePointerClick" title="Nothing to explain yet">
    Select one user or one cell on a map to see how its result comes about.
  </EmptyState>
</template>

<style scoped>
.result {
  gap: var(--space-2);
  padding: var(--space-3);
  overflow-wrap: anywhere;
}
.result :deep(h3) {
  margin-top: var(--space-1);
}
</style>
