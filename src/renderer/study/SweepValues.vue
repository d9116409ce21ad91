<script setup lang="ts">
/** The values of one sweep, as a range or as a list. */
import { bareSetting } from '@core/presentation/charts/study-scales';
import { SETTINGS } from '@core/scenario/settings';
import type { Sweep } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { TextField } from '../ui';
import type { Checked } from './refusal';
import type { SweepDraft } from './sweep-draft';

const { draft, sweep } = defineProps<{ draft: SweepDraft; sweep: Checked<Sweep> }>();
const emit = defineEmits<{ edit: [draft: SweepDraft] }>();

const RANGE_FIELDS = [
  ['from', 'From'],
  ['to', 'To'],
  ['step', 'Step'],
] as const;

const setting = computed(() => SETTINGS[draft.name]);
const texts = computed(() => sweep.value?.values.map((value) => bareSetting(draft.name, value)) ?? []);
const preview = computed(() => {
  const [first, last] = [texts.value.at(0), texts.value.at(-1)];
  const shown = draft.form === 'list' ? texts.value.join('; ') : [...new Set([first, last])].join(' … ');
  return `${formatCount(texts.value.length, 'value')}: ${shown} ${setting.value.unit}`;
});

const change = (fields: Partial<SweepDraft>): void => emit('edit', { ...draft, ...fields });

function switchForm(): void {
  if (draft.form === 'list') change({ form: 'range' });
  else change({ form: 'list', list: sweep.value?.values.join(', ') ?? draft.list });
}
</script>

<template>
  <div class="stack values" role="group" :aria-label="`Values of ${setting.label}`">
    <div v-if="draft.form === 'range'" class="range">
      <TextField
        v-for="[key, label] in RANGE_FIELDS"
        :key="key"
        :label="label"
        :model-value="draft[key]"
        @update:model-value="change({ [key]: $event })"
      />
    </div>
    <TextField
      v-else
      label="Values"
      help="Separate them with a comma and a space, or with semicolons. Each may have its unit."
      :model-value="draft.list"
      @update:model-value="change({ list: $event })"
    />
    <div class="row small under">
      <p v-if="sweep.refusal" class="spacer refusal" role="alert">{{ sweep.refusal }}</p>
      <p v-else class="spacer muted">{{ preview }}</p>
      <button v-if="setting.range" type="button" class="link num" @click="switchForm">
        {{ draft.form === 'range' ? 'As a list' : 'As a range' }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.values {
  gap: var(--space-1);
}
.range {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-2);
}
.under {
  align-items: start;
}
.refusal {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
