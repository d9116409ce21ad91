<script setup lang="ts">
/** Finds a site, cell, user or place, and goes there. */
import { formatCount } from '@core/text/units';
import { Search } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { computed, ref, useId, watch } from 'vue';
import { IconButton, isTyping, UiPopover } from '../../ui';
import { usePlan } from '../store';
import { search, type Match } from './search';
import { usePlace } from './usePlace';

const emit = defineEmits<{ found: [] }>();

const MOST_SHOWN = 8;
/** The map comes no closer than this many of the usual gaps between sites across. */
const SITES_ACROSS = 5;

const [plan, place, id] = [usePlan(), usePlace(), useId()];
const open = ref(false);
const query = ref('');
const active = ref(0);
const matches = computed(() => (open.value ? search(query.value, plan.scene, place.plane) : []));
const shown = computed(() => matches.value.slice(0, MOST_SHOWN));
const status = computed(() => {
  const more = matches.value.length - shown.value.length;
  if (more > 0) return `And ${formatCount(more)} more. Keep typing.`;
  if (shown.value.length > 0) return '';
  const example = place.plane ? '43.77, 11.25 or 43°46′N 11°15′E' : 'x and y in metres: 250, -400';
  return `${query.value.trim() ? 'Nothing matches. ' : ''}Type a name, an id, or ${example}.`;
});

watch(query, () => (active.value = 0));
watch(open, (isOpen) => isOpen && (query.value = ''));
watch(
  () => plan.selected,
  (targets) => targets.length > 0 && (place.pin = null),
);

useEventListener('keydown', (event) => {
  if (event.defaultPrevented || isTyping(event) || event.altKey) return;
  if (event.key === 'Escape') place.pin = null;
  if (event.key !== (event.ctrlKey || event.metaKey ? 'f' : '/')) return;
  event.preventDefault();
  open.value = true;
});

const step = (by: number) =>
  (active.value = (active.value + by + shown.value.length) % shown.value.length || 0);

function go(match: Match | undefined): void {
  if (!match?.at) return;
  const [xM, yM] = match.at;
  const closePx = plan.camera.width / (SITES_ACROSS * plan.scene.siteSpacingM);
  plan.tool = 'select';
  plan.selected = match.target ? [match.target] : [];
  place.pin = match.target ? null : match.at;
  plan.look({ xM, yM, pixelsPerM: Math.max(plan.camera.pixelsPerM, Math.min(closePx || 0, 1)) });
  open.value = false;
  emit('found');
}
</script>

<template>
  <div class="map-panel map-buttons">
    <UiPopover v-model:open="open" label="Search" side="left" align="start" :width="320">
      <template #trigger
        ><IconButton :icon="Search" label="Search the map" shortcut="/" side="left"
      /></template>
      <div class="stack search">
        <div class="control">
          <Search :size="14" class="muted" />
          <input
            v-model="query"
            role="combobox"
            aria-label="Site, cell, user or coordinates"
            placeholder="Site, cell, user or coordinates"
            autocomplete="off"
            spellcheck="false"
            aria-autocomplete="list"
            :aria-controls="id"
            :aria-expanded="shown.length > 0"
            :aria-activedescendant="shown.length > 0 ? `${id}-${active}` : undefined"
            @keydown.down.prevent="step(1)"
            @keydown.up.prevent="step(-1)"
            @keydown.enter.prevent="go(shown[active])"
          />
        </div>
        <ul v-show="shown.length > 0" :id="id" class="plain-list" role="listbox" aria-label="Matches">
          <li
            v-for="(match, index) in shown"
            :id="`${id}-${index}`"
            :key="index"
            class="row match"
            role="option"
            :aria-selected="index === active"
            :aria-disabled="!match.at"
            @pointermove="active = index"
            @click="go(match)"
          >
            <span class="truncate">{{ match.label }}</span>
            <span class="muted small truncate detail">{{ match.detail }}</span>
          </li>
        </ul>
        <p v-show="status" class="muted small" role="status">{{ status }}</p>
      </div>
    </UiPopover>
  </div>
</template>

<style scoped>
.search {
  gap: var(--space-2);
}
.match {
  flex-wrap: wrap;
  gap: 0 var(--space-2);
  justify-content: space-between;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
  cursor: pointer;
}
.match[aria-selected='true'] {
  background: var(--accent-soft);
}
.match[aria-disabled='true'] {
  cursor: default;
}
</style>
