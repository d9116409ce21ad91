<script setup lang="ts">
/** How far the link falls short of the ideal: a preset, or its five values. */
import { BEST_SLOTS, type Link, LINK_PRESETS, type LinkPreset, presetOf, type Slots } from '@core/model/link';
import { linkOf, linkSchema } from '@core/scenario/link';
import type { Scenario } from '@core/scenario/schema';
import { SETTINGS } from '@core/scenario/settings';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { SelectField } from '../../ui';
import { edit } from '../../edits/editing';
import FormSection from '../forms/FormSection.vue';
import SchemaFields from '../forms/SchemaFields.vue';

const PRESETS = {
  ideal: {
    label: 'Ideal',
    help: 'The paper’s link: Shannon’s rate, everyone at once, and nothing lost. It flatters every scheme.',
  },
  practical: {
    label: 'Practical',
    help: 'The efficiency is that of 3GPP TR 38.803. The other values are assumptions: put in your own.',
  },
  custom: { label: 'Your own values', help: 'Choose a preset to set all five again.' },
};

const document = useDocument();
const link = computed(() => linkOf(document.scenario));
const preset = computed(() => presetOf(link.value) ?? 'custom');
const presets = computed(() =>
  Object.entries(PRESETS)
    .filter(([value]) => value !== 'custom' || preset.value === 'custom')
    .map(([value, { label }]) => ({ value, label })),
);
const slots = computed(() =>
  [...new Set<Slots>(['best', ...BEST_SLOTS, link.value.slots])].map((value) => ({
    value,
    label: value === 'best' ? 'Best' : String(value),
  })),
);

function change(draft: Scenario, patch: Partial<Link>): void {
  draft.link = { ...linkOf(draft), ...patch };
  if (presetOf(draft.link) === 'ideal') delete draft.link;
}
const set = (label: string, patch: Partial<Link>) =>
  edit(`Change “${label}”`, (draft) => change(draft, patch));
</script>

<template>
  <FormSection title="Link" :summary="PRESETS[preset].label">
    <SelectField
      class="wide"
      label="Link preset"
      hide-label
      :model-value="preset as string"
      :options="presets"
      @update:model-value="set('Link', LINK_PRESETS[$event as LinkPreset])"
    />
    <p class="wide muted small">{{ PRESETS[preset].help }}</p>
    <SchemaFields
      :schema="linkSchema"
      :names="['efficiency', 'gapDb', 'sicResidual', 'channelError']"
      :items="[link]"
      :change="change"
    />
    <SelectField
      :label="SETTINGS.slots.label"
      :help="SETTINGS.slots.help"
      :model-value="link.slots"
      :options="slots"
      @update:model-value="set(SETTINGS.slots.label, { slots: $event })"
    />
  </FormSection>
</template>
