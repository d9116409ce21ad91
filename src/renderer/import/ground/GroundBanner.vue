<script setup lang="ts">
/** What the import dialog made of its rasters. */
import { UiBanner } from '../../ui';
import SurroundingsField from './SurroundingsField.vue';
import type { useImportGround } from './useImportGround';

const { ground } = defineProps<{ ground: ReturnType<typeof useImportGround> }>();
const { report, busy, failure, clutterM, asksSurroundings } = ground;
</script>

<template>
  <UiBanner v-if="failure" tone="danger">{{ failure }}</UiBanner>
  <UiBanner v-else-if="busy">Reading the ground…</UiBanner>
  <UiBanner v-else-if="report" :tone="report.notes.length ? 'warning' : 'success'">
    {{ [...report.kept, ...report.notes.map(({ text }) => text)].join(' ') }}
    <template #actions>
      <SurroundingsField v-if="asksSurroundings" v-model="clutterM" class="surroundings" />
    </template>
  </UiBanner>
  <slot v-else />
</template>

<style scoped>
.surroundings {
  flex: 0 0 180px;
}
</style>
