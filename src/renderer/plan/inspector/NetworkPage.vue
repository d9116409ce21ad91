<script setup lang="ts">
import { gridFault } from '@core/geometry/hex';
import { parseScenario } from '@core/scenario/parse';
import { cellSchema, cellsOf, scenarioSchema, userSchema, type Scenario } from '@core/scenario/schema';
import { withPorts } from '@core/scenario/equipment';
import { isRealNetwork } from '@core/scenario/realistic';
import { countSubscribers, countUsers, demandMbps } from '@core/scenario/traffic';
import { applySettings } from '@core/scenario/settings';
import { formatCount, formatNumber } from '@core/text/units';
import { Hexagon, Pin } from '@lucide/vue';
import { computed } from 'vue';
import { useDocument } from '../../stores/document';
import { UiButton } from '../../ui';
import { placeDropUsers } from '../commands';
import { edit } from '../../edits/editing';
import { peek, targetsOf } from '../../edits/draft';
import { changeCells, patched, updateItems } from '../../edits/items';
import FormSection from '../forms/FormSection.vue';
import { objectIn } from '../forms/rules';
import type { Patch } from '../forms/SchemaField.vue';
import SchemaFields from '../forms/SchemaFields.vue';
import SettingsFields from '../forms/SettingsFields.vue';
import TerminalField from '../forms/TerminalField.vue';
import { usePlan } from '../store';

const document = useDocument();
const plan = usePlan();
const scenario = computed(() => document.scenario);
const cells = computed(() => cellsOf(scenario.value).map(({ cell }) => cell));
const grid = computed(() => (gridFault(scenario.value) ? null : scenario.value.grid));
const drawn = computed(() => countUsers(scenario.value) - scenario.value.users.length);

const real = computed(() => isRealNetwork(scenario.value));
const subscribers = computed(() => Math.round(countSubscribers(scenario.value)));

const changeAllCells = (draft: Scenario, patch: Patch) =>
  changeCells(
    draft,
    cells.value.map(({ id }) => id),
    (cell) => (patch.antennas ? withPorts(cell, Number(patch.antennas)) : { ...cell, ...patch }),
  );
const changeRandomUsers = (draft: Scenario, patch: Patch) =>
  Object.assign(draft, { randomUsers: patched(peek(draft).randomUsers, patch) });
const changeAllUsers = (draft: Scenario, patch: Patch) =>
  updateItems(
    draft,
    'users',
    scenario.value.users.map(({ id }) => id),
    patch,
  );
/** Users and areas move with the sites, and may not leave the plane. */
const respace = (draft: Scenario, patch: Patch) =>
  Object.assign(draft, parseScenario(applySettings(peek(draft), { isdM: Number(patch.isdM) })));
const releaseDemand = () =>
  edit('Draw users for the present sites', (draft) => void delete draft.demandSites);
</script>

<template>
  <FormSection :title="`${formatCount(scenario.sites.length, 'site')}, ${formatCount(cells.length, 'cell')}`">
    <SchemaFields
      v-if="cells.length && !real"
      :schema="cellSchema"
      :items="cells"
      :names="['antennas', 'budgetW']"
      :change="changeAllCells"
    />
    <template v-if="grid">
      <SchemaFields
        :schema="objectIn(scenarioSchema.shape.grid)"
        :items="[grid]"
        :names="['isdM']"
        :change="respace"
      />
      <div class="beside"><SettingsFields path="grid" :names="['wrapAround']" /></div>
    </template>
    <SettingsFields v-if="!real" :names="['association']" />
    <UiButton :icon="Hexagon" @click="plan.gridDialog = true">New grid…</UiButton>
    <UiButton v-if="cells.length" @click="plan.selected = targetsOf('site', scenario.sites)"
      >Edit all sites</UiButton
    >
  </FormSection>

  <FormSection v-if="real" :title="subscribers ? formatCount(subscribers, 'subscriber') : 'Traffic'">
    <p class="wide muted small">
      The busy hour asks for {{ formatNumber(demandMbps(scenario), 3) }} Mbit/s.
      <template v-if="!subscribers"
        >To count in subscribers, import them or give them to a demand area.</template
      >
    </p>
    <SettingsFields v-if="subscribers" path="traffic" :names="['gbPerMonth', 'busyHourShare']" />
    <SettingsFields path="traffic" :names="['growthPerYear']" />
    <SettingsFields :names="['year']" />
    <SettingsFields v-if="scenario.population" path="traffic" :names="['subscriberShare', 'rateMbps']" />
  </FormSection>

  <FormSection
    :title="subscribers ? 'Active users' : formatCount(drawn, 'random user')"
    :folded="subscribers > 0"
    :summary="`${formatCount(drawn)} in a snapshot`"
  >
    <SettingsFields path="randomUsers" :names="['perCell']" />
    <SettingsFields v-if="scenario.randomUsers.perCell" path="randomUsers" :names="['rateMbps']" />
    <SettingsFields v-if="drawn" path="randomUsers" :names="['minDistanceM']" />
    <SettingsFields :names="['load']" />
    <template v-if="scenario.randomUsers.perCell">
      <TerminalField v-if="real" :items="[scenario.randomUsers]" :change="changeRandomUsers" />
      <SettingsFields path="randomUsers" :names="['pinned']" />
    </template>
    <SettingsFields v-if="real" :names="['association']" />
    <template v-if="scenario.demandSites">
      <p class="wide muted small">
        Users are drawn for an earlier layout, so they stay put when sites change.
      </p>
      <UiButton class="wide" @click="releaseDemand">Draw users for the present sites</UiButton>
    </template>
    <UiButton v-if="drawn && cells.length" class="wide" :icon="Pin" @click="placeDropUsers"
      >Place this snapshot’s users</UiButton
    >
  </FormSection>

  <FormSection v-if="scenario.users.length" :title="formatCount(scenario.users.length, 'placed user')">
    <SchemaFields
      :schema="userSchema"
      :items="scenario.users"
      :names="['rateMbps']"
      :change="changeAllUsers"
    />
    <UiButton class="beside" @click="plan.selected = targetsOf('user', scenario.users)"
      >Edit all users</UiButton
    >
  </FormSection>

  <FormSection v-if="!real" title="Solver">
    <SettingsFields path="solver" />
    <SettingsFields :names="['seed']" />
  </FormSection>
</template>

<style scoped>
.beside {
  display: flex;
  align-self: end;
  height: var(--control-height);
}
</style>
