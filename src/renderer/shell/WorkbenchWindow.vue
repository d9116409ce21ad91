<script setup lang="ts">
import type { Result } from '@core/api';
import { useTitle } from '@vueuse/core';
import { TabsContent, TabsRoot } from 'reka-ui';
import CompareTab from '../compare/CompareTab.vue';
import HistoryTab from '../history/HistoryTab.vue';
import ImportDialog from '../import/ImportDialog.vue';
import DetailsDialog from '../library/DetailsDialog.vue';
import LibraryPanel from './LibraryPanel.vue';
import SaveProblem from '../library/SaveProblem.vue';
import PartOffer from '../plan/answers/PartOffer.vue';
import PlanInspector from '../plan/PlanInspector.vue';
import PlanTab from '../plan/PlanTab.vue';
import { usePlan } from '../plan/store';
import { useDocument } from '../stores/document';
import { useSchemes } from '../stores/schemes';
import { useView } from '../stores/view';
import StudyTab from '../kinds/StudyTab.vue';
import { UiBanner } from '../ui';
import DropZone from './DropZone.vue';
import InspectorPanel from '../plan/InspectorPanel.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';
import StatusBar from './StatusBar.vue';
import TopBar from './TopBar.vue';
import WelcomeDialog from './WelcomeDialog.vue';

defineProps<{ info: Result<'app.info'> }>();
const view = useView();
const document = useDocument();
const plan = usePlan();
const schemes = useSchemes();
const closeDialog = () => (view.dialog = null);

useTitle(() => `${document.scenario.name} – Beamplan`);
</script>

<template>
  <div class="window">
    <LibraryPanel v-if="view.library === 'shown'" />
    <TabsRoot v-model="view.tab" class="work">
      <TopBar :temporary="info.problem !== null" />
      <main>
        <div class="notices">
          <UiBanner v-if="info.problem" tone="danger">{{ info.problem }}</UiBanner>
          <UiBanner v-if="view.tab === 'compare' && schemes.beyondBeams">
            {{ schemes.beyondBeams }}
            <template #actions><PartOffer /></template>
          </UiBanner>
          <SaveProblem v-for="draft in document.drafts" :key="draft.id" :draft="draft" />
        </div>
        <TabsContent value="plan" class="screen">
          <div class="fill"><PlanTab /></div>
          <InspectorPanel v-show="!plan.tablesHideInspector"><PlanInspector /></InspectorPanel>
        </TabsContent>
        <TabsContent value="compare" class="screen"><CompareTab /></TabsContent>
        <TabsContent value="study" class="screen"
          ><div class="fill"><StudyTab /></div
        ></TabsContent>
        <TabsContent value="history" class="screen"
          ><div class="fill"><HistoryTab /></div
        ></TabsContent>
      </main>
    </TabsRoot>
    <StatusBar :info="info" />
  </div>
  <WelcomeDialog v-if="view.dialog === 'welcome'" open @update:open="closeDialog" />
  <ImportDialog v-if="view.dialog === 'import'" open :files="view.importFiles" @update:open="closeDialog" />
  <DetailsDialog v-if="view.dialog === 'details'" :key="document.id ?? ''" open @update:open="closeDialog" />
  <ShortcutsDialog v-if="view.dialog === 'shortcuts'" open @update:open="closeDialog" />
  <DropZone />
</template>

<style scoped>
.window {
  display: grid;
  grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
}
.work,
main {
  display: flex;
  flex: 1;
  flex-direction: column;
  grid-column: 2;
  min-height: 0;
}
.notices > * {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
.screen {
  flex: 1;
  min-height: 0;
  outline-offset: -2px;
}
.screen:not([hidden]) {
  display: flex;
}
.fill {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
}
</style>
