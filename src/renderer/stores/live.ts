import type { DropRequest } from '@core/analysis/drop/types';
import type { Scenario } from '@core/scenario/schema';
import { DEFAULT_RUN_SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useDocument } from './document';
import { lane } from './lanes';
import { useReplay, type ReplayFocus } from './replay';
import { useSolver } from './solver';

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
  const drop = ref(0);
  const scheme = ref<SchemeId>('pcuc');
  const seed = computed({
    get: () => document.scenario.seed,
    set: (value) => document.edit('Change the seed', (scenario) => void (scenario.seed = value)),
  });

  const scenario = computed<Scenario>((before) => solvedPart(document.scenario, before));
  const wanted = computed<DropRequest | null>(() => {
    if (document.id === null || scenario.value.sites.length === 0) return null;
    return { scenario: scenario.value, seed: seed.value, drop: drop.value, schemes: DEFAULT_RUN_SCHEME_IDS };
  });
  const { reset, ...solver } = useSolver(wanted, {
    lane: lane('live'),
    chosen: scheme,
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

  function stepDrop(by: number): void {
    drop.value = Math.min(LARGEST_DRAW, Math.max(0, drop.value + by));
  }

  /** Shows a drop of a study in Compare, and leaves the open scenario alone. */
  const replay = (request: DropRequest, label: string, focus?: ReplayFocus): void =>
    useReplay().start(request, label, focus);

  return { seed, drop, scheme, ...solver, stepDrop, replay };
});
