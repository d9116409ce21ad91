<script setup lang="ts">
/** A titled chart that follows the theme and saves as SVG or PNG. The default slot goes under it. */
import type { ChartOption, ChartTheme } from '@core/presentation/charts/theme';
import { Download } from '@lucide/vue';
import { useElementSize, useElementVisibility, watchDebounced } from '@vueuse/core';
import type { ECElementEvent } from 'echarts';
import { computed, shallowRef, useTemplateRef } from 'vue';
import VChart from 'vue-echarts';
import { chartImage, useChartTheme } from './charts';
import { fileName, saveFile } from './files';
import IconButton from './IconButton.vue';
import UiCard from './UiCard.vue';
import UiMenu from './UiMenu.vue';

const {
  title,
  build,
  height = 280,
} = defineProps<{
  title: string;
  help?: string;
  build: (theme: ChartTheme) => ChartOption;
  /** In pixels, or any CSS length. */
  height?: number | string;
}>();
const emit = defineEmits<{ pick: [event: ECElementEvent] }>();

const RENDERING = { renderer: 'svg' } as const;
const REPLACE = { notMerge: true };
const theme = useChartTheme();
const box = useTemplateRef('box');
const measured = useElementSize(box);
const latest = computed(() => {
  const size = { width: measured.width.value, height: measured.height.value };
  return build(size.width > 0 ? { ...theme.value, size } : theme.value);
});
// Out of view, a chart waits for changes to pause, so that it never delays what is in view.
const settled = shallowRef(latest.value);
watchDebounced(latest, (next) => (settled.value = next), { debounce: 500 });
const inView = useElementVisibility(box);
const option = computed(() => (inView.value ? latest.value : settled.value));

const saveItems = (['svg', 'png'] as const).map((format) => ({
  label: `Save as ${format.toUpperCase()}`,
  run: () => saveFile({ name: fileName(title, format), bytes: chartImage(build, format) }),
}));
</script>

<template>
  <UiCard :title="title" :help="help">
    <template #actions>
      <slot name="actions" />
      <UiMenu :items="saveItems"><IconButton :icon="Download" label="Save chart" /></UiMenu>
    </template>
    <div
      ref="box"
      role="img"
      :aria-label="`Chart: ${title}`"
      :style="{
        height: typeof height === 'number' ? `${height}px` : height,
        minHeight: `${latest.leastHeight ?? 0}px`,
      }"
    >
      <VChart
        class="chart"
        :option="option"
        :init-options="RENDERING"
        :update-options="REPLACE"
        autoresize
        @click="emit('pick', $event)"
      />
    </div>
    <slot />
  </UiCard>
</template>

<style scoped>
.chart {
  display: block;
  width: 100%;
  height: 100%;
}

/* A browser drops a click on a node that moves, as a hovered marker does. ECharts finds its target by position anyway. */
.chart :deep(svg) {
  pointer-events: none;
}
</style>
