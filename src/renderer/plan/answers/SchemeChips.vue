<script setup lang="ts">
/** The live answers of the schemes shown. The chosen one is what the map shows. */
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { SlidersHorizontal } from '@lucide/vue';
import { useElementSize } from '@vueuse/core';
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import { computed, useTemplateRef } from 'vue';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { IconButton, SchemeMarker, SchemeMenu, UiPopover, UiTerm } from '../../ui';
import PartOffer from './PartOffer.vue';
import SchemeFigures from './SchemeFigures.vue';
import SignalNote from './SignalNote.vue';
import SolverDetails from './SolverDetails.vue';

/** Lower chips, for when the map is short of height. */
defineProps<{ brief: boolean }>();

/** The width that a chip needs on average, without and with the words beside its figures. */
const CHIP_PX = { bare: 76, worded: 112 };
const MENU_PX = 30;

const live = useLive();
const schemes = useSchemes();
const { width } = useElementSize(useTemplateRef('box'));

/** As few rows as fit, evenly filled. The figures have no say in it, so that the map holds still in a drag. */
const layout = computed(() => {
  const count = schemes.inPlan.length;
  const room = width.value > MENU_PX ? width.value - MENU_PX : Infinity;
  const rows = Math.max(1, Math.ceil((count * CHIP_PX.bare) / room));
  const columns = Math.ceil(count / rows);
  return { columns, worded: room / columns >= CHIP_PX.worded };
});
</script>

<template>
  <!-- Busy is set outside the group, which would otherwise render all its parts again twice an edit. -->
  <section
    ref="box"
    class="live"
    :class="{ inline: schemes.forOperator }"
    aria-label="Live results"
    :aria-busy="live.busy"
  >
    <span v-if="schemes.forOperator" class="muted small" aria-hidden="true">Served</span>
    <RadioGroupRoot
      v-model="live.scheme"
      class="chips"
      :class="{ tight: !layout.worded && !schemes.forOperator }"
      :style="{ '--columns': layout.columns }"
      aria-label="Scheme shown on the map"
      orientation="horizontal"
    >
      <RadioGroupItem
        v-for="id in schemes.inPlan"
        :key="id"
        :value="id"
        class="plan-chip"
        :title="`${SCHEME_STYLES[id].name}. ${SCHEME_STYLES[id].summary}`"
        :style="{ '--scheme': SCHEME_STYLES[id].colour }"
      >
        <span class="row name"><SchemeMarker :scheme="id" />{{ SCHEME_STYLES[id].shortName }}</span>
        <SchemeFigures
          :scheme="id"
          :worded="layout.worded && !brief"
          :brief="brief"
          :inline="schemes.forOperator"
        />
      </RadioGroupItem>
    </RadioGroupRoot>
    <template v-if="schemes.beyondBeams">
      <span class="small num"><UiTerm :help="schemes.beyondBeams">Too large for beams.</UiTerm></span>
      <PartOffer class="num" />
    </template>
    <SchemeMenu v-else v-model="schemes.inPlan" compact />
    <template v-if="schemes.forOperator">
      <p class="muted note"><SignalNote /></p>
      <UiPopover label="Solver details" side="top" align="end" :width="330">
        <template #trigger
          ><IconButton :icon="SlidersHorizontal" label="Solver details" side="top"
        /></template>
        <SolverDetails />
      </UiPopover>
    </template>
  </section>
</template>

<style scoped>
.live {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 2px;
  padding: 4px 2px 4px var(--space-2);
  border-top: 1px solid var(--border);
}
.chips {
  display: grid;
  grid-template-columns: repeat(var(--columns), auto);
  gap: var(--space-1);
}
:deep(.plan-chip) {
  display: grid;
  align-content: space-between;
  padding: 3px 5px 4px 6px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  font-size: var(--text-xs);
  line-height: 15px;
  text-align: left;
  cursor: pointer;
}
:deep(.plan-chip:hover) {
  background: var(--surface-sunken);
}
:deep(.plan-chip[data-state='checked']) {
  border-color: var(--scheme);
  background: color-mix(in srgb, var(--scheme) 7%, var(--surface));
  box-shadow: 0 0 0 1px var(--scheme);
}
.name {
  gap: 5px;
  font-weight: 600;
}
.tight :deep(.plan-chip) {
  padding: 3px 3px 4px;
}
.tight .name {
  gap: 3px;
  letter-spacing: -0.03em;
}
.inline {
  display: flex;
  gap: var(--space-1);
  padding: 1px 2px 1px var(--space-3);
}
.inline .chips {
  display: flex;
  flex-wrap: wrap;
}
.inline :deep(.plan-chip) {
  display: flex;
  gap: 5px;
  padding: 3px 5px;
  white-space: nowrap;
}
.note {
  flex: 1 0 100px;
  max-height: 28px;
  overflow: hidden;
  font-size: var(--text-xs);
  line-height: 14px;
  text-align: right;
}
</style>
