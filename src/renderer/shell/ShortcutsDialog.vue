<script setup lang="ts">
import { bridge } from '../bridge';
import { PLAN_SHORTCUTS } from '../plan/shortcuts';
import { keyLabel, UiDialog } from '../ui';

const open = defineModel<boolean>('open', { required: true });

const GROUPS = {
  Everywhere: [
    { keys: 'Alt+1…4', label: 'Plan, Compare, Study, History' },
    { keys: 'Ctrl+Z', label: 'Undo' },
    { keys: 'Ctrl+Shift+Z', label: 'Redo' },
    // A browser keeps Ctrl+N for itself.
    ...(bridge.host === 'desktop' ? [{ keys: 'Ctrl+N', label: 'New scenario' }] : []),
    { keys: 'Ctrl+O', label: 'Open a scenario file' },
    { keys: 'Ctrl+S', label: 'Save the scenario as a file' },
    { keys: 'Ctrl+I', label: 'Import sites and users' },
    { keys: 'Ctrl+B', label: 'Show or hide the library' },
    { keys: '?', label: 'These shortcuts' },
  ],
  'Plan and Compare': [
    { keys: ']', label: 'Next snapshot' },
    { keys: '[', label: 'Previous snapshot' },
    { keys: 'Escape', label: 'Clear the selection' },
  ],
  Plan: PLAN_SHORTCUTS,
};
</script>

<template>
  <UiDialog v-model:open="open" title="Keyboard shortcuts" :width="920">
    <div class="groups" tabindex="0" role="group" aria-label="Shortcuts">
      <template v-for="(shortcuts, group) in GROUPS" :key="group">
        <h3 class="section-title">{{ group }}</h3>
        <dl>
          <div v-for="{ keys, label } in shortcuts" :key="keys" class="row shortcut">
            <dt class="spacer">{{ label }}</dt>
            <dd>
              <kbd>{{ keyLabel(keys) }}</kbd>
            </dd>
          </div>
        </dl>
      </template>
    </div>
  </UiDialog>
</template>

<style scoped>
.groups {
  columns: 3 240px;
  column-gap: 32px;
  outline: 0;
}
h3 {
  padding-bottom: var(--space-1);
  break-after: avoid;
}
dl {
  margin-bottom: var(--space-4);
}
.shortcut {
  padding: var(--space-1) 0;
  border-top: 1px solid var(--border);
  break-inside: avoid;
}
</style>
