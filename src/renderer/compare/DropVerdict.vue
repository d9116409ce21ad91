<script setup lang="ts">
import type { DropResult } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import { describeSignal } from '@core/presentation/diagnosis/signal';
import type { Scenario } from '@core/scenario/schema';
import { dropVerdict } from '@core/presentation/verdicts/drop';
import { computed } from 'vue';

const props = defineProps<{ scenario: Scenario; result: DropResult; scheme: SchemeId; partial: boolean }>();
const keepUnitsWithNumbers = (text: string): string => text.replace(/(\d) (?=\p{L}?W\b|dB)/gu, '$1\u00a0');
const sentences = computed(() => dropVerdict(props.result, props.scenario).map(keepUnitsWithNumbers));
const signal = computed(() =>
  describeSignal(props.scenario, props.result, props.scheme).map(keepUnitsWithNumbers),
);
/** A verdict on many schemes keeps its later sentences one click away. */
const shown = computed(() => (sentences.value.length > 7 ? 4 : Infinity));
</script>

<template>
  <section class="verdict" aria-label="Verdict" aria-live="polite">
    <h2><span v-if="partial" class="muted">So far: </span>{{ sentences[0] }}</h2>
    <p class="muted lead">{{ sentences.slice(1, shown).join(' ') }}</p>
    <p class="muted">{{ signal.join(' ') }}</p>
    <details v-if="sentences.length > shown" class="muted">
      <summary class="small">More findings and assumptions</summary>
      <p>{{ sentences.slice(shown).join(' ') }}</p>
    </details>
  </section>
</template>

<style scoped>
.verdict {
  padding: 0 2px;
}
h2 {
  margin-bottom: var(--space-1);
  font-size: 16px;
  letter-spacing: -0.01em;
  line-height: 1.35;
}
p {
  max-width: 960px;
  margin-bottom: var(--space-1);
}
/* Two lines are kept free, so that the table holds still from one snapshot to the next. */
.lead {
  min-height: 2lh;
}
summary {
  cursor: pointer;
}
</style>
