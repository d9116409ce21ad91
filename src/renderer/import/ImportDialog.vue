<script setup lang="ts">
/** From a planner's files to a new scenario, or to one undo step in the open one. */
import type { ImportOptions } from '@core/formats/import/types';
import { listWords } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import { Plus, X } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import GroundBanner from './ground/GroundBanner.vue';
import { holdGround } from './ground/read';
import { useImportGround, useSortedFiles } from './ground/useImportGround';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import {
  attempt,
  EmptyState,
  ProgressBar,
  SegmentedControl,
  TextField,
  toast,
  UiBanner,
  UiButton,
  UiDialog,
} from '../ui';
import FileChooser from './FileChooser.vue';
import PreviewPanel from './PreviewPanel.vue';
import QuestionBanner from './QuestionBanner.vue';
import TablePanel from './TablePanel.vue';
import { useImportReport } from './useImportReport';
import { useMappings } from './useMappings';

const props = defineProps<{ files?: File[] }>();
const open = defineModel<boolean>('open', { required: true });

const DESTINATIONS = [
  { value: 'new', label: 'New scenario' },
  { value: 'open', label: 'Add to the open one' },
] as const;

const document = useDocument();
const input = useTemplateRef('input');
const chosen = shallowRef<File[]>([...(props.files ?? [])]);
const options = shallowRef<ImportOptions>({});
const destination = ref<'new' | 'open'>('new');
const typedName = ref<string | null>(null);
const shownTable = ref(0);
const saving = ref(false);
let pastes = 0;

const base = computed(() => (destination.value === 'open' ? document.scenario : undefined));
const { remembered, remember } = useMappings();
const { rasters, others } = useSortedFiles(chosen);
const { report, busy, progress, failure } = useImportReport(
  computed(() => ({ files: others.value, options: { ...options.value, remembered }, base: base.value })),
);
const ground = useImportGround(
  () => (others.value.length > 0 ? report.value?.scenario : base.value),
  rasters,
  () => options.value.crs,
);
const imported = computed(() => (rasters.value.length > 0 ? ground.report : report).value?.scenario);
const question = computed(() => report.value?.question);
const name = computed({
  get: () => typedName.value ?? report.value?.scenario?.name ?? '',
  set: (text) => (typedName.value = text),
});
const summary = computed(() => {
  const counts = Object.entries(report.value?.added ?? {}).filter(([, count]) => count > 0);
  const things = counts.map(([plural, count]) => formatCount(count, plural.slice(0, -1)));
  return listWords([...things, ...(report.value?.boundary ? ['a boundary'] : [])], 'and');
});

watch(question, (asked) => (shownTable.value = asked?.table ?? shownTable.value));

function add(files: Iterable<File>): void {
  chosen.value = [...chosen.value, ...files];
  if (input.value) input.value.value = '';
}

function remove(file: File): void {
  // Column choices and filters belong to the tables, whose places now change.
  const { crs, defaults } = options.value;
  options.value = chosen.value.length === 1 ? {} : { crs, defaults };
  chosen.value = chosen.value.filter((other) => other !== file);
  shownTable.value = 0;
}

useEventListener('drop', (event) => open.value && add(event.dataTransfer?.files ?? []));
useEventListener('paste', (event) => {
  if (!open.value || (event.target as Element).closest('input:not([type=checkbox])')) return;
  const text = event.clipboardData?.getData('text/plain');
  add(
    text
      ? [new File([text], ++pastes > 1 ? `Pasted cells ${pastes}` : 'Pasted cells')]
      : (event.clipboardData?.files ?? []),
  );
});

async function finish(): Promise<void> {
  const scenario = imported.value;
  if (!scenario) return;
  if (ground.report.value) holdGround(ground.report.value);
  const message = summary.value ? `Imported ${summary.value}.` : 'Imported the files.';
  saving.value = true;
  await attempt(async () => {
    if (base.value) document.edit('Import', () => scenario);
    else await useLibrary().create({ ...scenario, name: name.value.trim() || scenario.name });
    if (!base.value && scenario.ground?.terrain) useView().remember('coverage', 'rsrpDbm');
    if (report.value) remember(report.value);
    useView().tab = 'plan';
    open.value = false;
    toast(message, { tone: 'success' });
  });
  saving.value = false;
}
</script>

<template>
  <UiDialog v-model:open="open" title="Import a network" :width="chosen.length > 0 ? 1560 : 760">
    <input ref="input" type="file" multiple hidden @change="add(input?.files ?? [])" />
    <FileChooser v-if="chosen.length === 0" @choose="input?.click()" />
    <div v-else class="stack work">
      <ul class="row wrap plain-list" aria-label="Files">
        <li v-for="(file, index) in chosen" :key="index" class="row small file">
          <span class="truncate" :title="file.name">{{ file.name }}</span>
          <UiButton
            variant="ghost"
            small
            :icon="X"
            :aria-label="`Remove ${file.name}`"
            @click="remove(file)"
          />
        </li>
        <li>
          <UiButton small :icon="Plus" @click="input?.click()"
            >Add subscribers, a boundary, patterns, terrain or a map</UiButton
          >
        </li>
      </ul>
      <UiBanner v-if="failure" tone="danger">The files could not be read: {{ failure }}</UiBanner>
      <QuestionBanner v-else-if="question" v-model:options="options" :question="question">
        <UiButton v-if="question.topic === 'base'" small @click="destination = 'open'"
          >Add to the open scenario</UiButton
        >
      </QuestionBanner>
      <GroundBanner :ground="ground">
        <UiBanner v-if="rasters.length > 0 && others.length === 0">
          This is the ground or its map. Add the sites that stand on it, or put it under the open scenario.
          <template #actions>
            <UiButton small @click="destination = 'open'">Add to the open scenario</UiButton>
          </template>
        </UiBanner>
      </GroundBanner>
      <div
        v-if="report && (report.tables.length > 0 || report.scenario)"
        class="panels"
        :class="{ stale: busy }"
      >
        <TablePanel
          v-if="report.tables.length > 0"
          v-model:options="options"
          v-model:shown="shownTable"
          :report="report"
        />
        <PreviewPanel v-model:options="options" :report="report" :base="base" />
      </div>
      <EmptyState v-else-if="busy" class="spacer" title="Reading…" busy />
    </div>
    <template v-if="chosen.length > 0" #footer>
      <SegmentedControl v-model="destination" label="Import into" :options="DESTINATIONS" />
      <TextField
        v-if="!base"
        v-model="name"
        class="name"
        label="Scenario name"
        placeholder="Scenario name"
        hide-label
        :maxlength="480"
      />
      <span v-else class="muted truncate name">{{ base.name }}</span>
      <span class="spacer" />
      <ProgressBar v-if="busy" class="name" :value="progress" label="Reading the files" />
      <strong v-else-if="report?.scenario" role="status" aria-label="To import">{{ summary }}</strong>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton variant="primary" :disabled="busy || !imported" :busy="saving" @click="finish"
        >Import</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
.work {
  height: min(800px, 100vh - 176px);
}
.file {
  max-width: 260px;
  gap: 0;
  padding-left: var(--space-2);
  border-radius: var(--radius);
  background: var(--surface-hover);
}
.panels {
  display: flex;
  flex: 1;
  gap: var(--space-4);
  min-height: 0;
}
.panels > :first-child {
  flex: 1;
  min-width: 0;
}
.panels > :last-child:not(:first-child) {
  width: 36%;
}
.name {
  width: 220px;
}
</style>
