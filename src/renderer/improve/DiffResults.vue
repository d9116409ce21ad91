<script setup lang="ts">
import type { Run } from '@core/api/runs';
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import type { DiffResult, SchemeDiff } from '@core/planning/diff/types';
import { describeEdit, siteNamer } from '@core/presentation/edits';
import { coverageRows, pairedRows } from '@core/presentation/paired';
import { diffVerdict, leadingScheme } from '@core/presentation/verdicts/diff';
import { formatCount } from '@core/text/units';
import { computed, ref } from 'vue';
import RunVerdict from '../runs/RunVerdict.vue';
import { SelectField, UiCard, WideTable } from '../ui';
import ChangeMap from './ChangeMap.vue';
import PairedTable from './PairedTable.vue';
import TwoCards from '../runs/TwoCards.vue';

const { run, result } = defineProps<{ run: Run<'diff'>; result: DiffResult }>();

const schemes = schemeEntries(result.schemes).map(([value]) => ({ value, label: SCHEMES[value].shortName }));
const scheme = ref(leadingScheme(result));
const diff = computed(() => result.schemes[scheme.value] as SchemeDiff);
const nameOf = siteNamer([...run.spec.baseline.sites, ...run.spec.scenario.sites]);
const bySite = computed(() => [...Map.groupBy(result.edits, ({ site }) => site)]);
const isSame = computed(() => result.edits.length + result.settings.length === 0);
</script>

<template>
  <RunVerdict :sentences="diffVerdict(result, scheme, 'snapshot')" :partial="run.status !== 'done'" />
  <TwoCards>
    <UiCard
      title="Before and after"
      :help="`Against “${result.baseline}”, on the same ${formatCount(result.drops, 'snapshot')}.`"
      flush
    >
      <template v-if="schemes.length > 1" #actions>
        <SelectField v-model="scheme" label="Scheme shown" hide-label :options="schemes" />
      </template>
      <PairedTable :rows="[...pairedRows(diff), ...coverageRows(result.coverage)]" />
    </UiCard>
    <UiCard
      title="Users gained and lost"
      :help="`Where they stood, in the first ${formatCount(diff.map.drops, 'snapshot')}.`"
      flush
    >
      <ChangeMap :scenario="run.spec.scenario" :edits="result.edits" :users="diff.map" />
    </UiCard>
  </TwoCards>
  <UiCard title="Edits" :help="isSame ? 'None: the two scenarios are the same.' : undefined" flush>
    <WideTable v-if="!isSame" label="Edits by site">
      <tbody>
        <tr v-for="[site, edits] in bySite" :key="site">
          <th scope="row" class="name">{{ nameOf(site) }}</th>
          <td class="edits">
            <p v-for="(edit, index) in edits" :key="index">
              <span v-if="edit.cell !== null" class="muted">{{ edit.cell }}: </span>{{ describeEdit(edit) }}
            </p>
          </td>
        </tr>
        <tr v-for="{ label, before, after } in result.settings" :key="label">
          <th scope="row" class="name">{{ label }}</th>
          <td class="edits">From {{ before }} to {{ after }}</td>
        </tr>
      </tbody>
    </WideTable>
  </UiCard>
</template>

<style scoped>
.name {
  width: 30%;
}
.name,
.edits {
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
