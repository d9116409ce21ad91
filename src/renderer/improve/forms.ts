/** What has been typed into the forms for optimising and for comparing. What was left alone follows the open scenario. */
import { InputError } from '@core/model/errors';
import { DEFAULT_RUN_SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { checkDiff, defaultDiffDrops } from '@core/planning/diff/spec';
import type { DiffSpec } from '@core/planning/diff/types';
import {
  checkOptimise,
  DEFAULT_LIMITS,
  DEFAULT_MAX_OUTAGE,
  hasCandidates,
  optimiseSpec,
} from '@core/planning/optimise/spec';
import type { ChangeKind, Effort, Goal, OptimiseSpec, Placement } from '@core/planning/optimise/types';
import { changesFor } from '@core/presentation/diagnosis/network';
import { isRealNetwork } from '@core/scenario/realistic';
import { loadOf } from '@core/scenario/traffic';
import { applySettings } from '@core/scenario/settings';
import { computedAsync } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useLive } from '../stores/live';
import { useView } from '../stores/view';
import { following, fromPercent } from '../runs/sampling';
import { checked } from '../runs/refusal';
import { useStudyTab } from '../runs/study-tab';
import { useBaseline } from './baseline';

/** As many as a planner would take to a meeting. */
const USUAL_CHANGES = 10;
/** As far as a budget usually looks ahead. */
const USUAL_YEARS = 3;
/** Cells can sleep when demand is low. */
const NIGHT_LOAD = 0.25;

export const useOptimiseForm = defineStore('optimiseForm', () => {
  const document = useDocument();
  const live = useLive();
  const isReal = computed(() => isRealNetwork(document.scenario));
  const goal = following<Goal>(() => (isReal.value ? 'cost' : 'outage'));
  const scheme = following<SchemeId>(() => (isReal.value ? 'scheduled' : live.scheme));
  const canAim = () => changesFor(document.scenario).filter((kind) => kind !== 'sites');
  const kindsFor = {
    cost: following<ChangeKind[]>(() => [...canAim(), 'upgrade', 'sites']),
    outage: following(() => changesFor(document.scenario)),
    energy: following<ChangeKind[]>(() => ['sleep']),
  };
  const kinds = computed({
    get: () => kindsFor[goal.value].value,
    set: (chosen) => (kindsFor[goal.value].value = chosen),
  });
  const caps = reactive<Record<Goal, number | null>>({ cost: null, outage: USUAL_CHANGES, energy: null });
  const load = following(() => (loadOf(document.scenario) === 1 ? NIGHT_LOAD : loadOf(document.scenario)));
  const year = following(() => document.scenario.year || USUAL_YEARS);
  const targetsPercent = reactive({
    cost: 100 * DEFAULT_MAX_OUTAGE.cost,
    energy: 100 * DEFAULT_MAX_OUTAGE.energy,
  });
  /** Null leaves it to the goal. */
  const addSites = reactive<Record<Goal, number | null>>({ cost: null, outage: 1, energy: 1 });
  const among = following<Placement | 'own'>(() =>
    hasCandidates(document.scenario) ? 'own' : document.scenario.ground?.terrain ? 'high-ground' : 'grid',
  );
  const limits = reactive({ ...DEFAULT_LIMITS });
  const effort = ref<Effort>('normal');

  function makeSpec(): OptimiseSpec {
    const settings = { cost: { year: year.value }, outage: {}, energy: { load: load.value } }[goal.value];
    const spec = optimiseSpec(applySettings(document.scenario, settings), {
      scheme: scheme.value,
      change: kinds.value,
      goal: goal.value,
      maxChanges: caps[goal.value],
      effort: effort.value,
      ...limits,
      ...(goal.value !== 'outage' && { maxOutage: fromPercent(targetsPercent[goal.value]) }),
      ...(kinds.value.includes('sites') && {
        addSites: addSites[goal.value] ?? undefined,
        propose: among.value === 'own' ? null : among.value,
      }),
    });
    checkOptimise(spec);
    return spec;
  }

  const spec = computed(() => checked(makeSpec, ['load', 'year']));
  return { goal, scheme, kinds, caps, load, year, targetsPercent, addSites, among, limits, effort, spec };
});

export const useDiffForm = defineStore('diffForm', () => {
  const document = useDocument();
  const library = useLibrary();
  const baseline = useBaseline();
  const live = useLive();
  const scheme = following<SchemeId | 'usual'>(() => live.scheme);
  const drops = following(() => defaultDiffDrops(document.scenario));
  /** The entry holds the revision, so a baseline that is pinned anew is read anew. */
  const read = computedAsync(async () => {
    const { entry } = baseline;
    return entry && { entry, scenario: await library.read(entry.id) };
  });

  function makeSpec(): DiffSpec {
    if (!baseline.entry) throw new InputError('Pin a baseline, or choose a scenario to compare with.');
    if (read.value?.entry.id !== baseline.entry.id) throw new InputError('Reading the baseline…');
    const before = read.value.scenario;
    const schemes = scheme.value === 'usual' ? DEFAULT_RUN_SCHEME_IDS : [scheme.value];
    const spec = {
      baseline: before,
      scenario: document.scenario,
      seed: before.seed,
      drops: drops.value,
      schemes,
    };
    checkDiff(spec);
    return spec;
  }

  return { scheme, drops, spec: computed(() => checked(makeSpec, [])) };
});

/** Shows the optimiser's form. Any `kinds` set it to serve more users by those, unless it asks for the cheapest plan. */
export function openOptimiser(kinds?: ChangeKind[]): void {
  const form = useOptimiseForm();
  if (kinds && form.goal !== 'cost') Object.assign(form, { goal: 'outage' }, { kinds });
  useStudyTab().mode = 'optimise';
  useView().tab = 'study';
}
