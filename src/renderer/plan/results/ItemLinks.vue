<script setup lang="ts">
/** Ids that select their user or cell. */
import { formatCount } from '@core/text/units';
import { computed, ref } from 'vue';
import { useSelection } from '../../stores/selection';

const props = defineProps<{ kind: 'user' | 'cell'; ids: string[]; numbered?: boolean }>();
const emit = defineEmits<{ pick: [] }>();

const selection = useSelection();
const limit = ref(12);
/** The link to the rest takes the room of two ids. */
const shown = computed(() =>
  props.ids.length <= limit.value + 2 ? props.ids : props.ids.slice(0, limit.value),
);

function pick(id: string): void {
  selection.select(props.kind, id);
  emit('pick');
}
</script>

<template>
  <div class="links">
    <button
      v-for="(id, index) in shown"
      :key="id"
      type="button"
      class="truncate item"
      :aria-current="selection[`${kind}s`].has(id)"
      @click="pick(id)"
    >
      <span v-if="numbered" class="muted">{{ index + 1 }}.</span> {{ id }}
    </button>
    <button v-if="shown.length < ids.length" type="button" class="link small" @click="limit *= 5">
      and {{ formatCount(ids.length - shown.length) }} more
    </button>
  </div>
</template>

<style scoped>
.links {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}
.link {
  margin-left: var(--space-1);
}
.item {
  max-width: 160px;
  height: 24px;
  padding: 0 6px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: none;
  font-size: var(--text-sm);
  cursor: pointer;
}
.item:hover,
.item[aria-current='true'] {
  border-color: var(--accent-text);
  background: var(--accent-soft);
}
</style>
