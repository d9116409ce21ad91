<script setup lang="ts">
/** The equipment of one cell or many. */
import { carrierIdOf, carriersOf } from '@core/scenario/carriers';
import { equipmentOf, withPorts } from '@core/scenario/equipment';
import {
  arraySchema,
  cellSchema,
  countPorts,
  type Antenna,
  type Cell,
  type Scenario,
} from '@core/scenario/schema';
import { FileUp } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { attempt, SelectField, UiButton } from '../../ui';
import { edit } from '../../edits/editing';
import { changeCells, updateCells } from '../../edits/items';
import { addPattern } from '../../edits/patterns';
import { leadingCells, turnCells } from '../../edits/sites';
import { choosePattern } from '../files';
import EquipmentField from '../forms/EquipmentField.vue';
import FormSection from '../forms/FormSection.vue';
import { commonValue, variantIn } from '../forms/rules';
import type { Patch } from '../forms/SchemaField.vue';
import SchemaFields from '../forms/SchemaFields.vue';
import PatternPreview from './PatternPreview.vue';

const { cells } = defineProps<{ title: string; cells: Cell[] }>();
const document = useDocument();
const ids = computed(() => cells.map(({ id }) => id));
const antennas = computed(() => cells.map(({ antenna }) => antenna));

const keyOf = (antenna: Antenna) =>
  antenna.type === 'pattern' ? `pattern ${antenna.pattern}` : antenna.type;
const options = computed(() =>
  [
    { label: 'Omnidirectional', antenna: { type: 'omni' } },
    { label: '3GPP sector', antenna: { type: '3gpp' } },
    ...document.scenario.patterns.map(({ id }) => ({ label: id, antenna: { type: 'pattern', pattern: id } })),
  ].map(({ label, antenna: bare }) => {
    const antenna = cellSchema.shape.antenna.parse(bare);
    return { label, antenna, value: keyOf(antenna) };
  }),
);
const kind = computed(() => commonValue(antennas.value.map(keyOf)));
const alike = computed(
  () => commonValue(antennas.value.map((antenna) => JSON.stringify(antenna))) !== undefined,
);

function chooseAntenna(key: string): void {
  const antenna = options.value.find(({ value }) => value === key)?.antenna;
  if (!antenna) return;
  edit('Change the antenna', (draft) =>
    changeCells(draft, ids.value, (cell) => (keyOf(cell.antenna) === key ? cell : { ...cell, antenna })),
  );
}

async function loadPattern(): Promise<void> {
  const chosen = ids.value;
  const pattern = await choosePattern();
  if (!pattern) return;
  edit('Load an antenna pattern', (draft) =>
    updateCells(draft, chosen, { antenna: { type: 'pattern', pattern: addPattern(draft, pattern) } }),
  );
}

const change = (draft: Scenario, patch: object) => updateCells(draft, ids.value, patch);
const setPorts = (draft: Scenario, patch: Patch) =>
  changeCells(draft, ids.value, (cell) => withPorts(cell, Number(patch.antennas)));
const arrays = computed(() => cells.flatMap(({ array }) => array ?? []));
const changeArray = (draft: Scenario, patch: object) =>
  changeCells(draft, ids.value, (cell) => {
    const array = arraySchema.parse({ ...cell.array, ...patch });
    return { ...cell, array, antennas: countPorts(array) };
  });
/** A preset stands for the figures behind it. */
const equipped = computed(() => cells.every(equipmentOf));
const carriers = computed(() => carriersOf(document.scenario).map(({ id }) => ({ value: id, label: id })));
const carrier = computed(() => commonValue(cells.map((cell) => carrierIdOf(document.scenario, cell))));
const leading = computed(() => leadingCells(document.scenario.sites, ids.value));
const turn = (draft: Scenario, patch: Patch) => turnCells(draft, ids.value, Number(patch.azimuthDeg));
const changeAntenna = (draft: Scenario, patch: object) =>
  changeCells(draft, ids.value, (cell) => ({ ...cell, antenna: { ...cell.antenna, ...patch } }));
</script>

<template>
  <FormSection :title="title">
    <SelectField
      v-if="carriers.length > 1 && carrier"
      class="wide"
      label="Carrier"
      :model-value="carrier"
      :options="carriers"
      @update:model-value="edit('Change “Carrier”', (draft) => change(draft, { carrier: $event }))"
    />
    <EquipmentField :cells="cells" />
    <SchemaFields :schema="cellSchema" :items="cells" :names="['budgetW']" :change="change" />
    <SchemaFields :schema="cellSchema" :items="leading" :names="['azimuthDeg']" :change="turn" />
    <SchemaFields :schema="cellSchema" :items="cells" :names="['downtiltDeg']" :change="change" />
    <p v-if="leading.length < cells.length" class="wide muted small">
      The azimuth is the first sector’s. The others turn with it.
    </p>
    <SchemaFields :schema="cellSchema" :items="cells" :names="['heightM', 'asleep']" :change="change" />
  </FormSection>
  <FormSection title="Antenna and ports" :folded="equipped">
    <SchemaFields
      v-if="arrays.length === cells.length"
      :schema="arraySchema"
      :items="arrays"
      :change="changeArray"
    />
    <SchemaFields v-else :schema="cellSchema" :items="cells" :names="['antennas']" :change="setPorts" />
    <SchemaFields
      :schema="cellSchema"
      :items="cells"
      :names="['lossDb', 'broadcastGainDb']"
      :change="change"
    />
    <div class="row wide antenna">
      <SelectField
        class="spacer"
        label="Antenna type"
        :model-value="kind"
        :options="options"
        @update:model-value="chooseAntenna"
      />
      <UiButton :icon="FileUp" title="An MSI or Planet pattern file" @click="attempt(loadPattern)"
        >Pattern file…</UiButton
      >
    </div>
    <SchemaFields
      v-if="kind === 'omni' || kind === '3gpp'"
      :schema="variantIn(cellSchema.shape.antenna, kind)"
      :items="antennas"
      :change="changeAntenna"
    />
    <PatternPreview
      v-if="alike && kind !== 'omni'"
      class="wide"
      :antenna="antennas[0]"
      :patterns="document.scenario.patterns"
    />
  </FormSection>
  <FormSection title="Electrical power" :folded="equipped">
    <SchemaFields
      :schema="cellSchema"
      :items="cells"
      :names="['transceivers', 'powerSlope', 'idleW', 'sleepW']"
      :change="change"
    />
  </FormSection>
</template>

<style scoped>
.antenna {
  align-items: flex-end;
}
</style>
