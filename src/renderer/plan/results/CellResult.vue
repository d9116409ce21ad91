<script setup lang="ts">
import { peakPowerW, type CellExplanation, type UserResult } from '@core/analysis/drop/types';
import { LIMIT_WORDS, usersByLimit } from '@core/presentation/diagnosis/limits';
import { formatPower } from '@core/text/units';
import { computed } from 'vue';
import { colourOfCluster } from '../../map/palette';
import { usePalette } from '../../map/usePalette';
import { ProgressBar } from '../../ui';
import ItemLinks from './ItemLinks.vue';
import SolverDetails from './SolverDetails.vue';
import { describeCell } from './wording';

/** `users` are all the scheme's. */
const { explained, cellIndex, users } = defineProps<{
  explained: CellExplanation;
  cellIndex: number;
  users: UserResult[];
}>();
const palette = usePalette();

const outages = computed(() => usersByLimit({ users: users.filter(({ cell }) => cell === explained.cell) }));

const served = computed(() =>
  explained.beams.toSorted((a, b) => b.powerW - a.powerW).flatMap((beam) => beam.users),
);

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
    <ProgressBar :value="peakPowerW(explained) / explained.budgetW" label="Budget used" />
    <span class="muted small num"
      >{{ formatPower(peakPowerW(explained)) }} of {{ formatPower(explained.budgetW) }}</span
    >
  </div>

  <template v-for="[limit, lost] in outages" :key="limit">
    <h3 class="section-title">In outage: {{ LIMIT_WORDS[limit].label.toLowerCase() }}</h3>
    <ItemLinks kind="user" :ids="lost.map(({ id }) => id)" />
  </template>

  <template v-if="explained.load !== undefined && served.length > 0">
    <h3 class="section-title">Users, by the time that they take</h3>
    <ItemLinks kind="user" :ids="served" />
  </template>
  <SolverDetails v-else-if="beams.length">
    <h3 class="section-title">Beams, with their users in decoding order</h3>
    <ul class="plain-list beams">
      <li
        v-for="{ number, slot, powerW, users: mates, colour } in beams"
        :key="number"
        class="beam"
        :style="{ borderColor: colour }"
      >
        <span class="small num"
          >Beam {{ number }}<br /><span class="muted">{{ formatPower(powerW) }}</span
          ><span v-if="explained.slots > 1" class="muted"><br />Slot {{ slot + 1 }}</span></span
        >
        <ItemLinks kind="user" :ids="mates" :numbered="mates.length > 1" />
      </li>
    </ul>
  </SolverDetails>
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
