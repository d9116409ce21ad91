<script setup lang="ts">
/** The report of the open scenario as it stands. */
import { useDocument } from '@renderer/stores/document';
import PdfDialog from './PdfDialog.vue';

const open = defineModel<boolean>('open', { required: true });
const document = useDocument();
</script>

<template>
  <PdfDialog
    v-model:open="open"
    :source="{ kind: 'scenario', scenario: document.scenario }"
    kind="network"
    :schemes="[]"
    :shown="[]"
  />
</template>
