<script setup lang="ts">
import type { ScenarioEntry } from '@core/api/library';
import { formatCount } from '@core/text/units';
import { Copy, Download, Ellipsis, Pencil, Trash2 } from '@lucide/vue';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import { attempt, IconButton, UiMenu, type MenuItem } from '../ui';
import { saveScenarioFile } from './actions';

const { entry } = defineProps<{ entry: ScenarioEntry; current: boolean }>();
const library = useLibrary();
const view = useView();

async function rename(): Promise<void> {
  await library.open(entry.id);
  view.dialog = 'details';
}

const items: MenuItem[] = [
  { label: 'Rename or describe…', icon: Pencil, run: rename },
  { label: 'Duplicate', icon: Copy, run: () => library.duplicate(entry.id) },
  { label: 'Save as a file…', icon: Download, run: () => saveScenarioFile(entry.id) },
  'separator',
  { label: 'Delete', icon: Trash2, danger: true, run: () => library.remove(entry.id) },
];
</script>

<template>
  <li class="item" :class="{ current }">
    <button
      type="button"
      class="open"
      :aria-current="current"
      :title="`${entry.name}\nChanged ${new Date(entry.updatedAt).toLocaleString('en-GB')}`"
      @click="attempt(() => library.open(entry.id))"
      @dblclick="attempt(rename)"
    >
      <span class="truncate name">{{ entry.name || 'Untitled' }}</span>
      <span class="truncate muted small"
        >{{ formatCount(entry.sites, 'site') }} · {{ formatCount(entry.users, 'user') }}</span
      >
    </button>
    <UiMenu :items="items" align="start" class="more">
      <IconButton :icon="Ellipsis" :label="`Actions for ${entry.name}`" />
    </UiMenu>
  </li>
</template>

<style scoped>
.item {
  display: flex;
  align-items: center;
  margin-bottom: 1px;
  padding-right: 2px;
  border-radius: var(--radius);
}
.item:hover {
  background: var(--surface-sunken);
}
.item.current {
  background: var(--accent-soft);
}
.open {
  display: grid;
  flex: 1;
  min-width: 0;
  padding: 6px 0 6px var(--space-2);
  border: 0;
  border-radius: inherit;
  background: none;
  outline-offset: -2px;
  text-align: left;
  cursor: pointer;
}
.name {
  font-weight: 500;
}
.item:not(.current, :hover, :focus-within, :has([aria-expanded='true'])) .more {
  opacity: 0;
}
</style>
