<script setup lang="ts">
import type { Run } from '@core/api/runs';
import { applyChanges } from '@core/planning/optimise/changes';
import { costOfRows, priceListOf } from '@core/planning/optimise/price-list';
import type { OptimiseResult } from '@core/planning/optimise/types';
import { gainChart, gainTitle } from '@core/presentation/charts/gain';
import { PAIRED_LOOKS, pairedRows } from '@core/presentation/paired';
import { changeRows, formatMoney, gainFigure } from '@core/presentation/proposal';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { formatCount } from '@core/text/units';
import { Check, Scale } from '@lucide/vue';
import type { ECElementEvent } from 'echarts';
import { computed, shallowRef } from 'vue';
import { useDocument } from '../stores/document';
import RunVerdict from '../runs/RunVerdict.vue';
import { attempt, ChartCard, CheckField, UiButton, UiCard, UiTerm, WideTable } from '../ui';
import { applyToCopy, applyToOpen, standingOf } from './applying';
import { startDiff } from './baseline';
import ChangeMap from './ChangeMap.vue';
import PairedTable from './PairedTable.vue';
import TwoCards from '../runs/TwoCards.vue';

const { run, result } = defineProps<{ run: Run<'optimise'>; result: OptimiseResult }>();
const document = useDocument();

const rows = computed(() => changeRows(run.spec.scenario, result));
const figure = computed(() => gainFigure(result));
/** For energy, the curve that a planner weighs is the outage that each sleeping cell costs. */
const charted = computed(() => (result.goal === 'energy' ? 'userOutage' : figure.value));

/** By rank. All are ticked at first. */
const unticked = shallowRef(new Set<number>());
/** Results of release 1.1 aim a new site in rows of their own, which go with the row that builds it. */
const ticked = computed(() => {
  const left = rows.value.filter(({ rank, change }) => unticked.value.has(rank) && change.field === 'status');
  const unbuilt = new Set(left.map(({ change }) => change.site));
  return rows.value.filter(({ rank, change }) => !unticked.value.has(rank) && !unbuilt.has(change.site));
});
const changes = computed(() => ticked.value.map(({ change }) => change));
const isPriced = computed(() => Boolean(result.cost));
const bill = computed(() => {
  const cost = formatMoney(costOfRows(priceListOf(run.spec.scenario), changes.value), result.currency);
  return isPriced.value
    ? `Ticked: ${cost}${result.placeholders ? ', at placeholder prices' : ''}.`
    : undefined;
});
const preview = computed(() => applyChanges(run.spec.scenario, changes.value, result.newSites));
const standing = computed(() => standingOf(document.scenario, result, changes.value));
const count = computed(() => formatCount(changes.value.length, 'change'));

function tick(rank: number, on: boolean): void {
  const { site } = rows.value[rank - 1].change;
  const needed = rows.value
    .filter(({ change }) => change.site === site && change.field === 'status')
    .map((row) => row.rank);
  const others = [...unticked.value].filter((each) => each !== rank && !(on && needed.includes(each)));
  unticked.value = new Set(on ? others : [...others, rank]);
}

function tickFirst(length: number): void {
  unticked.value = new Set(rows.value.slice(length).map(({ rank }) => rank));
}

const pick = ({ value }: ECElementEvent) => Array.isArray(value) && tickFirst(Number(value[2]));

function measure(): Promise<unknown> {
  const { scenario: baseline, seed, schemes, drops } = run.spec;
  const scenario = { ...preview.value, name: `${baseline.name.slice(0, 470)} with ${count.value}` };
  return startDiff({ baseline, scenario, seed, schemes, drops }, `Effect of ${count.value}`);
}
</script>

<template>
  <RunVerdict :sentences="optimiseVerdict(result, { drop: 'snapshot' })" :partial="!result.finished" />
  <TwoCards v-if="rows.length > 0">
    <UiCard :title="result.finished ? 'Changes, best first' : 'Changes so far'" :help="bill" flush>
      <template v-if="result.finished" #actions>
        <UiButton
          small
          :icon="Scale"
          :disabled="changes.length === 0"
          title="Before and after, for the ticked changes alone"
          @click="attempt(measure)"
          >Measure these</UiButton
        >
        <UiButton
          v-if="standing === 'other'"
          small
          variant="primary"
          :disabled="changes.length === 0"
          title="The open scenario is not the one that was searched"
          @click="attempt(() => applyToCopy(preview))"
          >Open a copy with {{ count }}</UiButton
        >
        <UiButton
          v-else
          small
          variant="primary"
          :icon="Check"
          :disabled="changes.length === 0 || standing === 'made'"
          @click="applyToOpen(run.spec, result, changes)"
          >{{ standing === 'made' ? 'Applied' : `Apply ${count}` }}</UiButton
        >
      </template>
      <WideTable label="Changes" class="list">
        <thead>
          <tr>
            <th scope="col">
              <CheckField
                v-if="result.finished"
                label="All changes"
                hide-label
                :model-value="ticked.length === rows.length"
                :mixed="ticked.length > 0 && ticked.length < rows.length"
                @update:model-value="tickFirst($event ? rows.length : 0)"
              />
            </th>
            <th scope="col">Site</th>
            <th scope="col">Change</th>
            <th v-if="isPriced" scope="col" class="num">Price</th>
            <th scope="col" class="num">
              <UiTerm
                :help="`On ${PAIRED_LOOKS[figure].label.toLowerCase()}, of this change made after those above it. Small effects are partly noise.`"
                >Effect</UiTerm
              >
            </th>
            <th scope="col" class="num">
              <UiTerm help="User outage with this change and all above it made.">Outage</UiTerm>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row.rank">
            <td>
              <CheckField
                v-if="result.finished"
                :label="`Change ${row.rank}`"
                :model-value="ticked.includes(row)"
                @update:model-value="tick(row.rank, $event)"
                ><span class="num muted">{{ row.rank }}</span></CheckField
              >
            </td>
            <th scope="row" class="words">
              {{ row.site }}<small v-if="row.change.cell !== null">{{ row.cell }}</small>
            </th>
            <td class="words">{{ row.action }}</td>
            <td v-if="isPriced" class="num">{{ row.price }}</td>
            <td class="num effect">{{ row.gain }}</td>
            <td class="num">{{ row.outage }}</td>
          </tr>
        </tbody>
      </WideTable>
    </UiCard>
    <UiCard title="Preview" :help="`The network with ${count} made.`" flush>
      <ChangeMap :scenario="preview" :edits="changes" />
    </UiCard>
  </TwoCards>
  <TwoCards v-if="result.curve.length > 0">
    <UiCard
      title="With every change"
      :help="`On ${formatCount(result.drops, 'snapshot')} that the search never saw.`"
      flush
    >
      <PairedTable :rows="pairedRows(result)" />
    </UiCard>
    <ChartCard
      :title="gainTitle(result, charted)"
      help="The dotted lines hold the 95% interval. Click a point to tick the changes up to it."
      :build="(theme) => gainChart(result, charted, theme)"
      :height="260"
      @pick="pick"
    />
  </TwoCards>
</template>

<style scoped>
.list {
  max-height: clamp(360px, 52vh, 580px);
}
.list .words {
  overflow-wrap: anywhere;
  white-space: normal;
}
.list .effect {
  min-width: 92px;
  white-space: normal;
}
</style>
