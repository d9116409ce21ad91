<script setup lang="ts">
import type { DropResult } from '@core/analysis/drop/types';
import { schemeEntries, type SchemeId } from '@core/model/schemes';
import { limitGlossary } from '@core/presentation/diagnosis/advice';
import { LIMIT_WORDS, usersByLimit } from '@core/presentation/diagnosis/limits';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { CircleCheck } from '@lucide/vue';
import { computed } from 'vue';
import ItemLinks from '../plan/results/ItemLinks.vue';
import { EmptyState, SchemeBadge, UiCard } from '../ui';

const props = defineProps<{ scenario: Scenario; result: DropResult }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });

const groups = computed(() =>
  schemeEntries(props.result.schemes).flatMap(([scheme, result]) =>
    usersByLimit(result).map(([limit, users]) => ({ scheme, limit, ids: users.map(({ id }) => id) })),
  ),
);
const glossary = computed(() => limitGlossary(props.scenario, props.result));
</script>

<template>
  <UiCard
    title="Who each scheme fails, and why"
    :help="groups.length > 0 ? 'Click a user to explain its outage.' : undefined"
  >
    <EmptyState v-if="groups.length === 0" :icon="CircleCheck" title="No user is in outage"
      >Every scheme serves everyone in this snapshot.</EmptyState
    >
    <template v-else>
      <ul class="plain-list">
        <li v-for="{ scheme, limit, ids } in groups" :key="`${scheme} ${limit}`">
          <div>
            <SchemeBadge :scheme="scheme" short />
            <p class="muted small">{{ LIMIT_WORDS[limit].label }}: {{ formatCount(ids.length) }}</p>
          </div>
          <ItemLinks kind="user" :ids="ids" @pick="chosen = scheme" />
        </li>
      </ul>
      <p v-for="[label, text] in glossary" :key="label" class="muted small">
        <strong>{{ label }}.</strong> {{ text }}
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
