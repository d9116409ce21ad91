<script setup lang="ts">
import { MOST_OVERLAID, runLetter } from '@core/presentation/charts/study-frame';
import { FolderOpen, Search } from '@lucide/vue';
import { ref } from 'vue';
import { KIND_VIEWS, viewOf } from '../kinds';
import { progressText, STATUSES } from '../runs/status';
import { attempt, CheckField, IconButton, SelectField, TextField, UiButton, UiTag, type Option } from '../ui';
import { openResultFile } from './actions';
import { formatMoment } from './facts';
import { useHistory, type Filter } from '../runs/history-tab';

const PAGE = 100;
const FILTERS: Option<Filter>[] = [
  { value: 'all', label: 'All runs' },
  ...Object.entries(KIND_VIEWS).map(([kind, { plural }]) => ({ value: kind as Filter, label: plural })),
  { value: 'unfinished', label: 'Unfinished runs' },
];

const history = useHistory();
const limit = ref(PAGE);
</script>

<template>
  <div class="tools">
    <TextField
      v-model="history.query"
      class="query"
      label="Search runs"
      hide-label
      placeholder="Search names and notes"
      :icon="Search"
    />
    <SelectField v-model="history.filter" label="Kind of run" hide-label :options="FILTERS" />
    <IconButton
      :icon="FolderOpen"
      label="Open a result file from the command line"
      @click="attempt(openResultFile)"
    />
  </div>
  <ul class="plain-list spacer runs">
    <li
      v-for="entry in history.listed.slice(0, limit)"
      :key="entry.id"
      class="item"
      :class="{ shown: entry.id === history.shown?.id }"
    >
      <div class="tick">
        <CheckField
          :label="`Overlay ${entry.name}`"
          hide-label
          help="Overlay with other runs"
          :model-value="history.ticked.includes(entry.id)"
          :disabled="history.ticked.length >= MOST_OVERLAID && !history.ticked.includes(entry.id)"
          @update:model-value="history.tick(entry.id, $event)"
        />
        <strong v-if="history.ticked.includes(entry.id)" class="small">{{
          runLetter(history.ticked.indexOf(entry.id))
        }}</strong>
      </div>
      <button
        type="button"
        class="open"
        :aria-current="entry.id === history.shown?.id"
        @click="history.show(entry.id)"
      >
        <strong class="truncate" :title="entry.name">{{ entry.name }}</strong>
        <span class="muted small truncate">{{ entry.scenarioName }}</span>
        <span class="muted small truncate"
          >{{ viewOf(entry).label }} · {{ formatMoment(entry.createdAt) }}</span
        >
        <span v-if="entry.status !== 'done'" class="row muted small">
          <UiTag :tone="STATUSES[entry.status].tone">{{ STATUSES[entry.status].label }}</UiTag>
          {{ progressText(entry) }}
        </span>
      </button>
    </li>
    <li v-if="history.listed.length > limit" class="more">
      <UiButton small @click="limit += PAGE">Show older runs</UiButton>
    </li>
  </ul>
  <div class="row small foot">
    <span class="spacer muted">{{
      history.ticked.length < 2
        ? `Tick 2 to ${MOST_OVERLAID} runs to overlay them.`
        : `${history.ticked.length} runs ticked`
    }}</span>
    <UiButton v-if="history.ticked.length > 1 && !history.overlaying" small @click="history.comparing = true"
      >Overlay</UiButton
    >
    <UiButton v-if="history.ticked.length > 1" small variant="ghost" @click="history.clearTicks"
      >Clear</UiButton
    >
  </div>
</template>

<style scoped>
.tools {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: var(--space-2);
  padding: var(--space-3);
  border-bottom: 1px solid var(--border);
}
.query {
  grid-column: 1 / -1;
}
.runs {
  min-height: 0;
  padding: var(--space-1);
  overflow: auto;
}
.item {
  display: grid;
  grid-template-columns: 30px minmax(0, 1fr);
  border-radius: var(--radius);
}
.item:hover {
  background: var(--surface-hover);
}
.item.shown {
  background: var(--accent-soft);
}
.tick {
  display: grid;
  place-content: start center;
  justify-items: center;
  padding: 3px 0 0 2px;
  color: var(--accent-text);
}
.open {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  padding: 6px var(--space-2) 6px 2px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  cursor: pointer;
}
.open strong {
  font-weight: 500;
}
.more {
  padding: var(--space-2);
  text-align: center;
}
.foot {
  min-height: 40px;
  padding: 0 var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
