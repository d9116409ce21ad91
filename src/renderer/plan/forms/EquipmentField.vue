<script setup lang="ts">
/** The radio of some cells: one choice that writes their ports, budget and electrical figures. */
import { EQUIPMENT_IDS, type EquipmentId } from '@core/model/equipment';
import { equipmentOf, withEquipment } from '@core/scenario/equipment';
import type { Cell } from '@core/scenario/schema';
import { computed } from 'vue';
import { edit } from '../../edits/editing';
import { changeCells } from '../../edits/items';
import { SelectField } from '../../ui';
import { commonValue } from './rules';

const { cells, label = 'Equipment' } = defineProps<{ cells: Cell[]; label?: string }>();
const OPTIONS = EQUIPMENT_IDS.map((value) => ({ value, label: value }));
const chosen = computed(() => commonValue(cells.map(equipmentOf)));

const choose = (id: EquipmentId) =>
  edit('Change “Equipment”', (draft) =>
    changeCells(
      draft,
      cells.map((cell) => cell.id),
      (cell) => withEquipment(cell, id),
    ),
  );
</script>

<template>
  <SelectField
    :label="label"
    help="The radio, by its transmit and receive ports. It sets the array, the power budget and the electrical power."
    :model-value="chosen ?? undefined"
    :placeholder="chosen === null ? 'Other' : undefined"
    :options="OPTIONS"
    @update:model-value="choose"
  />
</template>
