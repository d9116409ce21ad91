<script setup lang="ts">
import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { FilePlus } from '@lucide/vue';
import { useLibrary } from '../stores/library';
import { UiMenu, type MenuItem } from '../ui';
import { COMMANDS } from './commands';

const ITEMS: MenuItem[] = [
  { label: 'Blank scenario', icon: FilePlus, run: COMMANDS.new },
  'separator',
  { heading: 'From an example' },
  ...Object.entries(EXAMPLES).map(([name, { title, summary }]) => ({
    label: title,
    detail: summary,
    run: () => useLibrary().create(loadExample(name)),
  })),
];
</script>

<template>
  <UiMenu :items="ITEMS" align="start"><slot /></UiMenu>
</template>
