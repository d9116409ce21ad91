<script setup lang="ts">
/** The scenario's prices. Each edit is saved with it, and is one undo step. */
import { EQUIPMENT_IDS, usualEquipment } from '@core/model/equipment';
import {
  priceListOf,
  RADIO_PLACEHOLDERS,
  type PriceList,
  type Upgrade,
} from '@core/planning/optimise/price-list';
import { carriersOf } from '@core/scenario/carriers';
import { MOST_PRICE, MOST_UPGRADES } from '@core/scenario/prices';
import { Coins, Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { edit } from '../edits/editing';
import { useDocument } from '../stores/document';
import { IconButton, NumberField, SelectField, TextField, UiButton, UiDialog, UiTag } from '../ui';

const RADIOS = [
  ...EQUIPMENT_IDS.map((value) => ({ value, label: value })),
  { value: null, label: 'As its first carrier' },
];
const WORK = [
  {
    entry: 'visit',
    label: 'Visit to a site',
    help: 'Any work on one site’s antennas: tilts, azimuths and heights.',
  },
  { entry: 'site', label: 'New site', help: 'Built, equipped and aimed.' },
] as const;

const document = useDocument();
const open = ref(false);

const prices = computed(() => priceListOf(document.scenario));
const carriers = computed(() => carriersOf(document.scenario).map(({ id }) => ({ value: id, label: id })));
const isPlaceholder = (entry: keyof PriceList): boolean => document.scenario.prices?.[entry] === undefined;

function state(own: Partial<PriceList>): void {
  edit('Change the prices', (draft) => {
    draft.prices = { ...document.scenario.prices, ...own };
  });
}

function change(index: number, fields: Partial<Upgrade>): void {
  const { equipment, ...rest } = { ...prices.value.upgrades[index], ...fields };
  state({ upgrades: prices.value.upgrades.with(index, equipment ? { ...rest, equipment } : rest) });
}

function add(): void {
  const [{ id, carrierGHz }] = carriersOf(document.scenario).slice(-1);
  const equipment = usualEquipment(carrierGHz);
  state({
    upgrades: [...prices.value.upgrades, { carrier: id, equipment, price: RADIO_PLACEHOLDERS[equipment] }],
  });
}

function reset(): void {
  edit('Go back to placeholder prices', (draft) => {
    delete draft.prices;
  });
}
</script>

<template>
  <div class="row">
    <UiButton small :icon="Coins" @click="open = true">Prices…</UiButton>
    <UiTag v-if="(['visit', 'site', 'upgrades'] as const).some(isPlaceholder)" tone="warning"
      >Placeholders</UiTag
    >
  </div>
  <UiDialog
    v-model:open="open"
    title="Prices"
    description="A placeholder is a round figure of a likely size, and no quote. Type your own over it."
    :width="560"
  >
    <div class="stack">
      <div class="work">
        <NumberField
          v-for="{ entry, label, help } in WORK"
          :key="entry"
          v-bind="{ label, help }"
          :hint="isPlaceholder(entry) ? 'Placeholder' : undefined"
          :unit="prices.currency"
          :model-value="prices[entry]"
          :min="0"
          :max="MOST_PRICE"
          @update:model-value="state({ [entry]: $event })"
        />
        <TextField
          label="Currency"
          lazy
          :maxlength="20"
          :model-value="prices.currency"
          @update:model-value="state({ currency: $event.trim() })"
        />
      </div>
      <div class="row">
        <strong>Upgrades</strong>
        <UiTag v-if="isPlaceholder('upgrades')" tone="warning">Placeholders</UiTag>
      </div>
      <p class="small muted">
        Each puts a carrier on every sector of one site, or replaces its radios there. To offer a new band,
        add it to the scenario’s carriers first.
      </p>
      <div
        v-for="(upgrade, index) in prices.upgrades"
        :key="index"
        class="upgrade"
        role="group"
        :aria-label="`Upgrade ${index + 1}`"
      >
        <SelectField
          label="Carrier"
          :hide-label="index > 0"
          :options="carriers"
          :model-value="upgrade.carrier"
          @update:model-value="change(index, { carrier: $event })"
        />
        <SelectField
          label="Radios"
          :hide-label="index > 0"
          :options="RADIOS"
          :model-value="upgrade.equipment ?? null"
          @update:model-value="change(index, { equipment: $event ?? undefined })"
        />
        <NumberField
          label="Price"
          :hide-label="index > 0"
          :unit="prices.currency"
          :min="0"
          :max="MOST_PRICE"
          :model-value="upgrade.price"
          @update:model-value="change(index, { price: $event })"
        />
        <IconButton
          :icon="Trash2"
          label="Remove"
          @click="state({ upgrades: prices.upgrades.toSpliced(index, 1) })"
        />
      </div>
    </div>
    <template #footer>
      <UiButton :icon="Plus" :disabled="prices.upgrades.length >= MOST_UPGRADES" @click="add"
        >Add an upgrade</UiButton
      >
      <UiButton :disabled="!document.scenario.prices" @click="reset">Back to placeholders</UiButton>
      <span class="spacer" />
      <UiButton variant="primary" @click="open = false">Done</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.work,
.upgrade {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-2);
}
.upgrade {
  grid-template-columns: repeat(3, minmax(0, 1fr)) auto;
  align-items: end;
}
</style>
