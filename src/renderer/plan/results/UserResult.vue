<script setup lang="ts">
import type { UserExplanation } from '@core/analysis/drop/types';
import { LIMIT_WORDS } from '@core/presentation/diagnosis/limits';
import { formatDb, formatRate } from '@core/text/units';
import { computed } from 'vue';
import { useSelection } from '../../stores/selection';
import { UiBanner, UiTerm } from '../../ui';
import ItemLinks from './ItemLinks.vue';
import ShareBars from './ShareBars.vue';
import SolverDetails from './SolverDetails.vue';
import { describeServedUser, describeSharing, disturbances } from './wording';

/** `beamNumber` counts within the user's cell, from 1. */
const { explained } = defineProps<{
  explained: UserExplanation;
  beamNumber: number | null;
  nameOf: (cell: string) => string;
}>();
const selection = useSelection();

const isAttached = computed(() => explained.user.outage !== 'unattached');
const heard = computed(() => [
  ...(explained.user.outage
    ? []
    : [{ label: 'Signal', powerW: explained.signalW, colour: 'var(--success)' }]),
  ...disturbances(explained),
]);
const loudestW = computed(() => Math.max(...heard.value.map(({ powerW }) => powerW)));
const interferers = computed(() =>
  explained.interferers.map(({ cell, powerW }) => ({ label: cell, powerW })),
);

function against(got: string, needed: string): string {
  if (explained.user.outage) return `needs ${needed}`;
  return got === needed ? `${got}, as needed` : `${got}, needs ${needed}`;
}
</script>

<template>
  <UiBanner v-if="explained.user.limit" tone="danger">
    <p>
      <strong>In outage, limited by {{ LIMIT_WORDS[explained.user.limit].label.toLowerCase() }}.</strong>
      {{ explained.outageReason }}
    </p>
    <p class="advice">{{ explained.advice }}</p>
  </UiBanner>
  <p v-else>{{ describeServedUser(explained, nameOf(explained.user.cell)) }}</p>

  <dl class="facts small">
    <dt>Cell</dt>
    <dd>
      <button type="button" class="link" @click="selection.select('cell', explained.user.cell)">
        {{ nameOf(explained.user.cell) }}
      </button>
    </dd>
    <dt>Rate</dt>
    <dd>{{ against(formatRate(explained.user.rateMbps), formatRate(explained.requiredRateMbps)) }}</dd>
    <template v-if="explained.access">
      <dt>Carrier</dt>
      <dd>{{ explained.access.carrier }}</dd>
      <dt>
        <UiTerm help="The level of its cell’s reference signal, as a phone would show it.">RSRP</UiTerm>
      </dt>
      <dd>{{ formatDb(explained.access.rsrpDbm, 'dBm') }}</dd>
      <dt><UiTerm help="What it could send to its cell, with the uplink to itself.">Uplink</UiTerm></dt>
      <dd>{{ formatRate(explained.access.uplinkMbps) }}</dd>
    </template>
    <template v-if="isAttached">
      <dt><UiTerm help="Signal over interference and noise, which sets the rate.">SINR</UiTerm></dt>
      <dd v-if="explained.time">{{ formatDb(explained.time.sinrDb) }}</dd>
      <dd v-else>{{ against(formatDb(explained.sinrDb), formatDb(explained.targetSinrDb)) }}</dd>
    </template>
  </dl>

  <template v-if="isAttached">
    <h3 class="section-title">What it hears</h3>
    <ShareBars :shares="heard" :full-w="loudestW" />
  </template>

  <template v-if="interferers.length">
    <h3 class="section-title">Cells that hurt it most</h3>
    <ShareBars v-slot="{ label }" :shares="interferers" :full-w="explained.otherCellsInterferenceW">
      <button type="button" class="link" :title="nameOf(label)" @click="selection.select('cell', label)">
        {{ label }}
      </button>
    </ShareBars>
  </template>

  <SolverDetails v-if="beamNumber && !explained.time">
    <p>{{ describeSharing(explained) }}</p>
    <dl class="facts small">
      <dt>Beam</dt>
      <dd>No. {{ beamNumber }}</dd>
      <template v-if="explained.slots > 1 && explained.user.slot !== null">
        <dt>Time slot</dt>
        <dd>{{ explained.user.slot + 1 }} of {{ explained.slots }}</dd>
      </template>
    </dl>
    <template v-if="explained.cluster.length > 1">
      <h3 class="section-title">Its cluster, in decoding order</h3>
      <ItemLinks kind="user" :ids="explained.cluster" numbered />
    </template>
  </SolverDetails>
</template>

<style scoped>
.advice {
  margin-top: var(--space-1);
  font-weight: 600;
}
</style>
