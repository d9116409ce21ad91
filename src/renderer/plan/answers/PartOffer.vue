<script setup lang="ts">
/** Opens the selected sites with their neighbours as a scenario of its own, small enough for the schemes that design beams. */
import { cutOut } from '@core/analysis/service/part';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { siteIdsOf } from '../../edits/items';
import { useDocument } from '../../stores/document';
import { useLibrary } from '../../stores/library';
import { useView } from '../../stores/view';
import { attempt, UiButton } from '../../ui';
import { usePlan } from '../store';

const [plan, document, library, view] = [usePlan(), useDocument(), useLibrary(), useView()];
const sites = computed(() => [...siteIdsOf(document.scenario, plan.selected)]);

const openPart = () => library.create(cutOut(document.scenario, sites.value));
</script>

<template>
  <UiButton v-if="sites.length > 0" small variant="primary" @click="attempt(openPart)"
    >Open {{ formatCount(sites.length, 'site') }} with the neighbours</UiButton
  >
  <span v-else-if="view.tab === 'plan'" class="muted small">Select sites to solve a part.</span>
  <UiButton v-else small @click="view.tab = 'plan'">Select a part in Plan</UiButton>
</template>
