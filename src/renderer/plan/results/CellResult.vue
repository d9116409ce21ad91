<script setup lang="ts">
import type { CellExplanation } from '@core/analysis/drop/types';
import { formatPower } from '@core/text/units';
import { computed } from 'vue';
import { colourOfCluster } from '../../map/palette';
import { usePalette } from '../../map/usePalette';
import { ProgressBar } from '../../ui';
import ItemLinks from './ItemLinks.vue';
import { describeCell } from './wording';

const { explained, cellIndex } = defineProps<{ explained: CellExplanation; cellIndex: number }>();
const palette = usePalette();

/** Coloured as on the map. */
const beams = computed(() => {
  let rank = 0;
  return explained.beams
    .map((beam, index) => ({
      ...beam,
      number: index + 1,
      colour: beam.users.length > 1 ? colourOfCluster(palette.value, cellIndex, rank++) : palette.value.user,
    }))
    .filter((beam) => beam.users.length);
});
</script>

<template>
  <p>{{ describeCell(explained) }}</p>
  <div class="budget">
    <ProgressBar :value="explained.powerW / explained.budgetW" label="Budget used" />
    <span class="muted small num"
      >{{ formatPower(explained.powerW) }} of {{ formatPower(explained.budgetW) }}</span
    >
  </div>

  <template v-if="explained.outages.length">
    <h3 class="section-title">In outage</h3>
    <ItemLinks kind="user" :ids="explained.outages" />
  </template>

  <template v-if="beams.length">
    <h3 class="section-title">Beams, with their users in decoding order</h3>
    <ul class="plain-list beams">
      <li
        v-for="{ number, powerW, users, colour } in beams"
        :key="number"
        class="beam"
        :style="{ borderColor: colour }"
      >
        <span class="small num"
          >Beam {{ number }}<br /><span class="muted">{{ formatPower(powerW) }}</span></span
        >
        <ItemLinks kind="user" :ids="users" :numbered="users.length > 1" />
      </li>
    </ul>
  </template>
</template>

<style scoped>
.budget,
.beams {
  display: grid;
  gap: var(--space-1);
}
.beam {
  display: grid;
  grid-template-columns: 58px minmax(0, 1fr);
  align-items: center;
  padding-left: var(--space-2);
  border-left: 3px solid;
  line-height: 1.25;
}
</style>
