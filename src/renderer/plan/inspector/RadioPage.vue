<script setup lang="ts">
import { modelWarnings } from '@core/channel/path-loss';
import { noiseW } from '@core/channel/problem';
import { isRealNetwork } from '@core/scenario/realistic';
import { formatDb, wattsToDbm } from '@core/text/units';
import { computed } from 'vue';
import CalibrationField from '../../calibration/CalibrationField.vue';
import { useDocument } from '../../stores/document';
import { UiBanner } from '../../ui';
import FormSection from '../forms/FormSection.vue';
import ModelFields from '../forms/ModelFields.vue';
import SettingsFields from '../forms/SettingsFields.vue';
import CarrierSections from './CarrierSections.vue';
import LinkSection from './LinkSection.vue';
import TerminalSections from './TerminalSections.vue';

const document = useDocument();
const warnings = computed(() => modelWarnings(document.scenario));
/** An operator seldom needs what an engineer looks for first. */
const real = computed(() => isRealNetwork(document.scenario));
</script>

<template>
  <CarrierSections />
  <FormSection title="Path loss">
    <ModelFields part="pathLoss" label="Path-loss model" />
    <CalibrationField />
    <UiBanner v-for="warning in warnings" :key="warning" class="wide small" tone="warning">{{
      warning
    }}</UiBanner>
  </FormSection>
  <LinkSection :folded="real" />
  <TerminalSections />
  <FormSection title="Noise" :folded="real">
    <SettingsFields path="radio" :names="['noiseDbmPerHz', 'noiseFigureDb']" />
    <p v-if="!document.scenario.carriers" class="wide muted small">
      Each user hears {{ formatDb(wattsToDbm(noiseW(document.scenario.radio)), 'dBm') }} of noise.
    </p>
  </FormSection>
  <FormSection title="Shadowing" :folded="real">
    <SettingsFields path="radio" :names="['shadowingDb', 'shadowing']" />
  </FormSection>
  <FormSection title="Fading" :folded="real">
    <ModelFields part="fading" label="Fading model" />
  </FormSection>
  <FormSection title="Where users are" :folded="real">
    <SettingsFields path="radio" :names="['userHeightM']" />
    <SettingsFields path="radio.indoor" />
  </FormSection>
</template>
