<script setup lang="ts">
/** What users receive with, and what they need of a cell. */
import { terminalSchema, type Scenario, type TerminalType } from '@core/scenario/schema';
import { applySettings, SETTINGS } from '@core/scenario/settings';
import { terminalsOf } from '@core/scenario/terminals';
import { formatDb } from '@core/text/units';
import { peek, replaceWith } from '../../edits/draft';
import { edit } from '../../edits/editing';
import { terminalName, updateTerminal } from '../../edits/terminals';
import { useDocument } from '../../stores/document';
import { CheckField } from '../../ui';
import FormSection from '../forms/FormSection.vue';
import SchemaFields from '../forms/SchemaFields.vue';
import SettingsFields from '../forms/SettingsFields.vue';

const document = useDocument();

const changing = (terminal: TerminalType) => (draft: Scenario, patch: object) =>
  updateTerminal(draft, terminal, patch);
const check = (on: boolean) =>
  edit('Change the attachment check', (draft) =>
    replaceWith(draft, applySettings(peek(draft), { attach: on ? 'on' : 'off' })),
  );
</script>

<template>
  <FormSection
    title="Attachment and uplink"
    folded
    :summary="document.scenario.attach ? 'Checked' : 'Not checked'"
  >
    <CheckField
      class="wide"
      label="Check signal and uplink"
      :help="SETTINGS.attach.help"
      :model-value="Boolean(document.scenario.attach)"
      @update:model-value="check"
    />
    <SettingsFields v-if="document.scenario.attach" path="attach" />
  </FormSection>
  <FormSection
    v-for="terminal in terminalsOf(document.scenario)"
    :key="terminal.id"
    :title="terminalName(terminal.id)"
    folded
    :summary="`${formatDb(terminal.gainDbi, 'dBi')}, ${formatDb(terminal.powerDbm, 'dBm')}`"
  >
    <SchemaFields
      :schema="terminalSchema"
      :items="[terminal]"
      :names="['gainDbi', 'beamwidthDeg', 'powerDbm', 'heightM', 'indoor']"
      :change="changing(terminal)"
    />
  </FormSection>
</template>
