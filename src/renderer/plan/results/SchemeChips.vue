<script setup lang="ts">
/** The live answers of the schemes shown. The chosen one is what the map shows. */
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { useElementSize } from '@vueuse/core';
import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import { computed, useTemplateRef } from 'vue';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { SchemeMarker, SchemeMenu } from '../../ui';
import SchemeFigures from './SchemeFigures.vue';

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
  const count = schemes.shown.length;
  const room = width.value > MENU_PX ? width.value - MENU_PX : Infinity;
  const rows = Math.max(1, Math.ceil((count * CHIP_PX.bare) / room));
  const columns = Math.ceil(count / rows);
  return { columns, worded: room / columns >= CHIP_PX.worded };
});
</script>

<template>
  <!-- Busy is set outside the group, which would otherwise render all its parts again twice an edit. -->
  <section ref="box" class="live" aria-label="Live results" :aria-busy="live.busy">
    <RadioGroupRoot
      v-model="live.scheme"
      class="chips"
      :class="{ tight: !layout.worded }"
      :style="{ '--columns': layout.columns }"
      aria-label="Scheme shown on the map"
      orientation="horizontal"
    >
      <RadioGroupItem
        v-for="id in schemes.shown"
        :key="id"
        :value="id"
        class="plan-chip"
        :title="`${SCHEME_STYLES[id].name}. ${SCHEME_STYLES[id].summary}`"
        :style="{ '--scheme': SCHEME_STYLES[id].colour }"
      >
        <span class="row name"><SchemeMarker :scheme="id" />{{ SCHEME_STYLES[id].shortName }}</span>
        <SchemeFigures :scheme="id" :worded="layout.worded && !brief" :brief="brief" />
      </RadioGroupItem>
    </RadioGroupRoot>
    <SchemeMenu v-model="schemes.shown" compact />
  </section>
</template>

<style scoped>
.live {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  gap: 2px;
  padding: 6px 2px 6px var(--space-2);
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
  padding: 5px 5px 6px 6px;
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
</style>
