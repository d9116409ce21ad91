<script setup lang="ts">
/** What the active tool does next, and the settings that it draws with. */
import { maxRateMbps } from '@core/scenario/consistency';
import { LIMITS } from '@core/scenario/schema';
import { computed } from 'vue';
import { fitBoundary } from '../commands';
import { useSchemes } from '../../stores/schemes';
import { NumberField, UiButton } from '../../ui';
import { usePlan } from '../store';
import { TOOLS } from '../tools';
import { IDLE_HINT } from '../tools/select';

const { hint } = defineProps<{ hint: string }>();
const plan = usePlan();
const schemes = useSchemes();
/** Who has moved the map knows how. */
const isKnown = computed(() => hint === IDLE_HINT && plan.viewport.view.value !== null);
const uses = computed(() => TOOLS[plan.tool].brush ?? []);
</script>

<template>
  <div
    class="row wrap hint small"
    :class="isKnown ? 'sr-only' : plan.tool === 'select' ? 'quiet muted' : 'map-panel'"
  >
    <p role="status" aria-label="Hint">{{ hint }}</p>
    <div v-if="uses.includes('areaUsers')" class="setting">
      <NumberField
        v-if="schemes.forOperator"
        v-model="plan.brush.subscribers"
        class="subscribers"
        label="Subscribers in a new area"
        hide-label
        unit="subscribers"
        :min="0"
        :max="1e9"
      />
      <NumberField
        v-else
        v-model="plan.brush.areaUsers"
        label="Users in a new area"
        hide-label
        unit="users"
        integer
        :min="0"
        :max="LIMITS.users"
      />
    </div>
    <UiButton
      v-if="plan.tool === 'boundary' && plan.scene.cells.length > 0"
      class="fit"
      small
      @click="fitBoundary"
      >Fit to the network</UiButton
    >
    <div v-if="uses.includes('rateMbps')" class="setting">
      <NumberField
        v-model="plan.brush.rateMbps"
        label="Rate of new users"
        hide-label
        unit="Mbit/s"
        :above="0"
        :max="maxRateMbps(plan.scene.scenario)"
      />
    </div>
  </div>
</template>

<style scoped>
.hint {
  --control-height: 24px;
  justify-content: center;
  padding: 5px 10px;
  text-align: center;
}
.quiet {
  padding: 1px var(--space-2);
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--surface) 85%, transparent);
  font-size: var(--text-xs);
}
.setting {
  width: 92px;
  pointer-events: auto;
}
.setting:has(.subscribers) {
  width: 150px;
}
.fit {
  pointer-events: auto;
}
</style>
