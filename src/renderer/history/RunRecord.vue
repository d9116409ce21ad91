<script setup lang="ts">
/** A run as History keeps it: its name and notes, how it was made, and its results. */
import type { Run, RunEntry } from '@core/api/runs';
import { ArchiveRestore, RotateCw, Trash2 } from '@lucide/vue';
import { computed, reactive } from 'vue';
import { call } from '../bridge';
import { useRuns } from '../stores/runs';
import RunView from '../kinds/RunView.vue';
import { keepsChannels } from '../runs/useRun';
import { attempt, TextField, UiButton, UiCard } from '../ui';
import { deleteRun, restoreScenario, runAgain } from './actions';
import { formatMoment, runFacts } from './facts';
import ScenarioSnapshot from './ScenarioSnapshot.vue';

const { entry } = defineProps<{ entry: RunEntry }>();

/** Typed but not yet stored. It stays in its field if the save fails. */
const pending = reactive<Partial<Pick<RunEntry, 'name' | 'notes'>>>({});

function annotation(key: 'name' | 'notes') {
  async function save(text: string): Promise<void> {
    pending[key] = text;
    const name = pending.name?.trim() || entry.name;
    await call('runs.annotate', { id: entry.id, name, notes: pending.notes ?? entry.notes });
    await useRuns().list();
    if (pending[key] === text) pending[key] = undefined;
  }
  return computed({ get: () => pending[key] ?? entry[key], set: (text) => void attempt(() => save(text)) });
}

const name = annotation('name');
const notes = annotation('notes');
const factsOf = (run: Run) => [['Started', formatMoment(run.createdAt)], ...runFacts(run).slice(1)];
</script>

<template>
  <RunView v-slot="{ run }" :entry="entry">
    <UiCard title="Record">
      <template #actions>
        <template v-if="run">
          <ScenarioSnapshot :run="run" />
          <UiButton small :icon="ArchiveRestore" @click="attempt(() => restoreScenario(run))"
            >Restore scenario</UiButton
          >
          <UiButton
            v-if="keepsChannels(run)"
            small
            :icon="RotateCw"
            @click="attempt(() => runAgain(run, entry.name))"
            >Run again</UiButton
          >
        </template>
        <UiButton small :icon="Trash2" @click="attempt(() => deleteRun(entry))">Delete</UiButton>
      </template>
      <div class="record">
        <div class="stack words">
          <TextField v-model="name" label="Name" lazy :maxlength="200" />
          <TextField
            v-model="notes"
            label="Notes"
            lazy
            multiline
            :rows="2"
            :maxlength="10_000"
            placeholder="What this run was for"
          />
        </div>
        <dl v-if="run" class="facts small">
          <template v-for="[label, value] in factsOf(run)" :key="label"
            ><dt>{{ label }}</dt>
            <dd>{{ value }}</dd></template
          >
        </dl>
      </div>
    </UiCard>
  </RunView>
</template>

<style scoped>
.record {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  gap: var(--space-5);
  align-items: start;
}
.words {
  gap: var(--space-2);
}
.facts {
  row-gap: 2px;
}
.facts dd {
  max-height: 9.8em;
  overflow-y: auto;
  text-align: left;
}
</style>
