<script setup lang="ts">
/** Powers with bars on one linear scale. A row's label can be given by the slot. */
import { formatDb, wattsToDbm } from '@core/text/units';

export interface Share {
  label: string;
  powerW: number;
  colour?: string;
}

defineProps<{ shares: Share[]; fullW: number }>();

/** What zero forcing leaves of a cancelled beam is rounding error. */
const NEGLIGIBLE = 1e-15;
</script>

<template>
  <dl class="shares small">
    <template v-for="{ label, powerW, colour } in shares" :key="label">
      <dt class="truncate">
        <slot :label="label">{{ label }}</slot>
      </dt>
      <dd class="row num">
        <span class="track"
          ><span :style="{ width: `${(100 * powerW) / fullW}%`, background: colour }"
        /></span>
        <span class="value">{{
          powerW > NEGLIGIBLE * fullW ? formatDb(wattsToDbm(powerW), 'dBm') : 'none'
        }}</span>
      </dd>
    </template>
  </dl>
</template>

<style scoped>
.shares {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 104px;
  gap: 3px var(--space-2);
}
.track {
  flex: 1;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--surface-hover);
}
.track span {
  display: block;
  height: 100%;
  background: var(--text-muted);
}
.value {
  width: 70px;
  text-align: right;
}
</style>
