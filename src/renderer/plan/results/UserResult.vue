<script setup lang="ts">
import type { UserExplanation } from '@core/analysis/drop/types';
import { OUTAGE_CAUSES } from '@core/analysis/drop/outage-causes';
import { formatDb, formatRate } from '@core/text/units';
import { computed } from 'vue';
import { useSelection } from '../../stores/selection';
import { UiBanner, UiTerm } from '../../ui';
import ItemLinks from './ItemLinks.vue';
import ShareBars from './ShareBars.vue';
import { describeServedUser, disturbances } from './wording';

/** `beamNumber` counts within the user's cell, from 1. */
const { explained } = defineProps<{ explained: UserExplanation; beamNumber: number | null }>();
const selection = useSelection();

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
  <UiBanner v-if="explained.user.outage" tone="danger">
    <strong>In outage: {{ OUTAGE_CAUSES[explained.user.outage].label.toLowerCase() }}.</strong>
    {{ explained.outageReason }}
  </UiBanner>
  <p v-else>{{ describeServedUser(explained) }}</p>

  <dl class="facts small">
    <dt>Cell</dt>
    <dd>
      <button type="button" class="link" @click="selection.select('cell', explained.user.cell)">
        {{ explained.user.cell }}
      </button>
    </dd>
    <template v-if="beamNumber">
      <dt>Beam</dt>
      <dd>
        No. {{ beamNumber }},
        {{
          explained.cluster.length > 1
            ? `decoded ${explained.user.order} of ${explained.cluster.length}`
            : 'not shared'
        }}
      </dd>
    </template>
    <dt>Rate</dt>
    <dd>{{ against(formatRate(explained.user.rateMbps), formatRate(explained.requiredRateMbps)) }}</dd>
    <dt><UiTerm help="Signal over interference and noise, which sets the rate.">SINR</UiTerm></dt>
    <dd>{{ against(formatDb(explained.sinrDb), formatDb(explained.targetSinrDb)) }}</dd>
  </dl>

  <template v-if="explained.cluster.length > 1">
    <h3 class="section-title">Its cluster, in decoding order</h3>
    <ItemLinks kind="user" :ids="explained.cluster" numbered />
  </template>

  <h3 class="section-title">What it hears</h3>
  <ShareBars :shares="heard" :full-w="loudestW" />

  <template v-if="interferers.length">
    <h3 class="section-title">Cells that hurt it most</h3>
    <ShareBars v-slot="{ label }" :shares="interferers" :full-w="explained.otherCellsInterferenceW">
      <button type="button" class="link" @click="selection.select('cell', label)">{{ label }}</button>
    </ShareBars>
  </template>
</template>
