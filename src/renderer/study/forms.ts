/** What has been typed into the Study tab's forms. What was left alone follows the open scenario. */
import { InputError } from '@core/model/errors';
import { SETTINGS, type SettingName } from '@core/scenario/settings';
import { SCHEMES, type SchemeId } from '@core/model/schemes';
import { checkCapacity } from '@core/analysis/capacity/spec';
import { checkStudy, settingInSentence } from '@core/analysis/study/sweep';
import type { CapacitySpec, StudySpec } from '@core/analysis/study/types';
import { checkForecast, DEFAULT_MAX_OUTAGE, DEFAULT_YEARS, steadyDrops } from '@core/planning/forecast/spec';
import type { ForecastSpec } from '@core/planning/forecast/types';
import { isRealNetwork } from '@core/scenario/realistic';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { useDocument } from '../stores/document';
import { checked } from '../runs/refusal';
import { following, fromPercent, useSampling } from '../runs/sampling';
import { defaultDraft, readDraft, type SweepDraft } from './sweep-draft';

export const useSweepForm = defineStore('sweepForm', () => {
  const document = useDocument();
  const sampling = useSampling();
  /** The first goes on the x axis. */
  const names = shallowRef<SettingName[]>(['rateMbps']);
  const typed = following<Partial<Record<SettingName, SweepDraft>>>(() => ({}));
  const tuneAlpha = ref(false);
  const stopEarly = ref(false);
  const precisionPercent = ref(1);

  const drafts = computed(() =>
    names.value.map((name) => typed.value[name] ?? defaultDraft(name, document.scenario)),
  );
  const sweeps = computed(() => drafts.value.map((draft) => checked(() => readDraft(draft), [draft.name])));
  const tunable = computed(
    () => !names.value.includes('alpha') && sampling.schemes.some((id) => SCHEMES[id].usesAlpha),
  );

  function makeSpec(): StudySpec {
    if (sweeps.value.some(({ refusal }) => refusal)) throw new InputError('Correct the values to sweep.');
    const spec = {
      ...sampling.spec,
      sweeps: sweeps.value.flatMap(({ value }) => value ?? []).reverse(),
      tuneAlpha: tuneAlpha.value && tunable.value,
      targetPrecision: stopEarly.value ? fromPercent(precisionPercent.value) : null,
    };
    checkStudy(spec);
    return spec;
  }

  const spec = computed(() => checked(makeSpec, names.value));
  const runName = computed(() =>
    names.value.length > 0
      ? `Sweep of ${names.value.map(settingInSentence).join(' and ')}`
      : 'Study without a sweep',
  );

  /** No setting at one place leaves none after it. */
  function choose(place: number, name: SettingName | null): void {
    const after = name ? [name, ...names.value.slice(place + 1)] : [];
    names.value = [...new Set([...names.value.slice(0, place), ...after])];
  }

  const edit = (draft: SweepDraft): void => void (typed.value = { ...typed.value, [draft.name]: draft });

  return {
    names,
    drafts,
    sweeps,
    tuneAlpha,
    tunable,
    stopEarly,
    precisionPercent,
    spec,
    runName,
    choose,
    edit,
  };
});

const QUESTIONS: Partial<Record<SettingName, string>> = {
  gbPerMonth: 'Most gigabytes a month',
  year: 'Most years of growth',
  usersPerCell: 'Most users per cell',
  antennas: 'Fewest antennas per cell',
  maxClusterSize: 'Lowest cap on cluster size',
};

export const capacityQuestion = (name: SettingName): string =>
  QUESTIONS[name] ??
  `${SETTINGS[name].demanding === 'higher' ? 'Highest' : 'Lowest'} ${settingInSentence(name)}`;

export const useCapacityForm = defineStore('capacityForm', () => {
  const sampling = useSampling();
  const document = useDocument();
  // Some user of a real network is always out, so its system outage says nothing.
  const isReal = () => isRealNetwork(document.scenario);
  const vary = following<SettingName>(() => (isReal() ? 'load' : 'rateMbps'));
  const measure = following<CapacitySpec['measure']>(() => (isReal() ? 'userOutage' : 'systemOutage'));

  function makeSpec(): CapacitySpec {
    const spec = {
      ...sampling.spec,
      vary: vary.value,
      measure: measure.value,
      maxOutage: sampling.maxOutage,
    };
    checkCapacity(spec);
    return spec;
  }

  return { vary, measure, spec: computed(() => checked(makeSpec, [vary.value])) };
});

export const useForecastForm = defineStore('forecastForm', () => {
  const document = useDocument();
  const sampling = useSampling();
  const years = ref(DEFAULT_YEARS);
  const targetPercent = ref(100 * DEFAULT_MAX_OUTAGE);
  const schemes = following<SchemeId[]>(() => ['scheduled']);
  const drops = following(() => steadyDrops(document.scenario, schemes.value));

  function makeSpec(): ForecastSpec {
    const spec = {
      scenario: document.scenario,
      seed: sampling.seed,
      schemes: schemes.value,
      drops: drops.value,
      years: years.value,
      maxOutage: fromPercent(targetPercent.value),
    };
    checkForecast(spec);
    return spec;
  }

  return { years, targetPercent, schemes, drops, spec: computed(() => checked(makeSpec, [])) };
});
