<script setup lang="ts">
import { JUDGEMENTS, type PairedRow } from '@core/presentation/paired';
import { UiTag, UiTerm, WideTable } from '../ui';

defineProps<{ rows: PairedRow[] }>();
const TONES = { better: 'success', worse: 'danger', noise: 'neutral', same: 'neutral' } as const;
</script>

<template>
  <WideTable label="Before and after">
    <thead>
      <tr>
        <th scope="col">Figure</th>
        <th scope="col" class="num">Before</th>
        <th scope="col" class="num">After</th>
        <th scope="col" class="num">
          <UiTerm
            help="After less before, with its 95% interval. Where that holds zero, the change is only noise."
            >Change</UiTerm
          >
        </th>
        <th scope="col"><span class="sr-only">Judgement</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.label">
        <th scope="row" class="figure">
          <UiTerm :help="row.help">{{ row.label }}</UiTerm>
        </th>
        <td class="num">{{ row.before }}</td>
        <td class="num">
          <strong>{{ row.after }}</strong>
        </td>
        <td class="num">{{ row.change }}<small>{{ row.interval }}</small></td>
        <td>
          <UiTag :tone="TONES[row.judgement]">{{ JUDGEMENTS[row.judgement] }}</UiTag>
        </td>
      </tr>
    </tbody>
  </WideTable>
</template>

<style scoped>
th.figure {
  white-space: normal;
}
</style>
