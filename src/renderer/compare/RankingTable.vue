<script setup lang="ts">
import { describeElectrical, ELECTRICAL_HELP, formatKilowatts } from '@core/presentation/energy';
import { formatRadius } from '@core/presentation/radius';
import { type DropResult, hasSlots } from '@core/analysis/drop/types';
import { rankedResults } from '@core/presentation/verdicts/drop';
import { designsBeams, SCHEMES, type SchemeId } from '@core/model/schemes';
import { formatCount, formatDb, formatPower, NO_VALUE } from '@core/text/units';
import { LoaderCircle } from '@lucide/vue';
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { SchemeBadge, SchemeHeading, UiTag, UiTerm } from '../ui';
import { HELP, OPTIMALITY } from './terms';

const props = defineProps<{ result: DropResult; inView: SchemeId[]; pending: SchemeId[] }>();
const chosen = defineModel<SchemeId>('scheme', { required: true });

/** Between both panels of a small window, schemes go by their short names and the iterations are left out. */
const NARROW_PX = 640;
const { width } = useElementSize(useTemplateRef('box'));
const narrow = computed(() => width.value > 0 && width.value < NARROW_PX);

const ranked = computed(() =>
  rankedResults(props.result).map(([id, scheme]) => ({
    id,
    ...scheme,
    claim: scheme.optimality && OPTIMALITY[scheme.optimality],
  })),
);
const rows = computed(() => ranked.value.filter(({ id }) => props.inView.includes(id)));
const slotted = computed(() => hasSlots(rows.value));
const hidden = computed(() => ranked.value.filter(({ id }) => !props.inView.includes(id)));
const waiting = computed(() =>
  props.pending.filter((id) => props.inView.includes(id) && !props.result.schemes[id]),
);
const drawnW = computed(() => props.result.schemes[chosen.value]?.electricalPowerW);
</script>

<template>
  <section ref="box" class="ranking" aria-label="Ranking">
    <table class="table">
      <caption class="sr-only">
        Schemes, ranked by users served and then by least power
      </caption>
      <thead>
        <tr>
          <th scope="col">Scheme, best first</th>
          <th scope="col" class="num"><UiTerm :help="HELP.served">Users served</UiTerm></th>
          <th scope="col" class="num"><UiTerm :help="HELP.power">Power</UiTerm></th>
          <th v-if="!narrow" scope="col" class="num"><UiTerm :help="ELECTRICAL_HELP">Electrical</UiTerm></th>
          <th v-if="slotted" scope="col" class="num"><UiTerm :help="HELP.slots">Slots</UiTerm></th>
          <th scope="col" class="num"><UiTerm :help="HELP.gap">Above bound</UiTerm></th>
          <th scope="col" class="num"><UiTerm :help="HELP.radius">Interference limit</UiTerm></th>
          <th v-if="!narrow" scope="col" class="num"><UiTerm :help="HELP.iterations">Iterations</UiTerm></th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(row, place) in rows"
          :key="row.id"
          :class="{ chosen: row.id === chosen }"
          @click="chosen = row.id"
        >
          <th scope="row">
            <span class="row">
              <span class="muted small num rank">{{ place + 1 }}</span>
              <button type="button" class="pick" :aria-pressed="row.id === chosen">
                <SchemeHeading :scheme="row.id" :short="narrow">
                  <UiTag v-if="row.optimality === 'optimal'" tone="success" :title="row.claim?.help">{{
                    row.claim?.label
                  }}</UiTag>
                </SchemeHeading>
              </button>
            </span>
          </th>
          <td class="num">
            <span :class="{ short: row.servedUsers < result.users.length }">{{
              formatCount(row.servedUsers)
            }}</span>
            <span class="muted"> of {{ formatCount(result.users.length) }}</span>
          </td>
          <td class="num">{{ formatPower(row.totalPowerW) }}</td>
          <td v-if="!narrow" class="num">{{ formatKilowatts(row.electricalPowerW) }}</td>
          <td v-if="slotted" class="num">{{ designsBeams(row.id) ? row.slots : NO_VALUE }}</td>
          <td class="num">
            <UiTag
              v-if="row.claim && row.optimality !== 'optimal'"
              :tone="row.claim.tone"
              :title="row.claim.help"
              >{{ row.claim.label }}</UiTag
            >
            <template v-else>{{ formatDb(row.gapDb) }}</template>
          </td>
          <td class="num">
            <span v-if="row.spectralRadius !== null" class="meter"
              ><span :style="{ width: `${row.spectralRadius * 100}%` }"
            /></span>
            {{ formatRadius(row.spectralRadius) }}
          </td>
          <td v-if="!narrow" class="num">{{ formatCount(row.iterations) }}</td>
        </tr>
        <tr v-for="id in waiting" :key="id">
          <th scope="row">
            <span class="row"
              ><LoaderCircle :size="12" class="spin muted rank" /><SchemeBadge :scheme="id" :short="narrow"
            /></span>
          </th>
          <td :colspan="(narrow ? 4 : 6) + Number(slotted)" class="muted num">Solving…</td>
        </tr>
      </tbody>
    </table>
    <p v-if="hidden.length > 0" class="row wrap small notes hidden" role="group" aria-label="Not shown">
      <span class="muted">Not shown, best first:</span>
      <button
        v-for="{ id, servedUsers, totalPowerW } in hidden"
        :key="id"
        type="button"
        class="row pick"
        title="Show this scheme"
        @click="chosen = id"
      >
        <SchemeBadge :scheme="id" short />
        <span class="num" :class="servedUsers < result.users.length ? 'short' : 'muted'">{{
          servedUsers < result.users.length ? `${formatCount(servedUsers)} served` : formatPower(totalPowerW)
        }}</span>
      </button>
    </p>
    <div class="row notes">
      <p class="muted small spacer">
        <UiTerm :help="HELP.lowerBound">Lower bound</UiTerm> to serve everyone:
        {{ formatPower(result.lowerBoundW) }}.
        <template v-if="drawnW !== undefined"
          >Under {{ SCHEMES[chosen].shortName }} the network draws {{ describeElectrical(drawnW) }}.
        </template>
        <template v-if="result.schemes.coordinated"
          >Only the coordinated schemes need all cells’ channels in one place.</template
        >
      </p>
      <slot />
    </div>
  </section>
</template>

<style scoped>
.ranking {
  container-type: inline-size;
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
  box-shadow: var(--shadow);
}
.table :is(th, td) {
  height: 30px;
  padding: 0 var(--space-3) 0 0;
}
.table th:first-child {
  padding: 0 0 0 var(--space-3);
}
tbody tr {
  cursor: pointer;
}
tbody tr:hover {
  background: var(--surface-sunken);
}
tbody tr.chosen {
  background: var(--accent-soft);
}
.rank {
  flex: none;
  width: 14px;
}
.pick {
  display: flex;
  align-items: center;
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  cursor: inherit;
}
.short {
  color: var(--danger);
  font-weight: 600;
}
.meter {
  display: inline-flex;
  width: 52px;
  height: 4px;
  margin-right: var(--space-1);
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
  vertical-align: middle;
}
.meter span {
  background: var(--text-muted);
}
.notes {
  padding: 6px var(--space-3);
  border-top: 1px solid var(--border);
}
.hidden {
  gap: 0 var(--space-4);
  padding-block: 2px;
}
.hidden .pick {
  gap: 6px;
  font-size: inherit;
  cursor: pointer;
}
.hidden .pick:hover {
  text-decoration: underline;
}
/* In little room, headings and tags wrap, and the meter goes. */
@container (max-width: 700px) {
  .table thead th {
    padding-block: var(--space-1);
    vertical-align: bottom;
    white-space: normal;
  }
  .table :is(th, td) {
    padding-right: var(--space-2);
  }
  .table th:first-child {
    padding-left: var(--space-2);
  }
  th .row {
    gap: var(--space-1);
  }
  td {
    white-space: nowrap;
  }
  td .tag {
    text-align: center;
    white-space: normal;
  }
  .meter {
    display: none;
  }
}
</style>
