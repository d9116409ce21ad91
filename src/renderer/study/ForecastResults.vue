<script setup lang="ts">
import type { Run } from '@core/api/runs';
import { SCHEMES } from '@core/model/schemes';
import type { ForecastResult } from '@core/planning/forecast/types';
import { forecastChart } from '@core/presentation/charts/forecast';
import { LIMIT_WORDS } from '@core/presentation/diagnosis/limits';
import {
  busyHourIn,
  type CellOutlook,
  cellsByUrgency,
  forecastVerdict,
  formatLoad,
  formatYear,
  FULL_HELP,
  leadScheme,
} from '@core/presentation/forecast';
import { capitalised } from '@core/text/suggest';
import { formatPercent, formatRate, NO_VALUE } from '@core/text/units';
import { computed, ref } from 'vue';
import NetworkMap from '../map/NetworkMap.vue';
import RunVerdict from '../runs/RunVerdict.vue';
import TwoCards from '../runs/TwoCards.vue';
import { ChartCard, type Column, DataTable, SelectField, UiCard } from '../ui';

const { run, result } = defineProps<{ run: Run<'forecast'>; result: ForecastResult }>();

const COLUMNS: Column<CellOutlook>[] = [
  { key: 'id', label: 'Cell', value: ({ id }) => id, width: '2fr' },
  {
    key: 'full',
    label: 'Full',
    help: FULL_HELP,
    value: ({ congestedInYear }) => congestedInYear,
    format: ({ congestedInYear: year }) => (year === null ? NO_VALUE : capitalised(formatYear(year))),
  },
  {
    key: 'traffic',
    label: 'Traffic',
    numeric: true,
    value: (cell) => cell.trafficMbps,
    format: (cell) => formatRate(cell.trafficMbps),
  },
  {
    key: 'load',
    label: 'Load',
    numeric: true,
    value: ({ load }) => load,
    format: ({ load }) => formatLoad(load),
  },
  {
    key: 'outage',
    label: 'Outage',
    numeric: true,
    value: (cell) => cell.userOutage,
    format: (cell) => formatPercent(cell.userOutage),
  },
  { key: 'limit', label: 'Limited by', value: ({ limit }) => limit && LIMIT_WORDS[limit].label },
];

const schemes = run.spec.schemes.map((value) => ({ value, label: SCHEMES[value].shortName }));
const scheme = ref(leadScheme(result));
const asked = ref(0);
const last = computed(() => result.years.length - 1);
const year = computed(() => Math.min(asked.value, last.value));
const hour = computed(() => busyHourIn(result, scheme.value, year.value));
const loads = computed(() => new Map(hour.value.cells.map(({ id, load }) => [id, load])));
const cells = computed(() => cellsByUrgency(result, scheme.value, year.value));
const yearName = computed(() => capitalised(formatYear(year.value)));
</script>

<template>
  <RunVerdict :sentences="forecastVerdict(result)" :partial="last < run.spec.years" />
  <TwoCards>
    <UiCard title="Load in the busy hour" flush>
      <template #actions>
        <slot :scheme="scheme" :full-in-year="result.schemes[scheme]?.fullInYear ?? null" />
        <SelectField
          v-if="schemes.length > 1"
          v-model="scheme"
          label="Scheme shown"
          hide-label
          :options="schemes"
        />
      </template>
      <div class="row slider">
        <strong class="year">{{ yearName }}</strong>
        <input
          v-if="last > 0"
          v-model.number="asked"
          class="spacer"
          type="range"
          min="0"
          :max="last"
          aria-label="Year"
          :aria-valuetext="yearName"
        />
        <span class="small muted num figures">
          {{ formatRate(result.years[year].trafficMbps) }} · {{ formatPercent(hour.userOutage) }} outage
        </span>
      </div>
      <NetworkMap class="loads" :scenario="run.spec.scenario" :loads="loads" label="Map of load" />
    </UiCard>
    <ChartCard
      title="Outage by year"
      help="The share of active users who are not served in the busy hour."
      :build="(theme) => forecastChart(result, theme)"
      :height="360"
    />
  </TwoCards>
  <UiCard
    title="Which cells fill first"
    :help="`With their figures ${year === 0 ? 'now' : `in year ${year}`}.`"
    flush
  >
    <DataTable class="cells" label="Cells" :rows="cells" :columns="COLUMNS" :row-key="({ id }) => id" />
  </UiCard>
</template>

<style scoped>
.slider {
  gap: var(--space-3);
  padding: 0 var(--space-3) var(--space-2);
}
.slider input {
  min-width: 0;
  accent-color: var(--accent);
}
/* Fixed, so that the slider stays under the pointer as they change. */
.year {
  flex: 0 0 7ch;
}
.figures {
  flex: 0 0 25ch;
  margin-left: auto;
  text-align: right;
}
.loads {
  height: clamp(320px, 46vh, 560px);
  border-top: 1px solid var(--border);
}
.cells {
  height: 290px;
}
</style>
