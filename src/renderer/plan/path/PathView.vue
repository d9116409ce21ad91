<script setup lang="ts">
/** The path from a cell to a user or a spot: its side view and its link budget. */
import type { LinkEnd } from '@core/analysis/link/types';
import { pathProfileChart } from '@core/presentation/charts/path-profile';
import type { ChartTheme } from '@core/presentation/charts/theme';
import {
  budgetLines,
  describeAccess,
  describeGeometry,
  describeSight,
  uplinkLines,
} from '@core/presentation/link';
import { carrierIdOf } from '@core/scenario/carriers';
import { cellsOf, isOnAir, type Scenario } from '@core/scenario/schema';
import { cellNamer } from '@core/presentation/names';
import { formatDb } from '@core/text/units';
import { Maximize2 } from '@lucide/vue';
import { computed, onUnmounted, ref, watchEffect } from 'vue';
import VChart from 'vue-echarts';
import { ChartCard, IconButton, SelectField, UiBanner, UiDialog, useChartTheme } from '../../ui';
import { useAnswer } from '../useAnswer';
import LinkBudget from './LinkBudget.vue';
import { shownPath } from './state';

const RENDERING = { renderer: 'svg' } as const;
const MOST_CHOICES = 100;
const REPLACE = { notMerge: true };

/** `ownCell` serves the user. Without it, the path starts from the strongest cell, of `carrier` or of all. */
const props = defineProps<{ scenario: Scenario; to: LinkEnd; ownCell?: string; carrier?: string }>();
const chosenCell = ref<string | null>(null);
const enlarged = ref(false);

const cells = computed(() => new Map(cellsOf(props.scenario).map((entry) => [entry.cell.id, entry])));
const nameOf = computed(() => cellNamer(props.scenario));
const question = computed(() => {
  const cell = cells.value.get(chosenCell.value ?? '')?.cell.id ?? props.ownCell;
  return {
    scenario: props.scenario,
    to: props.to,
    ...(cell === undefined ? { carrier: props.carrier } : { cell }),
  };
});
const { answer, error } = useAnswer('link.explain', () => question.value);
const link = computed(() => (error.value ? undefined : answer.value?.value));
const chart = computed(() => {
  const shown = link.value;
  return (theme: ChartTheme) => (shown ? pathProfileChart(shown, theme) : {});
});
const theme = useChartTheme();
const option = computed(() => chart.value(theme.value));

/** The strongest on the path's carrier, then the nearest of those on other carriers or off the air. */
const choices = computed(() => {
  if (!link.value) return [{ value: null, label: props.ownCell ? 'Its own cell' : 'The strongest cell' }];
  const { cells: heard, cell: shown, to } = link.value;
  const usual = props.ownCell ?? (chosenCell.value === null ? shown : undefined);
  const heardIds = new Set(heard.map(({ cell }) => cell));
  const awayM = ({ xM, yM }: { xM: number; yM: number }) => Math.hypot(xM - to.xM, yM - to.yM);
  const others = [...cells.value.values()]
    .filter(({ cell }) => !heardIds.has(cell.id))
    .sort((a, b) => awayM(a.site) - awayM(b.site));
  return [
    {
      value: null,
      label: `${props.ownCell ? 'Its own cell' : 'The strongest cell'}${usual ? `, ${nameOf.value(usual)}` : ''}`,
    },
    ...heard
      .filter(({ cell }, rank) => rank < MOST_CHOICES || cell === shown)
      .map(({ cell, receivedDbm }) => ({
        value: cell,
        label: `${nameOf.value(cell)}: ${formatDb(receivedDbm, 'dBm')}`,
      })),
    ...others.slice(0, MOST_CHOICES).map((entry) => ({
      value: entry.cell.id,
      label: `${nameOf.value(entry.cell.id)}: ${isOnAir(entry) ? `on ${carrierIdOf(props.scenario, entry.cell)}` : 'off the air'}`,
    })),
  ];
});
const access = computed(() => link.value && describeAccess(link.value, nameOf.value));

watchEffect(() => (shownPath.value = link.value ?? null), { flush: 'post' });
onUnmounted(() => (shownPath.value = null));
</script>

<template>
  <section class="stack path" aria-label="Path">
    <SelectField v-model="chosenCell" label="Path from" :options="choices" />
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <template v-else-if="link">
      <p>{{ describeSight(link) }}</p>
      <UiBanner v-if="link.limit" class="small" tone="warning">{{ access }}</UiBanner>
      <p v-else-if="access">{{ access }}</p>
      <p class="muted small">{{ describeGeometry(link) }} Path loss {{ formatDb(link.pathLossDb) }}.</p>
      <div v-if="scenario.ground || link.followsGround" class="profile">
        <VChart
          role="img"
          aria-label="Chart: Profile"
          :option="option"
          :init-options="RENDERING"
          :update-options="REPLACE"
          autoresize
        />
        <IconButton class="enlarge" :icon="Maximize2" label="Enlarge the profile" @click="enlarged = true" />
      </div>
      <LinkBudget label="Link budget" :lines="budgetLines(link)" />
      <template v-if="link.attach">
        <h3>Uplink</h3>
        <LinkBudget label="Uplink budget" :lines="uplinkLines(link)" />
      </template>
      <UiBanner v-for="warning in link.warnings" :key="warning" class="small" tone="warning">{{
        warning
      }}</UiBanner>
      <UiDialog
        v-model:open="enlarged"
        :title="`Path from ${nameOf(link.cell)}`"
        :description="`${describeGeometry(link)} ${describeSight(link)}`"
        :width="1200"
      >
        <div class="enlarged">
          <ChartCard title="Profile" :build="chart" height="min(440px, 100vh - 280px)" />
          <LinkBudget label="Link budget" :lines="budgetLines(link)" />
        </div>
      </UiDialog>
    </template>
    <p v-else class="muted">Working it out…</p>
  </section>
</template>

<style scoped>
.path {
  gap: var(--space-2);
  padding: var(--space-3);
  overflow-wrap: anywhere;
}
.profile {
  position: relative;
  height: 200px;
}
.profile :deep(.enlarge) {
  position: absolute;
  right: -4px;
  bottom: -4px;
}
.enlarged {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 220px;
  gap: var(--space-4);
  align-items: start;
}
</style>
