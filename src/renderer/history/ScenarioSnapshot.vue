<script setup lang="ts">
/** The scenario as it was when a run started. */
import type { Run } from '@core/api/runs';
import { cellsOf } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import {
  formatSetting,
  readSetting,
  SETTING_NAMES,
  SETTINGS,
  type SettingName,
} from '@core/scenario/settings';
import { formatCount } from '@core/text/units';
import { Map as MapIcon } from '@lucide/vue';
import { ref } from 'vue';
import { viewOf } from '../kinds';
import NetworkMap from '../map/NetworkMap.vue';
import { UiButton, UiDialog } from '../ui';

const { run } = defineProps<{ run: Run }>();
const { scenario } = run.spec;
const open = ref(false);

const names = SETTING_NAMES.filter((name) => name !== 'isdM' || scenario.grid);
const size = [
  formatCount(scenario.sites.length, 'site'),
  formatCount(cellsOf(scenario).length, 'cell'),
  formatCount(countUsers(scenario), 'user'),
].join(', ');

function valueOf(name: SettingName): string {
  return viewOf(run).varies?.(run.spec, name) ?? formatSetting(name, readSetting(scenario, name));
}
</script>

<template>
  <UiButton small :icon="MapIcon" @click="open = true">View scenario</UiButton>
  <UiDialog
    v-model:open="open"
    :title="scenario.name"
    :description="`As it was when this run started: ${size}.`"
    :width="820"
  >
    <div class="snapshot">
      <div class="map"><NetworkMap :scenario="scenario" label="The run’s scenario" /></div>
      <div class="stack">
        <dl class="facts">
          <template v-for="name in names" :key="name"
            ><dt>{{ SETTINGS[name].label }}</dt>
            <dd>{{ valueOf(name) }}</dd></template
          >
        </dl>
        <p v-if="run.result" class="muted small">{{ run.result.model }}</p>
      </div>
    </div>
  </UiDialog>
</template>

<style scoped>
.snapshot {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 280px;
  gap: var(--space-4);
}
.map {
  height: 380px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
