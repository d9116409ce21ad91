<script setup lang="ts">
/** A table whose headings wrap. Where it is still too wide, it says so, and scrolls sideways past its first column. */
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { useElementSize, useScroll } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

defineProps<{ label: string }>();

const scroller = useTemplateRef('scroller');
const { width: room } = useElementSize(scroller);
const { width } = useElementSize(useTemplateRef('table'));
const { x } = useScroll(scroller);

const moreLeft = computed(() => x.value > 1);
const moreRight = computed(() => width.value - room.value - x.value > 1);
const turn = (direction: number) => scroller.value?.scrollBy({ left: (direction * room.value) / 2 });
</script>

<template>
  <div class="frame">
    <div v-if="moreLeft || moreRight" class="row small muted more">
      More columns
      <IconButton :icon="ChevronLeft" label="Scroll left" :disabled="!moreLeft" @click="turn(-1)" />
      <IconButton :icon="ChevronRight" label="Scroll right" :disabled="!moreRight" @click="turn(1)" />
    </div>
    <div
      ref="scroller"
      class="wide"
      :class="{ 'more-left': moreLeft, 'more-right': moreRight }"
      tabindex="0"
      role="group"
      :aria-label="label"
    >
      <table ref="table" class="table">
        <slot />
      </table>
    </div>
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  flex-direction: column;
}
.more {
  justify-content: flex-end;
  gap: var(--space-1);
  padding-right: var(--space-3);
}
.more-right {
  mask-image: linear-gradient(to left, rgb(0 0 0 / 15%), black 32px);
}
.more-left :deep(tr > :first-child) {
  position: sticky;
  left: 0;
  background: var(--surface) padding-box;
  box-shadow: inset -1px 0 var(--border-strong);
}
.wide {
  position: relative;
  overflow-x: auto;
  outline-offset: -2px;
}
.wide :deep(:is(th, td)) {
  padding: var(--space-1) 6px;
  line-height: 1.3;
}
.wide .table :deep(thead th) {
  vertical-align: bottom;
  white-space: normal;
}
.wide :deep(tr > :first-child) {
  padding-left: var(--space-4);
}
.wide :deep(tr > :last-child) {
  padding-right: var(--space-4);
}
.wide :deep(small) {
  display: block;
  color: var(--text-muted);
  font-size: var(--text-xs);
  white-space: normal;
}
</style>
