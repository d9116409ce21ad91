<script setup lang="ts">
/** A scheme at the head of a table's row, tagged if it is a search. In little room the tag goes under the name. */
import { SCHEMES, type SchemeId } from '@core/model/schemes';
import SchemeBadge from './SchemeBadge.vue';
import UiTag from './UiTag.vue';

defineProps<{ scheme: SchemeId; short?: boolean }>();
</script>

<template>
  <span class="heading">
    <SchemeBadge class="name" v-bind="{ scheme, short }" />
    <slot>
      <UiTag
        v-if="SCHEMES[scheme].searches"
        title="Its beams and clusters come from a search. Better ones may exist."
        >Search</UiTag
      >
    </slot>
  </span>
</template>

<style scoped>
.heading {
  --marker-width: 18px;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 1px var(--space-2);
  padding: 3px 0 3px var(--marker-width);
}
.name {
  margin-left: calc(-1 * var(--marker-width));
}
</style>
