<script setup lang="ts">
import type { Problem } from '@core/scenario/problems';
import { CircleCheck } from '@lucide/vue';
import { peek, replaceWith } from '../../edits/draft';
import { edit } from '../../edits/editing';
import { EmptyState, UiButton } from '../../ui';
import { TONE_ICONS } from '../../ui/tones';
import { reveal } from '../commands';

defineProps<{ problems: Problem[] }>();
const TONES = { error: 'danger', warning: 'warning', info: 'info' } as const;
</script>

<template>
  <ul v-if="problems.length" class="plain-list problems" aria-label="Problems" tabindex="0">
    <li
      v-for="{ severity, message, culprits, remedy } in problems"
      :key="message"
      :class="`tone-${TONES[severity]}`"
    >
      <component
        :is="culprits.length ? 'button' : 'p'"
        class="row problem"
        @click="culprits.length && reveal(culprits)"
      >
        <component :is="TONE_ICONS[TONES[severity]]" :size="15" class="icon" />
        <span class="spacer">{{ message }}</span>
        <span v-if="culprits.length" class="link small">Select</span>
        <UiButton
          v-if="remedy"
          @click="edit(remedy.label, (draft) => replaceWith(draft, remedy.apply(peek(draft))))"
          >{{ remedy.label }}</UiButton
        >
      </component>
    </li>
  </ul>
  <EmptyState v-else :icon="CircleCheck" title="No problems found" />
</template>

<style scoped>
.problems {
  overflow: auto;
  outline-offset: -2px;
}
.problem {
  width: 100%;
  padding: 6px var(--space-3);
  border: 0;
  border-bottom: 1px solid var(--border);
  outline-offset: -2px;
  background: none;
  text-align: left;
}
button.problem:hover {
  background: var(--surface-sunken);
  cursor: pointer;
}
.icon {
  color: var(--tone);
}
</style>
