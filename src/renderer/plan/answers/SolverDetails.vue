<script setup lang="ts">
/** What an operator seldom needs: the snapshot, the solver's settings, and each scheme's power and spectral radius. */
import { formatPower } from '@core/text/units';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { SchemeBadge, UiTerm } from '../../ui';
import SettingsFields from '../forms/SettingsFields.vue';
import { formatNearness, NEARNESS_HELP } from './nearness';
import SnapshotStepper from './SnapshotStepper.vue';

const live = useLive();
const schemes = useSchemes();
</script>

<template>
  <div class="stack">
    <table class="table small">
      <thead>
        <tr>
          <th><SnapshotStepper /></th>
          <th class="num">Power</th>
          <th class="num"><UiTerm :help="NEARNESS_HELP">Interference</UiTerm></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="id in schemes.inPlan" :key="id">
          <th><SchemeBadge :scheme="id" short /></th>
          <td class="num">{{ formatPower(live.result?.schemes[id]?.totalPowerW) }}</td>
          <td class="num">{{ formatNearness(live.result?.schemes[id]?.spectralRadius) }}</td>
        </tr>
      </tbody>
    </table>
    <div class="form-grid">
      <SettingsFields path="solver" />
      <SettingsFields :names="['seed']" />
    </div>
  </div>
</template>

<style scoped>
.table :is(th, td) {
  padding: 0 var(--space-1);
}
</style>
