<script setup lang="ts">
import type { SchemeVerification } from '@core/analysis/drop/types';
import { schemeEntries } from '@core/model/schemes';
import { formatCount, NO_VALUE } from '@core/text/units';
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { IconButton, ProgressBar, SchemeBadge, UiBanner, UiCard, UiTag, UiTerm } from '../ui';
import { useVerification } from './verification';

const verification = useVerification();
const rows = computed(() => schemeEntries(verification.progress?.done ?? {}));

const summary = computed(() => {
  if (verification.running)
    return 'Solving again with the reference engine, and recomputing every rate and budget. A large network takes minutes.';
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
    <table v-if="rows.length > 0" class="table">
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
          <td class="outcome">
            <UiTag :tone="row.passed ? 'success' : 'danger'">{{ outcomeOf(row) }}</UiTag>
            <p v-for="finding in row.findings" :key="finding" class="small">{{ finding }}</p>
            <p v-for="note in row.notes" :key="note" class="small muted">{{ note }}</p>
          </td>
          <td class="num">{{ relative(row.largestPowerDifference) }}</td>
          <td class="num">{{ relative(row.largestRateShortfall) }}</td>
        </tr>
      </tbody>
    </table>
    <UiBanner v-if="verification.progress.error" tone="danger">{{ verification.progress.error }}</UiBanner>
  </UiCard>
</template>

<style scoped>
.progress {
  width: 120px;
}
.table :is(th, td) {
  height: 28px;
  padding-inline: var(--space-4);
}
.table .outcome {
  padding-block: 3px;
}
</style>
