<script setup lang="ts">
/** The frame of a study's or a search's form: the scenario, its own fields, the sampling, and the button. */
import type { RunRequest } from '@core/presentation/kinds';
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { Play } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { isActive, useRuns } from '../stores/runs';
import { useSchemes } from '../stores/schemes';
import { attempt, NumberField, SchemePicker, SelectField, UiButton } from '../ui';
import { useSampling } from './sampling';
import { useStudyTab } from './study-tab';

const props = defineProps<{
  request: RunRequest | null;
  refusal: string | null;
  name: string;
  action: string;
  /** How much work it is, in one line. */
  size: string;
}>();

const document = useDocument();
const library = useLibrary();
const runs = useRuns();
const schemes = useSchemes();
const sampling = useSampling();
const tab = useStudyTab();
const fields = useTemplateRef('fields');
const starting = ref(false);

const scenarios = computed(() => library.entries.map(({ id, name }) => ({ value: id, label: name })));

async function start(): Promise<void> {
  // A field that refused its text still holds its earlier value, which nobody means to run.
  const refused = fields.value?.querySelector<HTMLElement>('[aria-invalid="true"]');
  const { request, name } = props;
  if (refused) return refused.focus();
  if (!request || starting.value) return;
  starting.value = true;
  await attempt(() => tab.start(request, name));
  starting.value = false;
}
</script>

<template>
  <div ref="fields" class="stack fields">
    <SelectField
      label="Scenario"
      :model-value="document.id ?? undefined"
      :options="scenarios"
      @update:model-value="attempt(() => library.open($event))"
    />
    <slot />
    <slot name="sampling">
      <div class="form-grid">
        <NumberField
          v-model="sampling.drops"
          label="Snapshots"
          help="A snapshot is one random draw of users, shadowing and fading. More snapshots give narrower intervals."
          integer
          :min="1"
          :max="STUDY_LIMITS.drops"
        />
        <NumberField
          v-model="sampling.seed"
          label="Seed"
          help="The same seed gives the same snapshots, and so the same result."
          integer
          :min="0"
          :max="2 ** 32 - 1"
        />
      </div>
      <SchemePicker v-model="schemes.run" role="group" aria-label="Schemes" />
    </slot>
    <slot name="options" />
  </div>
  <div class="stack foot">
    <p v-if="refusal" class="small refusal" role="alert">{{ refusal }}</p>
    <p v-else class="small muted">
      {{ size }}<template v-if="runs.entries.some(isActive)">. A new run waits its turn.</template>
    </p>
    <UiButton variant="primary" :icon="Play" :disabled="!request" @click="start">{{ action }}</UiButton>
  </div>
</template>

<style scoped>
.fields {
  flex: 1;
  min-height: 0;
  padding: var(--space-3) var(--space-4);
  overflow: auto;
}
.foot {
  gap: var(--space-2);
  padding: var(--space-2) var(--space-4) var(--space-3);
  border-top: 1px solid var(--border);
}
.refusal {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
