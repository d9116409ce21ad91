import type { ScenarioEntry } from '@core/api/library';
import { InputError } from '@core/model/errors';
import { newScenario } from '@core/scenario/operator-defaults';
import type { Scenario } from '@core/scenario/schema';
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { loadBlobs } from '../blobs';
import { bridge, call } from '../bridge';
import { reportError, toast } from '../ui/feedback';
import { missingBoundary } from './boundary';
import { useDocument } from './document';
import type { Draft } from './draft';
import { useView } from './view';

const LONGEST_STEM = 480;

/** The scenarios in the library, and which of them is open. */
export const useLibrary = defineStore('library', () => {
  const document = useDocument();
  const view = useView();
  const entries = shallowRef<ScenarioEntry[]>([]);
  /** Being deleted by this window, which needs no telling. */
  const removing = new Set<string>();
  let listings = 0;
  let shownListing = 0;
  let openings = 0;

  const draftOf = (id: string) => document.drafts.find((draft) => draft.id === id);

  async function list(): Promise<void> {
    const turn = ++listings;
    const listed = await call('scenarios.list', null);
    if (turn < shownListing) return;
    shownListing = turn;
    entries.value = listed;
  }

  async function open(id: string): Promise<void> {
    const turn = ++openings;
    if (id === document.id) return;
    await draftOf(id)?.save();
    const stored = await call('scenarios.get', { id });
    // Users are counted from it. Where it cannot be had, the solver says so.
    await loadBlobs(stored.scenario.population).catch(() => undefined);
    if (turn !== openings) return;
    document.open(stored);
    view.remember('scenario', id);
  }

  /** `name`, numbered if the library already has it. */
  function freeName(name: string): string {
    const taken = new Set(entries.value.map((entry) => entry.name));
    let candidate = name;
    for (let number = 2; taken.has(candidate); number++)
      candidate = `${name.slice(0, LONGEST_STEM)} ${number}`;
    return candidate;
  }

  /** Adds a scenario to the library and opens it. */
  async function create(scenario: Scenario): Promise<void> {
    const boundary = missingBoundary(scenario);
    const stored = await call('scenarios.create', {
      scenario: { ...scenario, ...(boundary && { boundary }), name: freeName(scenario.name) },
    });
    openings++;
    document.open(stored);
    view.remember('scenario', stored.id);
    await list();
  }

  /** A scenario with whatever this window has changed in it. */
  async function read(id: string): Promise<Scenario> {
    return id === document.id
      ? document.scenario
      : (document.unsaved.find((draft) => draft.id === id)?.scenario.value ??
          (await call('scenarios.get', { id })).scenario);
  }

  const createNamed = (scenario: Scenario, suffix: string) =>
    create({ ...scenario, name: `${scenario.name.slice(0, LONGEST_STEM)} ${suffix}` });

  const duplicate = async (id: string): Promise<void> => createNamed(await read(id), 'copy');

  /** Stores a draft as a scenario of its own, and leaves the original as the library has it. */
  async function saveAsCopy(draft: Draft): Promise<void> {
    await createNamed(draft.scenario.value, '(my version)');
    document.close(draft.id);
  }

  /** Opens the preferred scenario, else the newest that can be read; the window is never without one. */
  async function openAny(preferredId?: string): Promise<void> {
    const ids = entries.value.map(({ id }) => id);
    for (const id of new Set([...ids.filter((each) => each === preferredId), ...ids])) {
      try {
        return await open(id);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reportError(error);
      }
    }
    await create(newScenario());
  }

  async function remove(id: string): Promise<void> {
    const draft = draftOf(id);
    await draft?.save();
    const name = entries.value.find((entry) => entry.id === id)?.name;
    const unsaved = draft?.state.value === 'saved' ? undefined : draft?.scenario.value;
    removing.add(id);
    try {
      await call('scenarios.delete', { id });
      await leave(id);
    } finally {
      removing.delete(id);
    }
    toast(`Deleted “${name}”.`, { action: { label: 'Undo', run: () => undelete(id, unsaved) } });
  }

  async function undelete(id: string, unsaved?: Scenario): Promise<void> {
    await call('scenarios.undelete', { id });
    await list();
    await open(id);
    if (unsaved) document.edit('Restore unsaved changes', () => unsaved);
  }

  async function leave(id: string): Promise<void> {
    await list();
    if (id === document.id) await openAny();
    document.close(id);
  }

  /** Brings this window in step with the library after a change, whichever window made it. */
  async function follow(): Promise<void> {
    await list();
    for (const draft of document.drafts) {
      const entry = entries.value.find(({ id }) => id === draft.id);
      if (entry) await draft.notice(entry.revision);
      else if (draft === document.draft && draft.state.value === 'saved' && !removing.has(draft.id))
        await leaveDeleted(draft);
    }
  }

  async function leaveDeleted({ id, scenario }: Draft): Promise<void> {
    // The list at hand may be older than the scenario.
    if ((await call('scenarios.list', null)).some((entry) => entry.id === id)) return;
    await leave(id);
    toast(`“${scenario.value.name}” was deleted in another window.`, {
      action: { label: 'Undo', run: () => undelete(id) },
    });
  }

  async function load(): Promise<void> {
    await list();
    await openAny(view.preferences.scenario);
  }

  // If following fails, the next save still finds any conflict.
  bridge.on('scenarios.changed', () => void follow().catch(() => undefined));

  return { entries, load, list, open, create, read, duplicate, saveAsCopy, remove };
});
