<script setup lang="ts">
import type { SchemeVerification } from '@core/analysis/drop/types';
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { formatCount, NO_VALUE } from '@core/text/units';
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { IconButton, ProgressBar, SchemeBadge, UiBanner, UiCard, UiTag, UiTerm, WideTable } from '../ui';
import { useVerification } from './verification';

const verification = useVerification();
const rows = computed(() => schemeEntries(verification.progress?.done ?? {}));

/** Each finding or note once, with the schemes that it is about. */
function remarksOf(kind: 'findings' | 'notes') {
  const all = rows.value.flatMap(([id, row]) => row[kind].map((text) => ({ id, text })));
  return [...Map.groupBy(all, ({ text }) => text)].map(([text, about]) => ({
    text,
    names: about.map(({ id }) => SCHEMES[id].shortName).join(', '),
    failed: kind === 'findings',
  }));
}
const remarks = computed(() => [...remarksOf('findings'), ...remarksOf('notes')]);

const summary = computed(() => {
  if (verification.running)
    return 'Solving again with the reference engine, and recomputing every rate and budget.';
  if (verification.progress?.error) return 'The check did not finish.';
  const failed = rows.value.filter(([, { passed }]) => !passed).length;
  if (failed > 0) return `${formatCount(failed, 'scheme')} did not pass. The findings are below.`;
  const compared = rows.value.every(([, each]) => each.largestPowerDifference !== null);
  return `Every served user’s rate and every budget holds${compared ? ', and the reference engine agrees' : ''}.`;
});

const outcomeOf = ({ passed, largestPowerDifference }: SchemeVerification): string =>
  !passed ? 'Failed' : largestPowerDifference === null ? 'Audit passed' : 'Passed';
const relative = (share: number | null): string =>
  share === null ? NO_VALUE : share === 0 ? '0' : share.toExponential(1).replace('-', '−');
</script>

<template>
  <UiCard v-if="verification.progress" title="Verification" :help="summary" flush aria-live="polite">
    <template #actions>
      <ProgressBar
        v-if="verification.running"
        class="progress"
        label="Verifying"
        :value="rows.length / verification.progress.schemes.length"
      />
      <IconButton
        :icon="X"
        :label="verification.running ? 'Stop verifying' : 'Close the verification'"
        @click="verification.dismiss()"
      />
    </template>
    <WideTable v-if="rows.length > 0" label="Verification by scheme">
      <thead>
        <tr>
          <th scope="col">Scheme</th>
          <th scope="col">Outcome</th>
          <th scope="col" class="num">
            <UiTerm help="The largest relative difference in power between the two engines."
              >Power difference</UiTerm
            >
          </th>
          <th scope="col" class="num">
            <UiTerm
              help="The largest share of its required rate that a served user lacks, from channels, beams and powers alone."
              >Rate shortfall</UiTerm
            >
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[id, row] in rows" :key="id">
          <th scope="row"><SchemeBadge :scheme="id" /></th>
          <td>
            <UiTag :tone="row.passed ? 'success' : 'danger'">{{ outcomeOf(row) }}</UiTag>
          </td>
          <td class="num">{{ relative(row.largestPowerDifference) }}</td>
          <td class="num">{{ relative(row.largestRateShortfall) }}</td>
        </tr>
      </tbody>
    </WideTable>
    <ul v-if="remarks.length > 0" class="plain-list stack small remarks">
      <li v-for="{ text, names, failed } in remarks" :key="text" :class="{ muted: !failed }">
        <strong>{{ names }}:</strong> {{ text }}
      </li>
    </ul>
    <UiBanner v-if="verification.progress.error" tone="danger">{{ verification.progress.error }}</UiBanner>
  </UiCard>
</template>

<style scoped>
.progress {
  width: 120px;
}
.remarks {
  gap: var(--space-1);
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
