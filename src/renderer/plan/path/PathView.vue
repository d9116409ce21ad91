<script setup lang="ts">
/** The path from a cell to a user or a spot: its side view and its link budget. */
import type { LinkEnd } from '@core/analysis/link/types';
import { pathProfileChart } from '@core/presentation/charts/path-profile';
import type { ChartTheme } from '@core/presentation/charts/theme';
import { describeGeometry, describeSight } from '@core/presentation/link';
import type { Scenario } from '@core/scenario/schema';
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
const REPLACE = { notMerge: true };

/** `ownCell` serves the user. Without it, the path starts from the strongest cell. */
const props = defineProps<{ scenario: Scenario; to: LinkEnd; ownCell?: string }>();
const chosenCell = ref<string | null>(null);
const enlarged = ref(false);

const cellIds = computed(() => props.scenario.sites.flatMap((site) => site.cells.map(({ id }) => id)));
const nameOf = computed(() => cellNamer(props.scenario));
const question = computed(() => {
  const cell = cellIds.value.find((id) => id === chosenCell.value) ?? props.ownCell;
  return { scenario: props.scenario, to: props.to, ...(cell !== undefined && { cell }) };
});
const { answer, error } = useAnswer('link.explain', () => question.value);
const link = computed(() => (error.value ? undefined : answer.value?.value));
const chart = computed(() => {
  const shown = link.value;
  return (theme: ChartTheme) => (shown ? pathProfileChart(shown, theme) : {});
});
const theme = useChartTheme();
const option = computed(() => chart.value(theme.value));

const choices = computed(() => {
  const heard = link.value?.cells ?? [];
  const usual = props.ownCell ?? heard.at(0)?.cell;
  const onAir = new Set(heard.map(({ cell }) => cell));
  const silent = link.value ? cellIds.value.filter((cell) => !onAir.has(cell)) : [];
  return [
    {
      value: null,
      label: `${props.ownCell ? 'Its own cell' : 'The strongest cell'}${usual ? `, ${nameOf.value(usual)}` : ''}`,
    },
    ...heard.map(({ cell, receivedDbm }) => ({
      value: cell,
      label: `${nameOf.value(cell)}: ${formatDb(receivedDbm, 'dBm')}`,
    })),
    ...silent.map((cell) => ({ value: cell, label: `${nameOf.value(cell)}: off the air` })),
  ];
});

watchEffect(() => (shownPath.value = link.value ?? null), { flush: 'post' });
onUnmounted(() => (shownPath.value = null));
</script>

<template>
  <section class="stack path" aria-label="Path">
    <SelectField v-model="chosenCell" label="Path from" :options="choices" />
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <template v-else-if="link">
      <p>{{ describeSight(link) }}</p>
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
      <LinkBudget :link="link" />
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
          <LinkBudget :link="link" />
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
