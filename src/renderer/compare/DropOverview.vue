<script setup lang="ts">
/** The inspector while nothing is selected: the scenario, the chosen scheme and the drop. */
import type { DropResult } from '@core/analysis/drop/types';
import { designsBeams } from '@core/model/schemes';
import { CARRIER_HEADS, carrierRows } from '@core/presentation/diagnosis/load';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { formatCount } from '@core/text/units';
import { MousePointerClick } from '@lucide/vue';
import { computed } from 'vue';
import { useReplay } from '../stores/replay';
import { useView } from '../stores/view';
import { SchemeBadge, UiTerm } from '../ui';
import { useShownDrop } from './shown';

const props = defineProps<{ result: DropResult | null }>();
const shown = useShownDrop();
const replay = useReplay();
const view = useView();

const figures = computed(() => {
  const solved = props.result?.schemes[shown.scheme];
  if (!solved || !designsBeams(shown.scheme)) return null;
  const beams = new Set(solved.users.map(({ beam }) => beam).filter((beam) => beam !== null));
  const largestCluster = solved.users.reduce((most, { order }) => Math.max(most, order ?? 0), 0);
  return { beams: beams.size, largestCluster };
});
const carriers = computed(() => {
  const [solved, scenario] = [props.result?.schemes[shown.scheme], shown.solver.request?.scenario];
  return props.result && solved && scenario ? carrierRows(scenario, props.result, solved) : [];
});
const alpha = computed(() => shown.solver.request?.alphas?.[shown.scheme] ?? shown.scenario.solver.alpha);
</script>

<template>
  <div class="part">
    <div class="row">
      <h2 class="section-title spacer">Scenario</h2>
      <button v-if="!replay.shown" type="button" class="link small" @click="view.dialog = 'details'">
        Edit
      </button>
    </div>
    <strong>{{ shown.scenario.name }}</strong>
    <p class="muted description">{{ shown.scenario.description || 'No description.' }}</p>
  </div>
  <template v-if="result">
    <div class="part">
      <h2 class="section-title">Chosen scheme</h2>
      <SchemeBadge :scheme="shown.scheme" />
      <p class="muted">{{ SCHEME_STYLES[shown.scheme].summary }}</p>
      <dl v-if="figures" class="facts">
        <dt>Beams in use</dt>
        <dd>{{ formatCount(figures.beams) }}</dd>
        <dt>
          <UiTerm help="The users of one beam, who cancel each other’s signals in turn."
            >Largest cluster</UiTerm
          >
        </dt>
        <dd>{{ formatCount(figures.largestCluster, 'user') }}</dd>
        <template v-if="SCHEME_STYLES[shown.scheme].usesAlpha">
          <dt>
            <UiTerm help="A user gets a beam of its own only if its correlation with those chosen is below α."
              >Threshold α</UiTerm
            >
          </dt>
          <dd>{{ alpha }}</dd>
        </template>
      </dl>
    </div>
    <div v-for="[carrier, ...values] in carriers" :key="carrier" class="part">
      <h2 class="section-title">Carrier {{ carrier }}</h2>
      <dl class="facts">
        <template v-for="(value, at) in values" :key="at">
          <dt>{{ CARRIER_HEADS[at + 1] }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </div>
    <div class="part">
      <h2 class="section-title">Propagation model</h2>
      <p class="muted">{{ result.model }}</p>
    </div>
    <p class="part row muted small hint">
      <MousePointerClick :size="16" />Select a user or a cell to explain its result.
    </p>
  </template>
</template>

<style scoped>
.part {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: var(--space-3) var(--space-4);
  border-bottom: 1px solid var(--border);
  overflow-wrap: anywhere;
}
.description {
  white-space: pre-line;
}
.hint {
  flex-direction: row;
  gap: var(--space-2);
  border: 0;
}
</style>
