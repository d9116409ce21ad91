import type { Run, RunEntry } from '@core/api/runs';
import type { RunRequest } from '@core/presentation/kinds';
import { toFailure } from '@core/model/errors';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { bridge, call } from '../bridge';

const MOST_KEPT = 8;

export const isActive = ({ status }: RunEntry): boolean => status === 'running' || status === 'queued';

/** Every run in the library, kept in step with the backend, and the results of those lately looked at. */
export const useRuns = defineStore('runs', () => {
  /** Newest first; null until the first list arrives. */
  const listed = shallowRef<RunEntry[] | null>(null);
  const error = shallowRef<string | null>(null);
  const fetched = shallowRef<ReadonlyMap<string, Run>>(new Map());
  /** For each list on its way, the changes that overtook it. */
  const overtaking = new Set<Map<string, RunEntry | null>>();

  const entries = computed(() => listed.value ?? []);
  const loading = computed(() => listed.value === null && error.value === null);
  const entryOf = (id: string | null): RunEntry | undefined => entries.value.find((each) => each.id === id);

  function put(id: string, entry: RunEntry | null): void {
    if (!entry) listed.value = entries.value.filter((each) => each.id !== id);
    else if (entryOf(id)) listed.value = entries.value.map((each) => (each.id === id ? entry : each));
    else listed.value = [entry, ...entries.value].sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  }

  async function list(): Promise<void> {
    const changes = new Map<string, RunEntry | null>();
    overtaking.add(changes);
    try {
      listed.value = await call('runs.list', null);
      error.value = null;
      changes.forEach((entry, id) => put(id, entry));
    } catch (failure) {
      error.value = toFailure(failure).message;
    } finally {
      overtaking.delete(changes);
    }
  }

  /** Fetches a run with its results so far. */
  async function read(id: string): Promise<Run> {
    const run = await call('runs.get', { id });
    // A run's scenario never changes, and the same object spares its map a redraw.
    run.spec.scenario = fetched.value.get(id)?.spec.scenario ?? run.spec.scenario;
    const others = [...fetched.value].filter(([other]) => other !== id).slice(1 - MOST_KEPT);
    fetched.value = new Map([...others, [id, run]]);
    return run;
  }

  function added(entry: RunEntry): RunEntry {
    // An event may already have brought a later state.
    if (!entryOf(entry.id)) put(entry.id, entry);
    return entry;
  }

  const start = async (request: RunRequest, name: string): Promise<RunEntry> =>
    added(await call('runs.start', { ...request, name }));

  const importFile = async (file: { name: string; bytes: Uint8Array }): Promise<RunEntry> =>
    added(await call('runs.import', file));

  bridge.on('runs.changed', ({ id, entry }) => {
    overtaking.forEach((changes) => changes.set(id, entry));
    if (listed.value) put(id, entry);
  });
  // A null id tells of a restored backup or a new event stream, and either may have changed the runs.
  bridge.on('scenarios.changed', ({ id }) => id === null && void list());
  void list();

  return { entries, loading, error, fetched, entryOf, list, read, start, importFile };
});
