<script setup lang="ts">
import { toFailure } from '@core/model/errors';
import { CircleAlert } from '@lucide/vue';
import { useAsyncState } from '@vueuse/core';
import { TooltipProvider } from 'reka-ui';
import { watchEffect } from 'vue';
import { call } from './bridge';
import { useCommands } from './shell/commands';
import WorkbenchWindow from './shell/WorkbenchWindow.vue';
import { useLibrary } from './stores/library';
import { useView } from './stores/view';
import { EmptyState, UiButton } from './ui';
import FeedbackHost from './ui/FeedbackHost.vue';

const view = useView();
const library = useLibrary();

async function start() {
  const [info] = await Promise.all([call('app.info', null), view.load()]);
  // The window remembers a scenario as soon as it has shown one.
  if (view.preferences.scenario === undefined && info.problem === null) view.dialog = 'welcome';
  await library.load();
  return info;
}

const { state: info, error, execute } = useAsyncState(start, null, { onError: () => undefined });

// Set at once, so that canvases which read the theme's colours find the new ones.
watchEffect(() => (document.documentElement.dataset.theme = view.dark ? 'dark' : 'light'), { flush: 'sync' });
useCommands();
</script>

<template>
  <TooltipProvider :delay-duration="400" disable-hoverable-content ignore-non-keyboard-focus>
    <WorkbenchWindow v-if="info" :info="info" />
    <main v-else class="row starting">
      <EmptyState v-if="error" :icon="CircleAlert" title="The library could not be opened">
        {{ toFailure(error).message }}
        <template #actions><UiButton @click="execute()">Try again</UiButton></template>
      </EmptyState>
      <EmptyState v-else busy title="Opening the library…" />
    </main>
    <FeedbackHost />
  </TooltipProvider>
</template>

<style scoped>
.starting {
  height: 100%;
}
</style>
