<script setup lang="ts">
/** The live answers of the schemes shown. The chosen one is what the map shows. */
import { SCHEME_STYLES } from '@core/presentation/schemes';

import { RadioGroupItem, RadioGroupRoot } from 'reka-ui';
import { useLive } from '../../stores/live';
import { useSchemes } from '../../stores/schemes';
import { SchemeMarker, SchemeMenu } from '../../ui';
import SchemeFigures from './SchemeFigures.vue';

const LIMIT_HELP =
  'Interference is how near the network is to its limit (the spectral radius): at 100% no power would be enough.';

const live = useLive();
const schemes = useSchemes();
</script>

<template>
  <!-- Busy is set outside the group, which would otherwise render all its parts again twice an edit. -->
  <section class="live" aria-label="Live results" :aria-busy="live.busy">
    <RadioGroupRoot
      v-model="live.scheme"
      class="chips"
      :class="{ few: schemes.shown.length <= 6 }"
      aria-label="Scheme shown on the map"
      orientation="horizontal"
    >
      <RadioGroupItem
        v-for="id in schemes.shown"
        :key="id"
        :value="id"
        class="plan-chip"
        :title="`${SCHEME_STYLES[id].name}. ${SCHEME_STYLES[id].summary}\n${LIMIT_HELP}`"
        :style="{ '--scheme': SCHEME_STYLES[id].colour }"
      >
        <span class="row name"
          ><SchemeMarker :scheme="id" /><span class="truncate">{{ SCHEME_STYLES[id].shortName }}</span></span
        >
        <SchemeFigures :scheme="id" />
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
  grid-template-columns: repeat(auto-fit, minmax(88px, 1fr));
  container-type: inline-size;
  gap: var(--space-1);
}
:deep(.plan-chip) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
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
.few {
  grid-template-columns: repeat(auto-fit, minmax(70px, 1fr));
}
/* In little room the gauge alone shows the interference, and a count needs no word. */
@container (max-width: 600px) {
  :deep(.plan-chip) {
    padding: 3px 3px 4px;
  }
  .name {
    gap: 3px;
    letter-spacing: -0.04em;
  }
  :deep(.nearness),
  .few :deep(.served) {
    display: none;
  }
}
</style>
