import { unpackDrop } from '@core/analysis/drop/packed';
import type { DropRequest, DropResult } from '@core/analysis/drop/types';
import type { Failure } from '@core/model/errors';
import { BEST_SLOTS } from '@core/model/link';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { isSearch, SCHEMES, type SchemeId } from '@core/model/schemes';
import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import { bridge } from '../bridge';

/** Up to this many user-to-cell links, all schemes come back together within a frame or two. */
const MOST_LINKS_AT_ONCE = 3000;
/** Beyond this many, each scheme takes long enough to be worth showing by itself. */
export const MOST_LINKS_IN_GROUPS = 200_000;
/** Up to this many, `scheduled` ends sooner than a new thread would warm up. */
const MOST_LINKS_AWAITED = 10_000_000;
/** How long the edits must rest before the beam schemes follow `scheduled`. */
const REST_MS = 300;

/** A measure of the time that a drop takes. With the best number of slots, it is solved for each. */
export function countLinks(scenario: Scenario): number {
  const tries = scenario.link?.slots === 'best' ? BEST_SLOTS.length : 1;
  return countUsers(scenario) * cellsOf(scenario).length * tries;
}

/** Schemes in the groups to ask for: the chosen one first, and the slow ones last. */
function solveStages(
  links: number,
  schemes: SchemeId[],
  chosen: SchemeId | undefined,
  editing: boolean,
): SchemeId[][] {
  if (chosen === 'scheduled' && schemes.includes(chosen))
    return [
      [chosen],
      ...solveStages(
        links,
        schemes.filter((id) => id !== chosen),
        undefined,
        editing,
      ),
    ];
  const others = schemes.filter((id) => id !== chosen);
  const searches: SchemeId[] = others.filter(isSearch);
  const isQuick = (id: SchemeId): boolean => SCHEMES[id].local && !isSearch(id);
  const groups = [
    schemes.filter((id) => id === chosen),
    others.filter(isQuick),
    others.filter((id) => !isQuick(id) && !isSearch(id)),
    ...searches.map((id) => [id]),
  ];
  if (links > MOST_LINKS_IN_GROUPS) return groups.flat().map((id) => [id]);
  const small = editing ? [schemes.filter((id) => !searches.includes(id)), searches] : [schemes];
  return (links > MOST_LINKS_AT_ONCE ? groups : small).filter((group) => group.length > 0);
}

interface SolverOptions {
  lane: string;
  /** The scheme to solve first. */
  chosen?: Ref<SchemeId>;
  /** Those of the request's schemes to solve. More may be needed later, and are then added to the answer. */
  needed?: Ref<SchemeId[]>;
  /** Whether edits are awaited, so that even on a small network the searches follow the rest. */
  editing?: () => boolean;
  dragging?: () => boolean;
  /** Also asks for each cell's power by iteration. */
  trace?: boolean;
}

/**
 * Keeps an answer to `wanted`. A new request replaces the call under way, except where that call is quick
 * or a drag would then never get an answer: it waits for that one, and only the latest is sent.
 */
export function useSolver(
  wanted: Ref<DropRequest | null>,
  { lane, chosen, needed, editing = () => false, dragging = () => false, trace = false }: SolverOptions,
) {
  const answer = shallowRef<{ request: DropRequest; result: DropResult } | null>(null);
  const failure = shallowRef<(Failure & { request: DropRequest }) | null>(null);
  let running: { worthAwaiting: () => boolean } | null = null;

  const error = computed(() => (failure.value?.request === wanted.value ? failure.value.message : null));
  const stale = computed(() => answer.value !== null && answer.value.request !== wanted.value);
  const pending = computed(() => {
    if (!wanted.value || error.value !== null) return [];
    return missing(wanted.value);
  });

  function missing(request: DropRequest): SchemeId[] {
    const solved = answer.value?.request === request ? answer.value.result.schemes : {};
    return (needed?.value ?? request.schemes).filter((id) => !solved[id]);
  }

  function accept(request: DropRequest, result: DropResult): void {
    const earlier = answer.value?.request === request ? answer.value.result : result;
    const warnings = [...new Set([...(earlier.warnings ?? []), ...(result.warnings ?? [])])];
    answer.value = {
      request,
      result: { ...earlier, warnings, schemes: { ...earlier.schemes, ...result.schemes } },
    };
  }

  async function solve(request: DropRequest): Promise<void> {
    const [links, asked] = [countLinks(request.scenario), needed?.value];
    const stages = solveStages(links, missing(request), chosen?.value, editing());
    const isBrief = links <= MOST_LINKS_AT_ONCE || (!needed && stages.length === 1);
    const aside = editing() && chosen?.value === 'scheduled';
    for (const [stage, schemes] of stages.entries()) {
      // Beside `scheduled`, the slower schemes wait for a rest in the edits, and run on other threads.
      const background = aside && !schemes.includes('scheduled');
      const isQuick = aside ? !background && links <= MOST_LINKS_AWAITED : isBrief;
      const call = { worthAwaiting: () => isQuick || (stage === 0 && dragging()) };
      running = call;
      if (background && stage === 1) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      if (running !== call) return;
      const outcome = await bridge.call('drop.solvePacked', { ...request, schemes, lane, trace, background });
      if (running !== call) return;
      running = null;
      if (outcome.ok) accept(request, unpackDrop(outcome.value));
      if (wanted.value !== request || needed?.value !== asked) return update();
      if (!outcome.ok) return fail(request, outcome.error);
    }
  }

  function fail(request: DropRequest, cause: Failure): void {
    failure.value = { ...cause, request };
    if (stale.value) answer.value = null;
  }

  function update(): void {
    failure.value = null;
    if (!wanted.value) return reset();
    if (!running?.worthAwaiting()) void solve(wanted.value);
  }

  /** Forgets the answer and the call under way, which belong to another network. */
  function reset(): void {
    if (running) void bridge.call('lane.cancel', { lane });
    answer.value = running = null;
  }

  watch([wanted, () => needed?.value], update, { immediate: true });
  onScopeDispose(reset);

  return {
    /** The request to be answered; null while there is nothing to solve. */
    wanted: computed(() => wanted.value),
    result: computed(() => answer.value?.result ?? null),
    /** The request that `result` answers. */
    request: computed(() => answer.value?.request ?? null),
    /** Whether `result` answers an earlier request. */
    stale,
    /** The schemes whose current answer is still to come. */
    pending,
    busy: computed(() => pending.value.length > 0),
    error,
    retry: update,
    reset,
  };
}
