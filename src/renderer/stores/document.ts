import type { StoredScenario } from '@core/api/library';
import { blankScenario } from '@core/scenario/parse';
import type { Scenario } from '@core/scenario/schema';
import { freeze, produce, type Producer } from 'immer';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { missingBoundary } from './boundary';
import { Draft, type Step } from './draft';

export const MOST_UNDO_STEPS = 200;
/** How many of the scenarios opened last keep their undo history. */
export const MOST_HISTORIES = 10;

/** The open scenario. It is immutable: each edit makes a new one that shares whatever did not change. */
export const useDocument = defineStore('document', () => {
  const placeholder = blankScenario('Untitled');
  const draft = shallowRef<Draft | null>(null);
  /** The open draft, and those left behind with changes not yet stored. */
  const drafts = shallowRef<Draft[]>([]);
  /** The drafts opened last, newest at the end. */
  let recent: Draft[] = [];
  const gesture = shallowRef<Step | null>(null);

  const id = computed(() => draft.value?.id ?? null);
  const scenario = computed(() => draft.value?.scenario.value ?? placeholder);
  const gesturing = computed(() => gesture.value !== null);
  const undoLabel = computed(() => draft.value?.past.value.at(-1)?.label ?? null);
  const redoLabel = computed(() => draft.value?.future.value.at(-1)?.label ?? null);
  const unsaved = computed(() => drafts.value.filter(({ state }) => state.value !== 'saved'));

  function show(next: Scenario): void {
    if (!draft.value) return;
    draft.value.scenario.value = next;
    if (!gesture.value) draft.value.saveSoon();
  }

  function record(step: Step): void {
    if (!draft.value) return;
    const { past, future } = draft.value;
    past.value = [...past.value, step].slice(-MOST_UNDO_STEPS);
    future.value = [];
  }

  function edit(label: string, recipe: Producer<Scenario>): void {
    const before = scenario.value;
    const edited = produce(before, recipe);
    if (edited === before) return;
    // The boundary is fixed before the sites first change, or else the shares would be of another area.
    const isUnbounded = !edited.boundary && edited.sites !== before.sites;
    const boundary = isUnbounded && (missingBoundary(before) ?? missingBoundary(edited));
    const after = boundary ? freeze({ ...edited, boundary }, true) : edited;
    if (!gesture.value) record({ label, scenario: before });
    show(after);
  }

  /** The edits from here to `commitGesture` are one step of the history, and are saved at its end. */
  function beginGesture(label: string): void {
    commitGesture();
    gesture.value = { label, scenario: scenario.value };
  }

  function commitGesture(): void {
    const step = gesture.value;
    gesture.value = null;
    if (!step || step.scenario === scenario.value) return;
    record(step);
    draft.value?.saveSoon();
  }

  function cancelGesture(): void {
    const step = gesture.value;
    gesture.value = null;
    if (step) show(step.scenario);
  }

  function travel(towards: 'past' | 'future'): void {
    if (!draft.value) return;
    const { past, future } = draft.value;
    const [from, to] = towards === 'past' ? [past, future] : [future, past];
    const step = from.value.at(-1);
    if (!step || gesture.value) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, scenario: scenario.value }];
    show(step.scenario);
  }

  const undo = (): void => travel('past');
  const redo = (): void => travel('future');

  /** Opens a stored scenario, or this window's draft of it if that is unsaved or still the library's version. */
  function open(stored: StoredScenario): void {
    commitGesture();
    const kept = unsaved.value;
    const next =
      kept.find((each) => each.id === stored.id) ??
      recent.find((each) => each.id === stored.id && each.revision === stored.revision) ??
      new Draft(stored);
    recent = [...recent.filter((each) => each.id !== stored.id), next].slice(-MOST_HISTORIES);
    drafts.value = [...new Set([...kept, next])];
    draft.value = next;
  }

  /** Lets go of a scenario that has left the library. */
  function close(closedId: string): void {
    drafts.value.find((each) => each.id === closedId)?.stopSaving();
    drafts.value = drafts.value.filter((each) => each.id !== closedId);
    recent = recent.filter((each) => each.id !== closedId);
    if (id.value === closedId) draft.value = null;
  }

  /** Resolves to whether every change in this window is stored. */
  async function saveAll(): Promise<boolean> {
    commitGesture();
    return (await Promise.all(drafts.value.map((each) => each.save()))).every(Boolean);
  }

  watch([draft, () => draft.value?.takeovers.value], () => (gesture.value = null), { flush: 'sync' });

  return {
    id,
    scenario,
    draft,
    drafts,
    unsaved,
    gesturing,
    undoLabel,
    redoLabel,
    edit,
    beginGesture,
    commitGesture,
    cancelGesture,
    undo,
    redo,
    open,
    close,
    saveAll,
  };
});
