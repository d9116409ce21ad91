<script setup lang="ts">
/** The inspector while the path tool has a spot. */
import type { Point } from '@core/geometry/polygon';
import { ArrowLeft } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { IconButton } from '../../ui';
import { usePlan } from '../store';
import PathView from './PathView.vue';

const { spot } = defineProps<{ spot: Point }>();
const document = useDocument();
const plan = usePlan();
const to = computed(() => ({ xM: spot[0], yM: spot[1] }));
</script>

<template>
  <div class="row inspector-head">
    <IconButton :icon="ArrowLeft" label="Close the path" shortcut="Esc" @click="plan.tool = 'select'" />
    <h2 class="truncate spacer">Path to a spot</h2>
  </div>
  <PathView :scenario="document.scenario" :to="to" :carrier="plan.carrier ?? undefined" />
</template>
