<script setup lang="ts">
import type { ExportSource, NetworkSource, PdfOptions } from '@core/api/exports';
import { toFailure } from '@core/model/errors';
import type { SchemeId } from '@core/model/schemes';
import { exportsOf, PAPER_SIZES, TEXT_LIMITS, type ExportKind } from '@core/presentation/report/catalogue';
import { OPTIONAL_SECTIONS } from '@core/presentation/kinds';
import { call } from '@renderer/bridge';
import { useView } from '@renderer/stores/view';
import { CheckField, SchemePicker, SelectField, TextField, UiBanner, UiButton, UiDialog } from '@renderer/ui';
import { computed, reactive, ref, shallowRef, useId, watch } from 'vue';
import { saveExport } from './save-export';

const props = defineProps<{
  source: ExportSource | NetworkSource;
  kind: ExportKind;
  schemes: SchemeId[];
  shown: SchemeId[];
}>();
const open = defineModel<boolean>('open', { required: true });

const PAPERS = PAPER_SIZES.map((value) => ({ value, label: value }));

const view = useView();
const formId = useId();
const form = reactive<Omit<PdfOptions, 'sections'>>({ paper: 'A4', title: '', author: '', notes: '' });
const printed = shallowRef<SchemeId[]>([]);
const leftOut = reactive(new Set(OPTIONAL_SECTIONS));
const sections = computed(() => Object.entries(exportsOf(props.kind).sections));
const error = ref<string | null>(null);
/** The report being made. Closing the dialog forgets it, so that no file appears after Cancel. */
const pending = ref<symbol | null>(null);

watch(open, () => {
  printed.value = [...props.shown];
  form.author = view.preferences.reportAuthor ?? '';
  form.paper = view.preferences.reportPaper === 'Letter' ? 'Letter' : 'A4';
  error.value = null;
  pending.value = null;
});

async function save(): Promise<void> {
  const attempt = (pending.value = Symbol());
  error.value = null;
  view.remember('reportAuthor', form.author);
  view.remember('reportPaper', form.paper);
  const chosen = sections.value.map(([id]) => id).filter((id) => !leftOut.has(id));
  try {
    const options = {
      ...form,
      sections: chosen,
      ...(props.schemes.length > 1 && { schemes: printed.value }),
    };
    const report = await call('export.pdf', { source: props.source, options });
    if (pending.value === attempt && (await saveExport(report, 'pdf'))) open.value = false;
  } catch (failure) {
    error.value = toFailure(failure).message;
  } finally {
    if (pending.value === attempt) pending.value = null;
  }
}
</script>

<template>
  <UiDialog
    v-model:open="open"
    title="PDF report"
    description="Page one holds the answer, its table and a map. The scenario file is attached."
    :width="500"
  >
    <form :id="formId" class="stack" @submit.prevent="save">
      <TextField
        v-model="form.title"
        label="Title"
        placeholder="The scenario’s name"
        :maxlength="TEXT_LIMITS.title"
      />
      <div class="pair">
        <TextField v-model="form.author" label="Author" :maxlength="TEXT_LIMITS.author" />
        <SelectField v-model="form.paper" label="Paper" :options="PAPERS" />
      </div>
      <TextField v-model="form.notes" label="Notes" multiline :maxlength="TEXT_LIMITS.notes" />
      <fieldset v-if="schemes.length > 1">
        <legend class="section-title">Schemes in its tables and charts</legend>
        <SchemePicker v-model="printed" :among="schemes" />
      </fieldset>
      <fieldset>
        <legend class="section-title">Sections after page one</legend>
        <div class="pair">
          <CheckField
            v-for="[id, heading] in sections"
            :key="id"
            :label="heading"
            :model-value="!leftOut.has(id)"
            @update:model-value="$event ? leftOut.delete(id) : leftOut.add(id)"
          />
        </div>
      </fieldset>
      <UiBanner v-if="error" tone="danger">{{ error }}</UiBanner>
    </form>
    <template #footer>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="formId" :busy="pending !== null">Save PDF</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px 12px;
}

fieldset {
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  margin-bottom: 6px;
  padding: 0;
}
</style>
