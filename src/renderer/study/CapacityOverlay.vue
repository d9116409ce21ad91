<script setup lang="ts">
import type { CapacityResult, CapacitySpec } from '@core/analysis/study/types';
import { capacityAnswerChart } from '@core/presentation/charts/capacity';
import { capacityQuestion } from './forms';
import { ChartCard } from '../ui';

defineProps<{ runs: { label: string; spec: CapacitySpec; result: CapacityResult }[] }>();
</script>

<template>
  <ChartCard
    :title="capacityQuestion(runs[0].spec.vary)"
    :build="(theme) => capacityAnswerChart(runs, theme)"
    :height="340"
  />
</template>
