<script setup lang="ts">
import type { Run } from '@core/api/runs';
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { Plus } from '@lucide/vue';
import { ref, useTemplateRef } from 'vue';
import { call } from '../bridge';
import { viewOf } from './index';
import { attempt, NumberField, UiButton, UiPopover } from '../ui';

const { run } = defineProps<{ run: Run }>();
const open = ref(false);
const drops = ref('drops' in run.spec ? run.spec.drops : 1);
const form = useTemplateRef('form');

async function add(): Promise<void> {
  if (form.value?.querySelector('[aria-invalid="true"]')) return;
  open.value = false;
  await attempt(() => call('runs.addDrops', { id: run.id, drops: drops.value }));
}
</script>

<template>
  <UiPopover v-model:open="open" label="Add more snapshots" align="end" :width="250">
    <template #trigger><UiButton :icon="Plus">More snapshots</UiButton></template>
    <form ref="form" class="stack" @submit.prevent="add">
      <NumberField v-model="drops" label="Snapshots to add" integer :min="1" :max="STUDY_LIMITS.drops" />
      <p class="muted small">{{ viewOf(run).moreDrops }} Four times the snapshots halve the intervals.</p>
      <UiButton type="submit" variant="primary">Add snapshots</UiButton>
    </form>
  </UiPopover>
</template>
