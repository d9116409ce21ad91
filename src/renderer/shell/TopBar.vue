<script setup lang="ts">
import { Import, Plus, Keyboard, Monitor, Moon, PanelLeft, PanelRight, Redo2, Sun, Undo2 } from '@lucide/vue';
import { TabsList, TabsTrigger } from 'reka-ui';
import { computed } from 'vue';
import { usePlan } from '../plan/store';
import { useDocument } from '../stores/document';
import { TABS, useView } from '../stores/view';
import { IconButton, keyLabel, UiMenu, UiTooltip } from '../ui';
import { COMMANDS, togglePanel } from './commands';
import NewMenu from './NewMenu.vue';
import SaveState from './SaveState.vue';
import { TAB_LOOKS } from '../stores/tabs';

defineProps<{ temporary: boolean }>();
const view = useView();
const document = useDocument();
const plan = usePlan();

const THEMES = [
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
  { theme: 'system', label: 'As the system', icon: Monitor },
] as const;

const themeItems = computed(() =>
  THEMES.map(({ theme, ...item }) => ({
    ...item,
    checked: view.theme === theme,
    run: () => (view.theme = theme),
  })),
);

function toggleInspector(): void {
  if (!plan.tablesHideInspector) return togglePanel('inspector');
  plan.table = null;
  view.inspector = 'shown';
}

const name = computed(() => document.scenario.name || 'Untitled');
const withStep = (verb: string, step: string | null): string => (step ? `${verb}: ${step}` : verb);
</script>

<template>
  <header class="bar">
    <div class="row side">
      <IconButton
        :icon="PanelLeft"
        :label="view.library === 'shown' ? 'Hide the library' : 'Show the library'"
        :shortcut="keyLabel('Ctrl+B')"
        @click="togglePanel('library')"
      />
      <template v-if="view.library === 'hidden'">
        <NewMenu><IconButton :icon="Plus" label="New" /></NewMenu>
        <IconButton :icon="Import" label="Import" :shortcut="keyLabel('Ctrl+I')" @click="COMMANDS.import" />
      </template>
      <h1>
        <UiTooltip text="Rename or describe this scenario">
          <button type="button" class="truncate name" @click="view.dialog = 'details'">{{ name }}</button>
        </UiTooltip>
      </h1>
      <SaveState :temporary="temporary" />
    </div>
    <TabsList class="tabs" aria-label="Screens">
      <TabsTrigger v-for="tab in TABS" :key="tab" :value="tab" class="row tab">
        <component :is="TAB_LOOKS[tab].icon" :size="15" />{{ TAB_LOOKS[tab].label }}
      </TabsTrigger>
    </TabsList>
    <div class="row side end">
      <IconButton
        :icon="Undo2"
        :label="withStep('Undo', document.undoLabel)"
        :shortcut="keyLabel('Ctrl+Z')"
        :disabled="!document.undoLabel"
        @click="document.undo()"
      />
      <IconButton
        :icon="Redo2"
        :label="withStep('Redo', document.redoLabel)"
        :shortcut="keyLabel('Ctrl+Shift+Z')"
        :disabled="!document.redoLabel"
        @click="document.redo()"
      />
      <span class="divider" />
      <UiMenu :items="themeItems"><IconButton :icon="view.dark ? Moon : Sun" label="Theme" /></UiMenu>
      <IconButton :icon="Keyboard" label="Keyboard shortcuts" shortcut="?" @click="COMMANDS.shortcuts" />
      <IconButton
        :icon="PanelRight"
        :label="
          view.inspector === 'shown' && !plan.tablesHideInspector
            ? 'Hide the inspector'
            : 'Show the inspector'
        "
        :disabled="view.tab !== 'plan' && view.tab !== 'compare'"
        @click="toggleInspector"
      />
    </div>
  </header>
</template>

<style scoped>
.bar {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
  gap: var(--space-4);
  height: 44px;
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.side {
  gap: 2px;
  min-width: 0;
}
.end {
  justify-content: flex-end;
}
h1 {
  display: flex;
  min-width: 0;
}
.name {
  height: var(--control-height);
  padding: 0 6px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  cursor: pointer;
}
.name:hover {
  background: var(--surface-hover);
}
.divider {
  height: 16px;
  margin: 0 var(--space-1);
  border-left: 1px solid var(--border);
}
.tabs {
  display: flex;
}
.tab {
  gap: 6px;
  margin-bottom: -1px;
  padding: 0 var(--space-3);
  border: 0;
  border-block: 2px solid transparent;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  outline-offset: -4px;
  cursor: pointer;
}
.tab:focus-visible {
  border-radius: var(--radius-lg);
}
.tab:hover {
  color: var(--text);
}
.tab[data-state='active'] {
  border-bottom-color: var(--accent-text);
  color: var(--text);
}
</style>
