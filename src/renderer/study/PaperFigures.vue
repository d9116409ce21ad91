<script setup lang="ts">
import { capitalised } from '@core/text/suggest';
import { PAPER_DROPS, PAPER_STUDIES, type PaperStudy } from '@core/analysis/study/paper';
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { formatCount } from '@core/text/units';
import { attempt, NumberField, SegmentedControl } from '../ui';
import { figureNumber, usePaperForm } from './paper-form';

const MODES = [
  { value: 'per-antenna', label: 'Per antenna' },
  { value: 'per-link', label: 'Per link' },
] as const;
const DIFFERENCE = {
  'per-antenna':
    'Each antenna draws its own shadowing, so nearly every user has a strong one. Real masts do not behave so, but only this comes close to the published figures.',
  'per-link':
    'A link’s antennas share one shadowing value, as on a real mast. Outage is then far more common than in the paper, which does not say which mode it used.',
};

const form = usePaperForm();

function subject({ title }: PaperStudy): string {
  return capitalised(title.slice(title.indexOf(':') + 2));
}
</script>

<template>
  <div class="stack paper">
    <div class="shadowing">
      <h2 class="section-title">Shadowing</h2>
      <SegmentedControl v-model="form.shadowing" label="Shadowing mode" :options="MODES" />
      <p class="muted small">{{ DIFFERENCE[form.shadowing] }}</p>
    </div>
    <NumberField
      v-model="form.drops"
      :label="`Snapshots (the paper takes ${formatCount(PAPER_DROPS)})`"
      integer
      :min="1"
      :max="STUDY_LIMITS.drops"
    />
    <div>
      <h2 class="section-title">Figures of Fu et al.</h2>
      <ul class="plain-list">
        <li v-for="study in PAPER_STUDIES" :key="study.id">
          <button type="button" class="row figure" @click="attempt(() => form.open(study))">
            <span class="sr-only">Figure</span><span class="small number">{{ figureNumber(study) }}</span>
            {{ subject(study) }}
          </button>
        </li>
      </ul>
    </div>
  </div>
</template>

<style scoped>
.paper {
  position: relative;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}
.shadowing {
  display: grid;
  gap: var(--space-1);
}
ul {
  margin: var(--space-1) calc(-1 * var(--space-2)) 0;
}
.figure {
  width: 100%;
  padding: 5px var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  cursor: pointer;
}
.figure:hover {
  background: var(--surface-hover);
}
.number {
  flex: none;
  width: 26px;
  border-radius: 4px;
  background: var(--accent-soft);
  color: var(--accent-text);
  font-weight: 600;
  text-align: center;
}
</style>
