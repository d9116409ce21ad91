<script setup lang="ts">
/** A drop that was kept from Compare, in brief. */
import type { DropResult } from '@core/analysis/drop/types';
import type { Run } from '@core/api/runs';
import { dropVerdict, rankSchemes } from '@core/presentation/verdicts/drop';
import { formatCount, formatDb, formatPower } from '@core/text/units';
import { Columns3 } from '@lucide/vue';
import { useLive } from '../stores/live';
import { useRuns } from '../stores/runs';
import { SchemeHeading, UiButton, UiCard, WideTable } from '../ui';
import RunVerdict from '../runs/RunVerdict.vue';

defineProps<{ run: Run<'drop'>; result: DropResult }>();
const live = useLive();
const runs = useRuns();
</script>

<template>
  <RunVerdict :sentences="dropVerdict(result, run.spec.scenario)" />
  <UiCard title="Ranking" help="Most users served first, then least power." flush>
    <template #actions
      ><UiButton
        variant="primary"
        small
        :icon="Columns3"
        @click="live.replay(run.spec, runs.entryOf(run.id)?.name ?? run.name)"
        >Open in Compare</UiButton
      ></template
    >
    <WideTable label="Schemes by rank">
      <thead>
        <tr>
          <th scope="col">Scheme</th>
          <th scope="col" class="num">Users served</th>
          <th scope="col" class="num">Total power</th>
          <th scope="col" class="num">Gap to lower bound</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="id in rankSchemes(result)" :key="id">
          <th scope="row"><SchemeHeading :scheme="id" /></th>
          <td class="num">
            {{ formatCount(result.schemes[id]?.servedUsers ?? 0) }} of {{ formatCount(result.users.length) }}
          </td>
          <td class="num">{{ formatPower(result.schemes[id]?.totalPowerW) }}</td>
          <td class="num">{{ formatDb(result.schemes[id]?.gapDb) }}</td>
        </tr>
      </tbody>
    </WideTable>
  </UiCard>
</template>
