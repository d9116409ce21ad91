<script setup lang="ts">
/** The path to a user of the drop that was solved last. */
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import PathView from './PathView.vue';

const { id } = defineProps<{ id: string }>();
const live = useLive();

const path = computed(() => {
  const user = live.result?.users.find((each) => each.id === id);
  if (!user || !live.request) return null;
  const { scenario, seed, drop } = live.request;
  return { scenario, to: { user: id, seed, drop }, ownCell: user.cell };
});
</script>

<template>
  <PathView v-if="path" :key="id" v-bind="path" class="ruled" />
</template>

<style scoped>
.ruled {
  border-top: 1px solid var(--border);
}
</style>
