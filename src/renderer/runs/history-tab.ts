import type { RunEntry } from '@core/api/runs';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRuns } from '../stores/runs';
import { useView } from '../stores/view';
import { STATUSES } from './status';
import { inSnapshots } from '../ui';

export type Filter = 'all' | RunEntry['kind'] | 'unfinished';

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether a run is of the kind asked for and holds every word of the query. */
export function matches(entry: RunEntry, filter: Filter, query: string): boolean {
  const { kind, status, name, notes, scenarioName, summary } = entry;
  const text = fold([name, notes, scenarioName, inSnapshots(summary), STATUSES[status].label].join(' '));
  const ofKind = filter === 'all' || filter === kind || (filter === 'unfinished' && status !== 'done');
  return (
    ofKind &&
    fold(query)
      .split(/\s+/)
      .every((word) => text.includes(word))
  );
}

/** What the History tab shows. */
export const useHistory = defineStore('history', () => {
  const runs = useRuns();
  const view = useView();
  const query = ref('');
  const filter = ref<Filter>('all');
  const chosen = ref<string | null>(null);
  const tickedIds = shallowRef<string[]>([]);
  /** Whether the last thing asked for was the overlay, rather than one run. */
  const comparing = ref(false);

  const listed = computed(() => runs.entries.filter((entry) => matches(entry, filter.value, query.value)));
  const ticked = computed(() => tickedIds.value.filter((id) => runs.entryOf(id)));
  const overlaying = computed(() => comparing.value && ticked.value.length > 1);
  const shown = computed(() => {
    if (overlaying.value) return undefined;
    return listed.value.find(({ id }) => id === chosen.value) ?? listed.value.at(0);
  });

  function show(id: string): void {
    chosen.value = id;
    comparing.value = false;
  }

  /** Shows a run that the filter may be hiding. */
  function reveal(id: string): void {
    query.value = '';
    filter.value = 'all';
    show(id);
  }

  function tick(id: string, on: boolean): void {
    tickedIds.value = [...ticked.value.filter((each) => each !== id), ...(on ? [id] : [])];
    comparing.value = true;
  }

  // Whoever comes here after starting or keeping a run is looking for that one.
  watch(
    () => runs.entries.at(0)?.id,
    (id) => id && view.tab !== 'history' && reveal(id),
  );

  const clearTicks = (): void => void (tickedIds.value = []);

  return { query, filter, listed, ticked, comparing, overlaying, shown, show, reveal, tick, clearTicks };
});
