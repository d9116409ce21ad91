<script setup lang="ts">
import type { LinkReport } from '@core/analysis/link/types';
import { budgetLines } from '@core/presentation/link';
import { UiTerm } from '../../ui';

defineProps<{ link: LinkReport }>();
</script>

<template>
  <table class="small budget" aria-label="Link budget">
    <tbody>
      <tr
        v-for="{ label, value, help, isTotal } in budgetLines(link)"
        :key="label"
        :class="{ total: isTotal }"
      >
        <th scope="row">
          <UiTerm :help="help">{{ label }}</UiTerm>
        </th>
        <td>{{ value }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.budget {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th {
  padding: 2px 0;
  color: var(--text-muted);
  font-weight: inherit;
  text-align: left;
}
td {
  text-align: right;
  white-space: nowrap;
}
.total {
  border-top: 1px solid var(--border-strong);
  font-weight: 600;
}
.total > * {
  padding-bottom: var(--space-2);
  color: var(--text);
}
</style>
