<script setup lang="ts">
import type { BudgetLine } from '@core/presentation/link';
import { UiTerm } from '../../ui';

defineProps<{ label: string; lines: BudgetLine[] }>();
</script>

<template>
  <table class="small budget" :aria-label="label">
    <tbody>
      <tr v-for="{ label: name, value, help, isTotal } in lines" :key="name" :class="{ total: isTotal }">
        <th scope="row">
          <UiTerm :help="help" :term="name" />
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
