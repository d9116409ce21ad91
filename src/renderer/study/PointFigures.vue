<script setup lang="ts">
import { dropsBehind } from '@core/presentation/charts/study-samples';
import { schemeEntries, SCHEMES, type SchemeId } from '@core/model/schemes';
import { formatYearlyEnergy } from '@core/presentation/energy';
import { FIGURES } from '@core/presentation/figures';
import { FIGURE_NAMES } from '@core/analysis/study/figures';
import type { StudyPoint } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { inSnapshots, SchemeHeading, UiCard, UiTerm, WideTable } from '../ui';
import { shortInterval } from './columns';

const { point, schemes } = defineProps<{ point: StudyPoint; schemes: SchemeId[] }>();

const rows = computed(() => schemeEntries(point.schemes).filter(([id]) => schemes.includes(id)));
const unsettled = computed(() => rows.value.filter(([, figures]) => figures.unsettledDrops > 0));
</script>

<template>
  <UiCard
    title="Every figure"
    :help="`With 95% intervals, over ${formatCount(point.drops, 'snapshot')}, or over the n given.`"
    flush
  >
    <WideTable label="Every figure by scheme">
      <thead>
        <tr>
          <th scope="col">Scheme</th>
          <th v-for="name in FIGURE_NAMES" :key="name" scope="col" class="num">
            <UiTerm :help="inSnapshots(FIGURES[name].help)">{{ FIGURES[name].label }}</UiTerm>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[id, figures] in rows" :key="id">
          <th scope="row"><SchemeHeading :scheme="id" short /></th>
          <td v-for="name in FIGURE_NAMES" :key="name" class="num">
            {{ FIGURES[name].format(figures[name]) }}
            <small v-if="name === 'electricalPowerW'">{{ formatYearlyEnergy(figures[name]) }} a year</small>
            <small v-else-if="figures.intervals[name]">{{ shortInterval(figures, name) }}</small>
            <small v-if="figures[name] !== null && dropsBehind({ point, figures }, name) < point.drops"
              >n = {{ formatCount(dropsBehind({ point, figures }, name)) }}</small
            >
          </td>
        </tr>
      </tbody>
    </WideTable>
    <p v-for="[id, { unsettledDrops }] in unsettled" :key="id" class="muted small note">
      {{ SCHEMES[id].shortName }} did not converge in {{ formatCount(unsettledDrops, 'snapshot') }}. These
      count as outage, but were not proved impossible.
    </p>
  </UiCard>
</template>

<style scoped>
td {
  min-width: 72px;
  vertical-align: top;
  font-size: var(--text-sm);
}
.note {
  padding: var(--space-2) var(--space-4);
}
</style>
