<script setup lang="ts">
import type { DropResult } from '@core/analysis/drop/types';
import { OUTAGE_CAUSES } from '@core/analysis/drop/outage-causes';
import { schemeEntries, type SchemeId } from '@core/model/schemes';
import { formatCount } from '@core/text/units';
import { CircleCheck } from '@lucide/vue';
import { computed } from 'vue';
import ItemLinks from '../plan/results/ItemLinks.vue';
import { EmptyState, SchemeBadge, UiCard } from '../ui';
import { outagesByCause } from './outages';

const props = defineProps<{ result: DropResult }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });

const groups = computed(() =>
  schemeEntries(props.result.schemes).flatMap(([scheme, result]) =>
    outagesByCause(result).map(([cause, ids]) => ({ scheme, cause, ids })),
  ),
);
const causes = computed(() =>
  [...new Set(groups.value.map(({ cause }) => cause))].map((cause) => OUTAGE_CAUSES[cause]),
);
</script>

<template>
  <UiCard
    title="Who each scheme fails, and why"
    :help="groups.length > 0 ? 'Click a user to explain its outage.' : undefined"
  >
    <EmptyState v-if="groups.length === 0" :icon="CircleCheck" title="No user is in outage"
      >Every scheme serves everyone in this drop.</EmptyState
    >
    <template v-else>
      <ul class="plain-list">
        <li v-for="{ scheme, cause, ids } in groups" :key="`${scheme} ${cause}`">
          <div>
            <SchemeBadge :scheme="scheme" short />
            <p class="muted small">{{ OUTAGE_CAUSES[cause].label }}: {{ formatCount(ids.length) }}</p>
          </div>
          <ItemLinks kind="user" :ids="ids" @pick="chosen = scheme" />
        </li>
      </ul>
      <p v-for="{ label, explanation } in causes" :key="label" class="muted small">
        <strong>{{ label }}.</strong> {{ explanation }}
      </p>
    </template>
  </UiCard>
</template>

<style scoped>
ul {
  margin-bottom: var(--space-2);
  border-top: 1px solid var(--border);
}
li {
  display: grid;
  grid-template-columns: 132px minmax(0, 1fr);
  align-items: center;
  padding: 6px 0;
  border-bottom: 1px solid var(--border);
}
</style>
