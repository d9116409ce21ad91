<script setup lang="ts">
/** From a drive test's file to a fit, which opens in History. */
import type { DriveTestReport } from '@core/formats/import/drive-test';
import type { DriveTestOptions } from '@core/formats/import/drive-test-carrier';
import { withChoices } from '@core/formats/import/types';
import { unitOfQuantity } from '@core/model/drive-test';
import { calibrationSpec } from '@core/planning/calibration/spec';
import { carriersOf, carrierView } from '@core/scenario/carriers';
import { cellsOf } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { computed, ref, shallowRef, watch } from 'vue';
import ColumnTable from '../import/ColumnTable.vue';
import FindingsList from '../import/FindingsList.vue';
import QuestionBanner from '../import/QuestionBanner.vue';
import { useImportReport } from '../import/useImportReport';
import { useMappings } from '../import/useMappings';
import { useDocument } from '../stores/document';
import { useStudyTab } from '../runs/study-tab';
import {
  attempt,
  CheckField,
  EmptyState,
  NumberField,
  SelectField,
  TextField,
  UiBanner,
  UiButton,
  UiDialog,
} from '../ui';

const { file } = defineProps<{ file: File }>();
const open = defineModel<boolean>('open', { required: true });

const { scenario } = useDocument();
const CARRIERS = carriersOf(scenario).map(({ id }) => ({ value: id, label: id }));

const options = shallowRef<DriveTestOptions>({});
const heightM = ref(scenario.radio.userHeightM);
const cell = ref<string | null>(null);
const hasFloor = ref(true);
const floor = ref<number | null>(null);
const fitting = ref(false);

const { remembered, remember } = useMappings();
const { report, busy, failure } = useImportReport<DriveTestReport>(
  computed(() => ({
    files: [file],
    options: { ...options.value, remembered },
    base: scenario,
    isDriveTest: true,
  })),
);
const question = computed(() => report.value?.question);
const driveTest = computed(() => (busy.value ? null : report.value?.driveTest));
const carrier = computed(() => options.value.carrier ?? report.value?.driveTest?.carrier);
const cells = computed(() => [
  { value: null, label: 'The strongest' },
  ...cellsOf(carrierView(scenario, carrier.value).scenario).map(({ cell: { id } }) => ({
    value: id,
    label: id,
  })),
]);
watch(carrier, () => (cell.value = null));
const shown = computed(
  () => question.value?.table ?? report.value?.tables.findIndex(({ role }) => role !== 'ignore') ?? -1,
);
const table = computed(() => report.value?.tables[shown.value]);

async function fit(): Promise<void> {
  if (!driveTest.value) return;
  const spec = calibrationSpec(scenario, driveTest.value, {
    heightM: heightM.value,
    cell: cell.value,
    floor: hasFloor.value ? (floor.value ?? 'auto') : 'none',
  });
  fitting.value = true;
  const entry = await attempt(() =>
    useStudyTab().start({ kind: 'calibration', spec }, `Calibration against ${spec.driveTest.name}`),
  );
  fitting.value = false;
  if (!entry) return;
  if (report.value) remember(report.value);
  open.value = false;
}
</script>

<template>
  <UiDialog
    v-model:open="open"
    title="Calibrate against a drive test"
    :description="`${file.name} needs a position and an RSRP, received power or path loss in each row. A cell is optional.`"
    :width="900"
  >
    <div class="stack">
      <UiBanner v-if="failure" tone="danger">The file could not be read: {{ failure }}</UiBanner>
      <QuestionBanner v-else-if="question" v-model:options="options" :question="question" />
      <EmptyState v-if="!report && busy" title="Reading…" busy />
      <template v-if="report && table">
        <ColumnTable class="rows" :table="table" @choose="options = withChoices(options, shown, $event)" />
        <div class="choices">
          <SelectField
            v-if="CARRIERS.length > 1"
            :model-value="carrier"
            label="Carrier"
            placeholder="Choose"
            :options="CARRIERS"
            @update:model-value="options = { ...options, carrier: $event }"
          />
          <NumberField v-model="heightM" label="Receiver’s height" unit="m" :min="0" :max="1000" />
          <SelectField v-model="cell" label="Cell, if none is named" :options="cells" />
          <NumberField
            v-model="floor"
            label="Receiver’s floor"
            help="Readings at the floor only say that the signal was at least that weak."
            :unit="driveTest ? unitOfQuantity(driveTest.quantity) : undefined"
            placeholder="From the data"
            :disabled="!hasFloor"
            nullable
          />
          <CheckField v-model="hasFloor" label="Allow for a floor" />
          <TextField
            v-if="question?.topic === 'crs' || options.crs"
            label="Coordinate system"
            placeholder="EPSG:32631"
            :model-value="options.crs ?? ''"
            @update:model-value="options = { ...options, crs: $event.trim() || undefined }"
          />
        </div>
        <FindingsList v-model:options="options" :report="report" />
      </template>
    </div>
    <template #footer>
      <span class="spacer muted" role="status">{{
        driveTest ? formatCount(driveTest.samples.length, 'sample') : ''
      }}</span>
      <UiButton @click="open = false">Cancel</UiButton>
      <UiButton variant="primary" :disabled="!driveTest" :busy="fitting" @click="fit">Fit</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.rows {
  max-height: 240px;
}
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  gap: var(--space-3);
  align-items: end;
}
</style>
