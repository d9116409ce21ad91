<script setup lang="ts">
import type { RunEntry } from '@core/api/runs';
import { Pause, Play, Square } from '@lucide/vue';
import { call } from '../bridge';
import { isActive } from '../stores/runs';
import { attempt, UiButton } from '../ui';

const { entry } = defineProps<{ entry: RunEntry; small?: boolean }>();

const send = (verb: 'pause' | 'resume' | 'cancel') => attempt(() => call(`runs.${verb}`, { id: entry.id }));
</script>

<template>
  <template v-if="entry.status !== 'done'">
    <!-- One button for both, so that the keyboard's focus stays on it. -->
    <UiButton
      :small="small"
      :icon="isActive(entry) ? Pause : Play"
      @click="send(isActive(entry) ? 'pause' : 'resume')"
    >
      {{ isActive(entry) ? 'Pause' : 'Resume' }}
    </UiButton>
    <UiButton
      v-if="entry.status !== 'cancelled' && entry.status !== 'failed'"
      :small="small"
      :icon="Square"
      @click="send('cancel')"
      >Cancel</UiButton
    >
  </template>
</template>
