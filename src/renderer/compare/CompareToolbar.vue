<script setup lang="ts">
import { BookmarkPlus, ShieldCheck } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { computed } from 'vue';
import ExportMenu from '../export/ExportMenu.vue';
import SnapshotStepper from '../plan/answers/SnapshotStepper.vue';
import { LARGEST_DRAW, useLive } from '../stores/live';
import { useReplay } from '../stores/replay';
import { useRuns } from '../stores/runs';
import { useSelection } from '../stores/selection';
import { useView } from '../stores/view';
import { attempt, isTyping, NumberField, toast, UiButton, UiTerm, UiTooltip } from '../ui';
import { useShownDrop } from './shown';
import { HELP } from './terms';
import { useVerification } from './verification';

const live = useLive();
const replay = useReplay();
const shown = useShownDrop();
const selection = useSelection();
const verification = useVerification();
const view = useView();

const ready = computed(() => Boolean(shown.solver.result?.users.length));

async function keep(): Promise<void> {
  const spec = shown.wholeRequest;
  if (!spec) return;
  await useRuns().start({ kind: 'drop', spec }, `${spec.scenario.name.slice(0, 150)}, snapshot ${spec.drop}`);
  toast(`Snapshot ${spec.drop} is kept in History.`, {
    tone: 'success',
    action: { label: 'Show', run: () => (view.tab = 'history') },
  });
}

useEventListener('keydown', (event) => {
  if (event.key === 'Escape' && !isTyping(event)) selection.clear();
});
</script>

<template>
  <div class="row wrap toolbar">
    <p v-if="replay.shown" class="num">
      <UiTerm :help="HELP.drop">Snapshot</UiTerm> {{ replay.shown.request.drop }}, seed
      {{ replay.shown.request.seed }}
    </p>
    <template v-else>
      <UiTerm :help="HELP.drop">Snapshot</UiTerm>
      <SnapshotStepper>
        <NumberField
          v-model="live.drop"
          class="number"
          label="Snapshot number"
          hide-label
          integer
          :min="0"
          :max="LARGEST_DRAW"
        />
      </SnapshotStepper>
      <span class="seed"><UiTerm :help="HELP.seed">Seed</UiTerm></span>
      <NumberField
        v-model="live.seed"
        class="number"
        label="Seed"
        hide-label
        integer
        :min="0"
        :max="LARGEST_DRAW"
      />
    </template>
    <span class="spacer" />
    <UiTooltip text="Solve again with the independent reference engine, and audit every user’s rate">
      <UiButton
        :icon="ShieldCheck"
        :disabled="!ready"
        :busy="verification.running"
        @click="verification.start()"
        >Verify</UiButton
      >
    </UiTooltip>
    <UiButton :icon="BookmarkPlus" :disabled="!ready" @click="attempt(keep)">Keep in History</UiButton>
    <ExportMenu
      v-if="shown.wholeRequest"
      :disabled="!ready"
      kind="drop"
      :schemes="shown.compared"
      :shown="shown.inView"
      :source="{ kind: 'drop', request: shown.wholeRequest }"
    />
  </div>
</template>

<style scoped>
.toolbar {
  z-index: 3;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.seed {
  margin-left: var(--space-2);
}
.number {
  width: 60px;
}
.number :deep([role='alert']) {
  position: absolute;
  top: 32px;
  width: max-content;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
  background: var(--danger-soft);
}
</style>
