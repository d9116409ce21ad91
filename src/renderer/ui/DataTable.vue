<script setup lang="ts" generic="Row">
/** A sortable table that draws only the rows in view. Click, Ctrl, Shift and the arrow keys select. */
import { NO_VALUE } from '@core/text/units';
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { sortRows } from './table';
import type { Column } from './types';

const {
  rows,
  columns,
  rowKey,
  selected,
  rowHeight = 32,
} = defineProps<{
  rows: readonly Row[];
  columns: Column<Row>[];
  rowKey: (row: Row) => string;
  label: string;
  selected?: ReadonlySet<string>;
  rowHeight?: number;
}>();
const emit = defineEmits<{ select: [keys: string[]] }>();

const HEADER_HEIGHT = 30;
const scroller = useTemplateRef('scroller');
const sort = ref<{ key: string; descending: boolean } | null>(null);
let anchor = -1;

const sorted = computed(() => {
  const column = columns.find(({ key }) => key === sort.value?.key);
  return column ? sortRows(rows, column, sort.value?.descending === true) : rows;
});
const tracks = computed(() =>
  columns.map(({ width = '1fr' }) => (width.endsWith('fr') ? `minmax(80px, ${width})` : width)).join(' '),
);
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeight,
    paddingStart: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 6,
  })),
);
const visible = computed(() =>
  virtualizer.value
    .getVirtualItems()
    .filter(({ index }) => index < sorted.value.length)
    .map(({ index, start }) => ({ index, start, row: sorted.value[index] })),
);

function sortBy(key: string): void {
  const again = sort.value?.key === key;
  sort.value = again && sort.value?.descending ? null : { key, descending: again };
}

function pick(index: number, event: MouseEvent | KeyboardEvent): void {
  const key = rowKey(sorted.value[index]);
  if (event.shiftKey && anchor >= 0 && event instanceof MouseEvent) {
    return emit(
      'select',
      sorted.value.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).map(rowKey),
    );
  }
  anchor = index;
  const keys = new Set(event.ctrlKey || event.metaKey || event.shiftKey ? selected : []);
  if (event instanceof KeyboardEvent || !keys.delete(key)) keys.add(key);
  emit('select', [...keys]);
}

function onKey(event: KeyboardEvent): void {
  const target = { ArrowDown: anchor + 1, ArrowUp: anchor - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (!selected || target === undefined || target < 0 || target >= rows.length) return;
  event.preventDefault();
  event.stopPropagation();
  pick(target, event);
  virtualizer.value.scrollToIndex(target);
}

/** Brings a row that was selected elsewhere into view. */
function reveal(): void {
  if (selected?.size !== 1) return;
  const index = sorted.value.findIndex((row) => selected.has(rowKey(row)));
  if (index < 0) return;
  anchor = index;
  virtualizer.value.scrollToIndex(index);
}

watch([() => selected, scroller], reveal, { flush: 'post' });
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    role="grid"
    tabindex="0"
    :aria-label="label"
    :aria-rowcount="rows.length + 1"
    :aria-multiselectable="Boolean(selected)"
    @keydown.self="onKey"
  >
    <div
      class="sheet"
      role="rowgroup"
      :style="{ height: `${virtualizer.getTotalSize()}px`, '--tracks': tracks }"
    >
      <div class="line header" role="row" aria-rowindex="1" :style="{ height: `${HEADER_HEIGHT}px` }">
        <div
          v-for="column in columns"
          :key="column.key"
          class="cell"
          :class="{ numeric: column.numeric }"
          role="columnheader"
          :aria-sort="sort?.key !== column.key ? undefined : sort.descending ? 'descending' : 'ascending'"
        >
          <button type="button" class="row sorter" :title="column.help" @click="sortBy(column.key)">
            <span class="truncate">{{ column.label }}</span>
            <component
              :is="sort.descending ? ArrowDown : ArrowUp"
              v-if="sort?.key === column.key"
              :size="12"
            />
          </button>
        </div>
      </div>
      <div
        v-for="{ row, index, start } in visible"
        :key="rowKey(row)"
        class="line body"
        role="row"
        :aria-rowindex="index + 2"
        :aria-selected="selected?.has(rowKey(row))"
        :style="{ top: `${start}px`, height: `${rowHeight}px` }"
        @click="pick(index, $event)"
      >
        <div
          v-for="column in columns"
          :key="column.key"
          class="cell"
          :class="{ numeric: column.numeric }"
          role="gridcell"
        >
          <slot :name="`cell-${column.key}`" :row="row">
            <span class="truncate">{{ column.format?.(row) ?? column.value(row) ?? NO_VALUE }}</span>
          </slot>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  min-height: 0;
  overflow: auto;
  outline-offset: -2px;
  background: var(--surface);
}
.sheet {
  position: relative;
  min-width: min-content;
}
.line {
  display: grid;
  grid-template-columns: var(--tracks);
  width: 100%;
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--border);
}
.header {
  position: sticky;
  top: 0;
  z-index: 2;
  background: var(--surface);
}
.body {
  position: absolute;
  user-select: none;
}
.body:focus-within {
  z-index: 1;
}
.body:hover {
  background: var(--surface-sunken);
}
.body[aria-selected='true'] {
  background: var(--accent-soft);
}
.cell {
  display: flex;
  align-items: center;
  min-width: 0;
  padding: 0 var(--space-2);
}
.numeric {
  justify-content: flex-end;
  font-variant-numeric: tabular-nums;
}
.sorter {
  gap: 2px;
  min-width: 0;
  height: 24px;
  padding: 0;
  border: 0;
  background: none;
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  cursor: pointer;
}
</style>
