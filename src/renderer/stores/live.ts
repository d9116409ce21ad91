import type { DropRequest } from '@core/analysis/drop/types';
import type { Scenario } from '@core/scenario/schema';
import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useDocument } from './document';
import { lane } from './lanes';
import { useReplay, type ReplayFocus } from './replay';
import { useSchemes } from './schemes';
import { countLinks, MOST_LINKS_IN_GROUPS, useSolver } from './solver';
import { useView } from './view';

/** Seeds and drop numbers are 32 bits wide. */
export const LARGEST_DRAW = 0xffffffff;

/** The parts of a scenario that no result depends on. The background can run to megabytes. */
const UNSOLVED = {
  name: '',
  description: '',
  background: { image: null, lines: [] },
} satisfies Partial<Scenario>;

/** What the solver needs of a scenario; the same object as before when none of that has changed. */
function solvedPart(scenario: Scenario, before?: Scenario): Scenario {
  const part = { ...scenario, ...UNSOLVED };
  const keys = Object.keys(part) as (keyof Scenario)[];
  return before && keys.every((key) => part[key] === before[key]) ? before : part;
}

/** One drop of the open scenario, solved again after every edit. */
export const useLive = defineStore('live', () => {
  const document = useDocument();
  const schemes = useSchemes();
  const view = useView();
  const drop = ref(0);
  /** The scheme chosen last, here or in a replay. */
  const picked = ref<SchemeId>('pcuc');
  const inView = () => (view.tab === 'compare' ? 'shown' : 'inPlan');
  /** The same where it is shown, or else the last that is. Choosing one shows it. */
  const scheme = computed({
    get: () =>
      schemes[inView()].find((id) => id === picked.value) ?? schemes[inView()].at(-1) ?? picked.value,
    set(id) {
      picked.value = id;
      if (!schemes[inView()].includes(id)) schemes[inView()] = [...schemes[inView()], id];
    },
  });
  const seed = computed({
    get: () => document.scenario.seed,
    set: (value) => document.edit('Change the seed', (scenario) => void (scenario.seed = value)),
  });

  const scenario = computed<Scenario>((before) => solvedPart(document.scenario, before));
  const wanted = computed<DropRequest | null>(() => {
    if (document.id === null || scenario.value.sites.length === 0) return null;
    return { scenario: scenario.value, seed: seed.value, drop: drop.value, schemes: SCHEME_IDS };
  });
  /** Compare's verdict weighs the hidden schemes too, unless the network is so large that they would take minutes. */
  const compared = computed(() =>
    schemes.beyondBeams || countLinks(scenario.value) > MOST_LINKS_IN_GROUPS ? schemes.shown : SCHEME_IDS,
  );
  const { reset, ...solver } = useSolver(wanted, {
    lane: lane('live'),
    chosen: scheme,
    needed: computed(() => (view.tab === 'compare' ? compared.value : schemes.inPlan)),
    editing: () => view.tab === 'plan',
    dragging: () => document.gesturing,
  });

  watch(
    () => document.id,
    () => {
      drop.value = 0;
      reset();
    },
    { flush: 'sync' },
  );

  watch(
    [() => document.id, () => schemes.forOperator],
    ([, real], [, wasReal]) => (picked.value = real ? 'scheduled' : wasReal ? 'pcuc' : picked.value),
    { flush: 'sync', immediate: true },
  );

  function stepDrop(by: number): void {
    drop.value = Math.min(LARGEST_DRAW, Math.max(0, drop.value + by));
  }

  /** Shows a drop of a study in Compare, and leaves the open scenario alone. */
  const replay = (request: DropRequest, label: string, focus?: ReplayFocus): void =>
    useReplay().start(request, label, focus);

  return { seed, drop, picked, scheme, compared, ...solver, stepDrop, replay };
});
