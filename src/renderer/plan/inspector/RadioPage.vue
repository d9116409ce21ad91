<script setup lang="ts">
import { modelWarnings } from '@core/channel/path-loss';
import { noiseW } from '@core/channel/problem';
import { formatDb, wattsToDbm } from '@core/text/units';
import { computed } from 'vue';
import CalibrationField from '../../calibration/CalibrationField.vue';
import { useDocument } from '../../stores/document';
import { UiBanner } from '../../ui';
import FormSection from '../forms/FormSection.vue';
import ModelFields from '../forms/ModelFields.vue';
import SettingsFields from '../forms/SettingsFields.vue';
import LinkSection from './LinkSection.vue';

const document = useDocument();
const warnings = computed(() => modelWarnings(document.scenario));
</script>

<template>
  <FormSection title="Band and noise">
    <SettingsFields path="radio" :names="['bandwidthMHz', 'carrierGHz', 'noiseDbmPerHz', 'noiseFigureDb']" />
    <p class="wide muted small">
      Each user hears {{ formatDb(wattsToDbm(noiseW(document.scenario.radio)), 'dBm') }} of noise.
    </p>
  </FormSection>
  <LinkSection />
  <FormSection title="Path loss">
    <ModelFields part="pathLoss" label="Path-loss model" />
    <CalibrationField />
    <UiBanner v-for="warning in warnings" :key="warning" class="wide small" tone="warning">{{
      warning
    }}</UiBanner>
  </FormSection>
  <FormSection title="Shadowing">
    <SettingsFields path="radio" :names="['shadowingDb', 'shadowing']" />
  </FormSection>
  <FormSection title="Fading">
    <ModelFields part="fading" label="Fading model" />
  </FormSection>
  <FormSection title="Where users are">
    <SettingsFields path="radio" :names="['userHeightM']" />
    <SettingsFields path="radio.indoor" />
  </FormSection>
</template>
