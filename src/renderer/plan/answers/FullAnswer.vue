<script setup lang="ts">
/** The busy hour's load and outage, as means over snapshots. */
import { formatShare } from '@core/presentation/coverage';
import { formatLoad } from '@core/presentation/diagnosis/load';
import { siteName } from '@core/presentation/names';
import { isOnAir } from '@core/scenario/schema';
import { formatCount, formatRate } from '@core/text/units';
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { UiTerm } from '../../ui';
import { reveal } from '../commands';
import { usePlan } from '../store';
import AnswerBox from './AnswerBox.vue';

const plan = usePlan();
const live = useLive();

const hasUsers = computed(() => plan.scene.userById.size > 0 && live.wanted !== null);
const refining = computed(() => hasUsers.value && !plan.meanIsSteady && !plan.meanError);

/** Of the cells on the map. */
const answer = computed(() => {
  const cells = (plan.mean?.cells ?? []).flatMap((figures) => {
    const entry = plan.scene.cellById.get(figures.id);
    return entry && entry.ring >= 0 && isOnAir(entry) ? { ...figures, entry } : [];
  });
  if (!plan.mean || !hasUsers.value || cells.length === 0) return null;
  const sum = (of: (cell: (typeof cells)[number]) => number) =>
    cells.reduce((all, cell) => all + of(cell), 0);
  const isTime = plan.scene.loads.scale === 'time';
  return {
    load: sum(({ load }) => load) / cells.length,
    noun: isTime ? 'load' : 'of power',
    outage: plan.mean.userOutage,
    trafficMbps: sum(({ trafficMbps }) => trafficMbps),
    fullest: cells.reduce((most, cell) => (cell.load > most.load ? cell : most)),
    help: `The mean share of ${isTime ? 'their time' : 'their budgets'} that the cells on the map use, and the share of all users who are not served, over ${formatCount(plan.mean.drops, 'snapshot')} of the busy hour.`,
  };
});

function showLoad(): void {
  plan.coverage = null;
  plan.demand = false;
  plan.layers.load = true;
}
</script>

<template>
  <AnswerBox
    question="How full is it?"
    shows-layer="Show the load on the map"
    :busy="refining"
    @show="showLoad"
  >
    <template #actions><LoaderCircle v-if="refining" :size="12" class="muted spin" /></template>
    <template v-if="answer">
      <p class="num figure">
        <UiTerm :help="answer.help">
          <strong>{{ formatLoad(answer.load) }}</strong> {{ answer.noun }},
          <strong>{{ formatShare(answer.outage) }}</strong> in outage
        </UiTerm>
      </p>
      <p class="muted lines">
        {{ formatRate(answer.trafficMbps) }}. Fullest, at {{ formatLoad(answer.fullest.load) }}:
        <button
          type="button"
          class="link truncate cell"
          @click="reveal([{ kind: 'cell', id: answer.fullest.id }])"
        >
          {{ siteName(answer.fullest.entry.site)
          }}<template v-if="plan.carriers.length > 1">, {{ answer.fullest.entry.carrier }}</template>
        </button>
      </p>
    </template>
    <p v-else class="muted lines" :title="plan.meanError ?? undefined">
      {{
        plan.meanError ??
        (hasUsers ? 'Averaging the busy hour…' : 'No demand yet. Draw an area, and give it subscribers.')
      }}
    </p>
  </AnswerBox>
</template>

<style scoped>
.cell {
  max-width: 100%;
  vertical-align: top;
}
</style>
