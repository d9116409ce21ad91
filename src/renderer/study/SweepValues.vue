<script setup lang="ts">
/** The values of one sweep, as a range or as a list. */
import { formatSettings, isShare, SETTINGS } from '@core/scenario/settings';
import type { Sweep } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { TextField } from '../ui';
import type { Checked } from '../runs/refusal';
import { listOf, type SweepDraft } from './sweep-draft';

const { draft, sweep } = defineProps<{ draft: SweepDraft; sweep: Checked<Sweep> }>();
const emit = defineEmits<{ edit: [draft: SweepDraft] }>();

const RANGE_FIELDS = [
  ['from', 'From'],
  ['to', 'To'],
  ['step', 'Step'],
] as const;

const setting = computed(() => SETTINGS[draft.name]);
const preview = computed(() => {
  const values = sweep.value?.values ?? [];
  const ends = values.filter((_, index) => index === 0 || index === values.length - 1);
  const shown =
    draft.form === 'list'
      ? formatSettings(draft.name, values, '; ')
      : formatSettings(draft.name, ends, ' … ');
  return `${formatCount(values.length, 'value')}: ${shown}`;
});
const titled = (label: string): string => (isShare(draft.name) ? `${label}, %` : label);

const change = (fields: Partial<SweepDraft>): void => emit('edit', { ...draft, ...fields });

function switchForm(): void {
  if (draft.form === 'list') change({ form: 'range' });
  else change({ form: 'list', list: sweep.value ? listOf(sweep.value) : draft.list });
}
</script>

<template>
  <div class="stack values" role="group" :aria-label="`Values of ${setting.label}`">
    <div v-if="draft.form === 'range'" class="range">
      <TextField
        v-for="[key, label] in RANGE_FIELDS"
        :key="key"
        :label="titled(label)"
        :model-value="draft[key]"
        @update:model-value="change({ [key]: $event })"
      />
    </div>
    <TextField
      v-else
      :label="titled('Values')"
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
