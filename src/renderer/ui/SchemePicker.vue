<script setup lang="ts">
/** A tick for each scheme, in groups. The last one ticked stays. */
import { SCHEME_IDS, SCHEMES, type SchemeId } from '@core/model/schemes';
import { SCHEME_GROUPS } from '@core/presentation/schemes';
import { computed } from 'vue';
import CheckField from './CheckField.vue';
import SchemeBadge from './SchemeBadge.vue';

const { among = SCHEME_IDS } = defineProps<{ among?: SchemeId[] }>();
const picked = defineModel<SchemeId[]>({ required: true });

const groups = computed(() =>
  SCHEME_GROUPS.map((group) => ({ ...group, ids: group.ids.filter((id) => among.includes(id)) })).filter(
    ({ ids }) => ids.length > 0,
  ),
);

function set(id: SchemeId, on: boolean): void {
  picked.value = among.filter((each) => (each === id ? on : picked.value.includes(each)));
}
</script>

<template>
  <div class="picker">
    <div v-for="{ name, help, ids } in groups" :key="name" class="group" role="group" :aria-label="name">
      <span class="small muted name" :title="help">{{ name }}</span>
      <CheckField
        v-for="id in ids"
        :key="id"
        :label="SCHEMES[id].shortName"
        :model-value="picked.includes(id)"
        :disabled="picked.length === 1 && picked[0] === id"
        @update:model-value="set(id, $event)"
        ><SchemeBadge :scheme="id" short
      /></CheckField>
    </div>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  gap: var(--space-1) var(--space-3);
}
.group {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(114px, 30%), 1fr));
}
.group :deep(:is(.check, .badge)) {
  gap: 5px;
  font-size: var(--text-sm);
}
.name {
  grid-column: 1 / -1;
}
</style>
