<script setup lang="ts">
import type { SchemeId } from '@core/model/schemes';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import SchemeMarker from './SchemeMarker.vue';

defineProps<{ scheme: SchemeId; short?: boolean }>();
</script>

<template>
  <span class="badge" :title="SCHEME_STYLES[scheme].summary">
    <SchemeMarker :scheme="scheme" />{{
      short ? SCHEME_STYLES[scheme].shortName : SCHEME_STYLES[scheme].name
    }}
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  align-items: center;
  gap: 7px;
  font-weight: 500;
  white-space: nowrap;
}
</style>
