<script setup lang="ts">
import { withSchemes } from '@core/presentation/report/narrow';
import { ArrowLeft, CircleAlert, RadioTower, Users } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import ResultInspector from '../plan/ResultInspector.vue';
import InspectorPanel from '../plan/InspectorPanel.vue';
import { useDocument } from '../stores/document';
import { useReplay } from '../stores/replay';
import { useSelection } from '../stores/selection';
import { useView } from '../stores/view';
import { EmptyState, SchemeMenu, UiBanner, UiButton } from '../ui';
import CompareToolbar from './CompareToolbar.vue';
import DropCharts from './DropCharts.vue';
import DropOverview from './DropOverview.vue';
import DropVerdict from './DropVerdict.vue';
import OutageList from './OutageList.vue';
import RankingTable from './RankingTable.vue';
import ReplayBanner from './ReplayBanner.vue';
import SchemeMaps from './SchemeMaps.vue';
import { useShownDrop } from './shown';
import { useVerification } from './verification';
import VerificationCard from './VerificationCard.vue';

const shown = useShownDrop();
const document = useDocument();
const replay = useReplay();
const selection = useSelection();
const verification = useVerification();
const view = useView();
const page = useTemplateRef('page');

const result = computed(() => shown.solver.result);
const inView = computed(() => result.value && withSchemes(result.value, shown.inView));
const request = computed(() => shown.solver.request);
/** The network that the result belongs to, over the scenario's background. */
const mapped = computed(
  () => request.value && { ...request.value.scenario, background: shown.scenario.background },
);
const partial = computed(() => shown.inView.some((id) => !result.value?.schemes[id]));
const inspecting = computed(() => selection.only?.kind === 'user' || selection.only?.kind === 'cell');

watch(
  () => verification.running,
  (running) => running && page.value?.scrollTo({ top: 0 }),
);
</script>

<template>
  <div class="compare">
    <ReplayBanner />
    <CompareToolbar />
    <div
      v-if="result && inView && request && mapped && result.users.length > 0"
      ref="page"
      :key="replay.shown?.label ?? document.id ?? ''"
      class="page"
      :aria-busy="shown.solver.busy"
    >
      <div class="stack" :class="{ stale: shown.solver.stale }">
        <DropVerdict
          :scenario="request.scenario"
          :result="inView"
          :scheme="shown.scheme"
          :partial="partial"
        />
        <UiBanner v-if="shown.solver.error" tone="danger">
          Some schemes could not be solved. {{ shown.solver.error }}
          <template #actions><UiButton small @click="shown.solver.retry()">Try again</UiButton></template>
        </UiBanner>
        <UiBanner v-for="warning in result.warnings" :key="warning" tone="warning">{{ warning }}</UiBanner>
        <VerificationCard />
        <RankingTable
          v-model:scheme="shown.scheme"
          :result="result"
          :in-view="shown.inView"
          :pending="shown.solver.pending"
          ><SchemeMenu v-model="shown.inView" :among="request.schemes" small
        /></RankingTable>
        <SchemeMaps v-model:scheme="shown.scheme" :scenario="mapped" :result="inView" />
        <div class="cards">
          <DropCharts v-model:scheme="shown.scheme" :request="request" :result="inView" />
          <OutageList v-model:scheme="shown.scheme" :scenario="request.scenario" :result="inView" />
        </div>
      </div>
    </div>
    <EmptyState v-else-if="!shown.solver.wanted" :icon="RadioTower" title="This scenario has no sites yet">
      Draw a network or import one, and every scheme is compared on it here.
      <template #actions>
        <UiButton variant="primary" @click="view.tab = 'plan'">Draw a network</UiButton>
        <UiButton @click="view.openImport()">Import sites</UiButton>
      </template>
    </EmptyState>
    <EmptyState
      v-else-if="shown.solver.error"
      :icon="CircleAlert"
      title="This snapshot could not be solved"
      role="alert"
    >
      {{ shown.solver.error }}
      <template #actions>
        <UiButton variant="primary" @click="view.tab = 'plan'">Open Plan</UiButton>
        <UiButton @click="shown.solver.retry()">Try again</UiButton>
      </template>
    </EmptyState>
    <EmptyState v-else-if="result && !shown.solver.stale" :icon="Users" title="This network has no users yet">
      Place some, draw a demand area, or give each cell random users.
      <template #actions
        ><UiButton variant="primary" @click="view.tab = 'plan'">Add users</UiButton></template
      >
    </EmptyState>
    <EmptyState v-else busy title="Solving…" />
  </div>
  <InspectorPanel>
    <template v-if="inspecting">
      <UiButton variant="ghost" small :icon="ArrowLeft" class="back" @click="selection.clear()"
        >Overview</UiButton
      >
      <ResultInspector
        :request="request"
        :result="result"
        :scheme="shown.scheme"
        :class="{ stale: shown.solver.stale }"
      />
    </template>
    <DropOverview v-else :result="result" />
  </InspectorPanel>
</template>

<style scoped>
.compare {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.page {
  position: relative;
  flex: 1;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: hidden auto;
  scrollbar-gutter: stable;
}
.back {
  margin: var(--space-2) 0 0 var(--space-1);
  color: var(--text-muted);
}
.cards {
  align-items: start;
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(520px, 40%)), 1fr));
  gap: var(--space-3);
}
</style>
