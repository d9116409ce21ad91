<script setup lang="ts">
import { formatInterval } from '@core/presentation/charts/study-samples';
import type { SchemeId } from '@core/model/schemes';
import { MIN_DROPS_FOR_MEAN } from '@core/analysis/study/figures';
import type { Saving, StudyPoint } from '@core/analysis/study/types';
import { formatCount, formatNumber, NO_VALUE } from '@core/text/units';
import { computed } from 'vue';
import { SchemeBadge, SchemeHeading, UiCard, WideTable } from '../ui';

const { point, schemes } = defineProps<{ point: StudyPoint; schemes: SchemeId[] }>();

const percent = (share: number): string => formatNumber(100 * share, share > 0.999 ? 4 : 3);

/** A scheme that needs more than twice the other's power reads better as a factor than as a negative saving. */
function describe({ saving, interval, drops }: Saving) {
  const costly = saving !== null && saving < -1;
  const factor = (share: number): string => formatNumber(1 - share);
  const ends = costly && interval ? ([interval[1], interval[0]] as typeof interval) : interval;
  return {
    value: saving === null ? NO_VALUE : costly ? `needs ${factor(saving)}×` : `${percent(saving)}%`,
    interval: ends && formatInterval(ends, costly ? factor : percent),
    drops: `n = ${formatCount(drops)}`,
    firm: drops >= MIN_DROPS_FOR_MEAN && interval !== null && interval[0] > 0,
  };
}

const rows = computed(() =>
  schemes.map((scheme) => ({
    scheme,
    cells: schemes.map((over) => {
      const found = point.savings.find((each) => each.scheme === scheme && each.over === over);
      return found && describe(found);
    }),
  })),
);
</script>

<template>
  <UiCard
    title="Power saved"
    help="Row over column, with its 95% interval, in the n snapshots that both serve fully. Clear savings are shaded."
    flush
  >
    <WideTable label="Savings of each scheme over each other">
      <thead>
        <tr>
          <th scope="col">Saving of</th>
          <th v-for="id in schemes" :key="id" scope="col" class="num">
            <span class="sr-only">over </span><SchemeBadge class="over" :scheme="id" short />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ scheme, cells } in rows" :key="scheme">
          <th scope="row"><SchemeHeading :scheme="scheme" short /></th>
          <td v-for="(cell, column) in cells" :key="column" class="num small" :class="{ firm: cell?.firm }">
            <template v-if="cell">
              {{ cell.value }}
              <small v-if="cell.interval">{{ cell.interval }}</small>
              <small><span class="num">{{ cell.drops }}</span></small>
            </template>
          </td>
        </tr>
      </tbody>
    </WideTable>
  </UiCard>
</template>

<style scoped>
th .over {
  flex-direction: column;
  align-items: flex-end;
  gap: 2px;
  white-space: normal;
}
td.num {
  vertical-align: top;
  white-space: normal;
}
.firm {
  background: var(--success-soft);
}
</style>
