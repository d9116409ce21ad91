<script setup lang="ts">
/** The three ways in, on the first start. The paper's network is already open behind it. */
import { loadExample, type ExampleName } from '@core/scenario/examples';
import { BookOpen, FileSpreadsheet, RadioTower } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { takeDroppedFiles } from '../library/actions';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import { attempt, UiButton, UiDialog } from '../ui';

const open = defineModel<boolean>('open', { required: true });
const view = useView();

useEventListener('drop', ({ dataTransfer }) => {
  if (!dataTransfer?.files.length) return;
  open.value = false;
  void takeDroppedFiles([...dataTransfer.files]);
});

async function plan(example: ExampleName): Promise<void> {
  await attempt(() => useLibrary().create(loadExample(example)));
  if (example === 'valley') view.remember('coverage', 'rsrpDbm');
  view.tab = 'plan';
  open.value = false;
}
</script>

<template>
  <UiDialog
    v-model:open="open"
    title="Welcome to Beamplan"
    description="Choose where to start. The others stay under New and Import."
    :width="820"
  >
    <div class="ways">
      <section aria-label="Plan a network">
        <RadioTower :size="26" aria-hidden="true" />
        <h3>Plan a network</h3>
        <p class="muted">
          Is it covered, how full is it, and what should change? Try a made-up operator’s town, or a valley.
        </p>
        <div class="row">
          <UiButton variant="primary" @click="plan('three-carriers')">Three carriers</UiButton>
          <UiButton @click="plan('valley')">The valley</UiButton>
        </div>
      </section>
      <section aria-label="Import my sites">
        <FileSpreadsheet :size="26" aria-hidden="true" />
        <h3>Import my sites</h3>
        <p class="muted">
          Drop a spreadsheet of sites here, with subscribers and terrain if you have them. Nothing leaves this
          computer.
        </p>
        <div class="row"><UiButton @click="view.openImport()">Import my sites</UiButton></div>
      </section>
      <section aria-label="Explore the paper">
        <BookOpen :size="26" aria-hidden="true" />
        <h3>Explore the paper</h3>
        <p class="muted">Compare beamforming and NOMA schemes on the seven cells of Fu et al.</p>
        <div class="row"><UiButton @click="open = false">Explore the paper</UiButton></div>
      </section>
    </div>
  </UiDialog>
</template>

<style scoped>
.ways {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-3);
}
section {
  display: grid;
  grid-template-rows: auto auto 1fr auto;
  gap: var(--space-2);
  padding: var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
}
section > svg {
  color: var(--accent-text);
}
h3 {
  font-size: var(--text-lg);
}
.row {
  margin-top: var(--space-2);
}
</style>
