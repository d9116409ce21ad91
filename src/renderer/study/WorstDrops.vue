<script setup lang="ts">
/** The drops in which one scheme did worst at one point. Key it by both. */
import type { PointPick } from '@core/presentation/charts/study-marks';
import { SCHEMES } from '@core/model/schemes';
import { describePoint } from '@core/analysis/study/sweep';
import type { DropRow, StudyPoint } from '@core/analysis/study/types';
import { formatCount, formatPower } from '@core/text/units';
import { shallowRef } from 'vue';
import { call } from '../bridge';
import { useLive } from '../stores/live';
import { useRuns } from '../stores/runs';
import { attempt, UiBanner, UiCard } from '../ui';
import { keepsChannels, useFollowing, type StudyRun } from '../runs/useRun';

const { run, point, picked } = defineProps<{ run: StudyRun; point: StudyPoint; picked: PointPick }>();

const COUNT = 8;
const live = useLive();
const runs = useRuns();
const rows = shallowRef<DropRow[]>([]);
const where = describePoint(point.settings);

const { error } = useFollowing(
  () => point.drops,
  async () => (rows.value = await call('runs.worstDrops', { id: run.id, ...picked, count: COUNT })),
);

async function open({ drop }: DropRow): Promise<void> {
  const request = await call('runs.replay', { id: run.id, point: picked.point, drop });
  live.picked = picked.scheme;
  live.replay(
    request,
    [`Snapshot ${drop} of “${runs.entryOf(run.id)?.name}”`, where].filter(Boolean).join(' at '),
  );
}
</script>

<template>
  <UiCard
    :title="`Worst snapshots of ${SCHEMES[picked.scheme].shortName}`"
    :help="where ? `At ${where}.` : 'Each opens in Compare.'"
    flush
  >
    <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    <table v-else class="table">
      <thead>
        <tr>
          <th scope="col">{{ keepsChannels(run) ? 'Open' : 'Snapshot' }}</th>
          <th scope="col" class="num">Users out</th>
          <th scope="col" class="num">Power</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.drop">
          <th scope="row">
            <span
              v-if="!keepsChannels(run)"
              title="Its channels came from a file, which the run does not keep."
              >Snapshot {{ row.drop }}</span
            >
            <button
              v-else
              type="button"
              class="link open"
              title="Open in Compare"
              @click="attempt(() => open(row))"
            >
              Snapshot {{ row.drop }}
            </button>
          </th>
          <td class="num">{{ formatCount(row.usersInOutage) }} of {{ formatCount(row.users) }}</td>
          <td class="num">{{ formatPower(row.totalPowerW) }}</td>
        </tr>
      </tbody>
    </table>
  </UiCard>
</template>

<style scoped>
.table tbody :is(th, td) {
  height: 31px;
}
.table thead th {
  height: 30px;
}
.table :is(th, td):not(:first-child) {
  padding-left: 0;
}
.table th:first-child {
  padding: 0 0 0 var(--space-4);
}
.open {
  min-height: 24px;
  white-space: nowrap;
}
</style>
