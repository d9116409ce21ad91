<script setup lang="ts">
/** The forms for whatever is selected, and the result of a single user or cell. */
import { cellsOf } from '@core/scenario/schema';
import { capitalised } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import { ArrowLeft, CopyPlus, Pin, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Target } from '../../map/scene';
import { useDocument } from '../../stores/document';
import { useLive } from '../../stores/live';
import { IconButton, keyLabel, UiButton } from '../../ui';
import { deleteSelection, duplicateSelection, placeDropUsers } from '../commands';
import { idsOf } from '../../edits/draft';
import FormSection from '../forms/FormSection.vue';
import UserPath from '../path/UserPath.vue';
import PlaceFields from '../place/PlaceFields.vue';
import ResultInspector from '../ResultInspector.vue';
import { usePlan } from '../store';
import AreaForm from './AreaForm.vue';
import CellForm from './CellForm.vue';
import SiteForm from './SiteForm.vue';
import UserForm from './UserForm.vue';

const plan = usePlan();
const live = useLive();
const document = useDocument();

const chosen = computed(() => {
  const { scenario } = document;
  const [site, cell, user, area] = (['site', 'cell', 'user', 'area'] as const).map((kind) =>
    idsOf(plan.selected, kind),
  );
  const users = scenario.users.filter(({ id }) => user.has(id));
  return {
    sites: scenario.sites.filter(({ id }) => site.has(id)),
    cells: cellsOf(scenario)
      .filter((each) => site.has(each.site.id) || cell.has(each.cell.id))
      .map((each) => each.cell),
    users,
    areas: scenario.areas.filter(({ id }) => area.has(id)),
    randomUsers: user.size - users.length,
  };
});

const only = computed(() => (plan.selected.length === 1 ? plan.selected[0] : null));
const title = computed(() => {
  if (!only.value) return `${formatCount(plan.selected.length)} selected`;
  const { kind, id } = only.value;
  return `${capitalised(kind)} ${id}`;
});
/** A site with one cell stands for that cell. */
const explained = computed<Target | null>(() => {
  if (only.value?.kind === 'user') return only.value;
  return only.value && chosen.value.cells.length === 1
    ? { kind: 'cell', id: chosen.value.cells[0].id }
    : null;
});
const onlyUser = computed(() => only.value && plan.scene.userById.get(only.value.id));
const answer = computed(() => ({
  request: live.request,
  result: live.result,
  scheme: live.scheme,
  class: { stale: plan.lagging && live.stale },
}));
</script>

<template>
  <div class="row inspector-head">
    <IconButton
      :icon="ArrowLeft"
      label="Back to the scenario’s settings"
      shortcut="Esc"
      @click="plan.selected = []"
    />
    <h2 class="truncate spacer">{{ title }}</h2>
    <template v-if="chosen.randomUsers < plan.selected.length">
      <IconButton
        :icon="CopyPlus"
        label="Duplicate"
        :shortcut="keyLabel('Ctrl+D')"
        @click="duplicateSelection"
      />
      <IconButton :icon="Trash2" label="Delete" shortcut="Delete" @click="deleteSelection" />
    </template>
  </div>
  <ResultInspector
    v-if="explained && only?.kind === 'cell'"
    v-bind="answer"
    class="answer"
    :target="explained"
  />
  <div :key="title">
    <SiteForm v-if="chosen.sites.length" :sites="chosen.sites" />
    <CellForm
      v-if="chosen.cells.length"
      :title="chosen.cells.length > 1 ? formatCount(chosen.cells.length, 'cell') : 'Cell'"
      :cells="chosen.cells"
    />
    <UserForm v-if="chosen.users.length" :users="chosen.users" />
    <AreaForm v-if="chosen.areas.length" :areas="chosen.areas" />
    <FormSection
      v-if="chosen.randomUsers"
      :title="chosen.randomUsers > 1 ? formatCount(chosen.randomUsers, 'random user') : 'Random user'"
    >
      <PlaceFields v-if="onlyUser" :item="onlyUser" />
      <p class="wide muted small">
        Random users are drawn anew in each snapshot. Place them to move or change them.
      </p>
      <UiButton class="wide" :icon="Pin" @click="placeDropUsers">Place this snapshot’s users</UiButton>
    </FormSection>
  </div>
  <ResultInspector v-if="explained && only?.kind !== 'cell'" v-bind="answer" :target="explained" />
  <UserPath v-if="only?.kind === 'user'" :id="only.id" :class="answer.class" />
</template>

<style scoped>
.answer {
  border-bottom: 1px solid var(--border);
}
</style>
