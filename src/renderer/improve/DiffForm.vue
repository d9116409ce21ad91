<script setup lang="ts">
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { SCHEME_IDS, SCHEMES } from '@core/model/schemes';
import { Pin } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import RunForm from '../runs/RunForm.vue';
import { attempt, NumberField, SelectField, UiButton } from '../ui';
import { DIFF_NAME, useBaseline } from './baseline';
import { useDiffForm } from './forms';

const SCHEME_OPTIONS = [
  ...SCHEME_IDS.map((value) => ({ value, label: SCHEMES[value].shortName })),
  { value: 'usual' as const, label: 'The usual seven' },
];

const document = useDocument();
const library = useLibrary();
const baseline = useBaseline();
const form = useDiffForm();

const others = computed(() =>
  library.entries.filter(({ id }) => id !== document.id).map(({ id, name }) => ({ value: id, label: name })),
);
</script>

<template>
  <RunForm
    :request="form.spec.value && { kind: 'diff', spec: form.spec.value }"
    :refusal="form.spec.refusal"
    :name="DIFF_NAME"
    action="Compare with the baseline"
    size="Both are solved on the same snapshots"
  >
    <SelectField
      label="Baseline"
      help="The network before the change: a state that you pinned, or any other scenario."
      placeholder="None yet"
      :model-value="baseline.entry?.id"
      :options="others"
      @update:model-value="baseline.choose"
    />
    <UiButton :icon="Pin" @click="attempt(baseline.pin)">Pin the scenario as it is now</UiButton>
    <template #sampling>
      <div class="form-grid">
        <SelectField v-model="form.scheme" label="Scheme" :options="SCHEME_OPTIONS" />
        <NumberField
          v-model="form.drops"
          label="Snapshots"
          help="More snapshots tell a smaller change from noise."
          integer
          :min="1"
          :max="STUDY_LIMITS.drops"
        />
      </div>
    </template>
  </RunForm>
</template>
