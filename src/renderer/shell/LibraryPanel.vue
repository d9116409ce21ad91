<script setup lang="ts">
import { Archive, ArchiveRestore, Ellipsis, FolderOpen, Import, Plus, Search } from '@lucide/vue';
import { computed, ref } from 'vue';
import { COMMANDS } from './commands';
import logo from './logo.svg';
import NewMenu from './NewMenu.vue';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { IconButton, keyLabel, TextField, UiButton, UiMenu, type MenuItem } from '../ui';
import LibraryItem from '../library/LibraryItem.vue';

const library = useLibrary();
const document = useDocument();
const query = ref('');

const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

const found = computed(() => {
  const words = folded(query.value).split(/\s+/);
  return library.entries.filter(({ name }) => words.every((word) => folded(name).includes(word)));
});

const libraryItems: MenuItem[] = [
  { label: 'Open a scenario file…', icon: FolderOpen, shortcut: keyLabel('Ctrl+O'), run: COMMANDS.open },
  'separator',
  { label: 'Back up the library…', icon: Archive, run: COMMANDS.backup },
  { label: 'Restore from a backup…', icon: ArchiveRestore, run: COMMANDS.restore },
];
</script>

<template>
  <nav class="library" aria-label="Scenario library">
    <div class="row brand">
      <img :src="logo" alt="" width="20" height="20" />
      <strong class="spacer">Beamplan</strong>
      <UiMenu :items="libraryItems" align="start"
        ><IconButton :icon="Ellipsis" label="Library actions"
      /></UiMenu>
    </div>
    <div class="form-grid tools">
      <NewMenu><UiButton class="wide" :icon="Plus">New</UiButton></NewMenu>
      <UiButton :icon="Import" @click="COMMANDS.import">Import</UiButton>
      <TextField
        v-model="query"
        class="search"
        label="Search scenarios"
        hide-label
        placeholder="Search scenarios"
        :icon="Search"
      />
    </div>
    <ul v-if="found.length > 0" class="plain-list entries">
      <LibraryItem
        v-for="entry in found"
        :key="entry.id"
        :entry="entry"
        :current="entry.id === document.id"
      />
    </ul>
    <p v-else class="muted entries none">No scenario matches “{{ query }}”.</p>
    <p class="muted small hint">Drop a scenario file or a table of sites anywhere in the window.</p>
  </nav>
</template>

<style scoped>
.library {
  display: flex;
  flex-direction: column;
  width: 224px;
  min-height: 0;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.brand {
  flex: none;
  height: 44px;
  padding: 0 var(--space-2) 0 var(--space-3);
  font-size: 14px;
}
.tools {
  gap: var(--space-2);
  padding: var(--space-1) var(--space-3) var(--space-2);
}
.tools :deep(.wide) {
  flex: 1;
}
.search {
  grid-column: 1 / -1;
}
.entries {
  flex: 1;
  padding: var(--space-1) 6px;
  overflow: auto;
}
.none,
.hint {
  padding: var(--space-3);
  overflow-wrap: anywhere;
}
@media (min-width: 1600px) {
  .library {
    width: 260px;
  }
}
</style>
