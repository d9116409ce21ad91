<script setup lang="ts">
import {
  BRACKET_HELP,
  type CapacityRow,
  capacityRows,
  describeBracket,
  formatAnswer,
  formatBracket,
  formatTotalRate,
  formatTotalUsers,
} from '@core/presentation/capacity';
import { capacityAnswerChart, capacityChart } from '@core/presentation/charts/capacity';
import { formatSetting, formatSettings, SETTINGS } from '@core/scenario/settings';
import { FIGURES } from '@core/presentation/figures';
import { settingInSentence } from '@core/analysis/study/sweep';
import type { CapacityResult, Interval } from '@core/analysis/study/types';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { formatCount, formatPercent, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { isActive } from '../stores/runs';
import { ChartCard, inSnapshots, SchemeHeading, UiCard, UiTerm, WideTable } from '../ui';
import { capacityQuestion } from './forms';
import RunVerdict from '../runs/RunVerdict.vue';
import type { CapacityRun } from '../runs/useRun';

const { run, result } = defineProps<{ run: CapacityRun; result: CapacityResult }>();

const { vary, measure, maxOutage } = result;
const columns = vary === 'load' ? 6 : 4;
const target = `${FIGURES[measure].label.toLowerCase()} within ${formatPercent(maxOutage)}`;

/** A search that release 1.0 left unfinished does not name the schemes still to come. */
const rows = computed((): CapacityRow[] => {
  const known = capacityRows(result);
  const others =
    run.status === 'done' || result.searching ? [] : run.spec.schemes.filter((id) => !result.schemes[id]);
  return [...known, ...others.map((id) => ({ id }))];
});

function range(interval: Interval | null): string {
  if (!interval) return NO_VALUE;
  const [low, high] = interval;
  return formatSettings(vary, low < high ? [low, high] : [high], ' to ');
}
</script>

<template>
  <RunVerdict
    v-if="!isActive(run)"
    :sentences="capacityVerdict(result)"
    :partial="run.status !== 'done' && !result.searching"
  />
  <div class="both">
    <UiCard
      title="Answers"
      :help="`${capacityQuestion(vary)} that keeps ${target}, over ${formatCount(result.drops, 'snapshot')}.`"
      flush
    >
      <WideTable label="Answers by scheme">
        <thead>
          <tr>
            <th scope="col">Scheme</th>
            <th scope="col" class="num">{{ SETTINGS[vary].label }}</th>
            <th scope="col" class="num">
              <UiTerm
                help="The values that these snapshots cannot tell from the answer. More snapshots narrow it."
                >95% interval</UiTerm
              >
            </th>
            <template v-if="vary === 'load'">
              <th scope="col" class="num">
                <UiTerm help="The users in each snapshot at that load.">Users</UiTerm>
              </th>
              <th scope="col" class="num">
                <UiTerm help="The sum of the rates that all users ask for at that load.">Total rate</UiTerm>
              </th>
            </template>
            <th
              v-for="name in ['systemOutage', 'userOutage'] as const"
              :key="name"
              scope="col"
              class="num detail"
            >
              <UiTerm :help="`At the answer. ${inSnapshots(FIGURES[name].help)}`">{{
                FIGURES[name].label
              }}</UiTerm>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ id, answer, bracket } in rows" :key="id">
            <th scope="row"><SchemeHeading :scheme="id" /></th>
            <template v-if="answer?.value != null">
              <td class="num">
                <strong>{{ formatAnswer(result, answer) }}</strong>
              </td>
              <td class="num">{{ range(answer.interval) }}</td>
              <template v-if="vary === 'load'">
                <td class="num">{{ formatTotalUsers(answer) }}</td>
                <td class="num">{{ formatTotalRate(answer) }}</td>
              </template>
              <td class="num detail">{{ formatPercent(answer.systemOutage) }}</td>
              <td class="num detail">{{ formatPercent(answer.userOutage) }}</td>
            </template>
            <template v-else-if="bracket && describeBracket(result, bracket)">
              <td class="num muted">
                {{ bracket.estimate === null ? NO_VALUE : `≈ ${formatSetting(vary, bracket.estimate)}` }}
              </td>
              <td class="num muted">{{ formatBracket(result, bracket) ?? NO_VALUE }}</td>
              <td :colspan="columns - 2" class="muted detail">
                <UiTerm :help="inSnapshots(BRACKET_HELP)">so far</UiTerm>
              </td>
            </template>
            <td v-else :colspan="columns" class="muted">
              {{ answer ? 'No value meets the target' : isActive(run) ? 'Searching…' : 'Not searched yet' }}
            </td>
          </tr>
        </tbody>
      </WideTable>
    </UiCard>
    <ChartCard
      :title="capacityQuestion(vary)"
      :build="(theme) => capacityAnswerChart(result, theme)"
      :height="260"
    />
  </div>
  <ChartCard
    :title="`${FIGURES[measure].label} against ${settingInSentence(vary)}`"
    help="The values that the search tried. A scheme’s answer lies where its curve crosses the target."
    :build="(theme) => capacityChart(result, theme)"
    height="clamp(340px, 44vh, 520px)"
  />
</template>

<style scoped>
.both {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
}
@container (width < 600px) {
  .detail {
    display: none;
  }
}
@container (width > 1200px) {
  .both {
    grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
  }
}
</style>
