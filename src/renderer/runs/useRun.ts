import type { Run } from '@core/api/runs';
import { toFailure } from '@core/model/errors';
import { promiseTimeout } from '@vueuse/core';
import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import { useRuns } from '../stores/runs';

export type StudyRun = Run<'study'>;
export type CapacityRun = Run<'capacity'>;

/** False for a command-line study of a channel file, which cannot be solved again here. */
export const keepsChannels = (run: Run): boolean =>
  run.kind !== 'study' || !(run.spec.channelFile ?? run.spec.beamFile);

/** The rest between two fetches. */
const REST_MS = 400;

/** Calls `load` now and after each change of `source`, one call at a time and with rests between. */
export function useFollowing(source: () => unknown, load: () => Promise<unknown>) {
  const error = shallowRef<string | null>(null);
  let wanted = false;
  let busy = false;

  async function refresh(): Promise<void> {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted) {
      wanted = false;

      error.value = await load().then(
        () => null,
        (failure) => toFailure(failure).message,
      );
      await promiseTimeout(REST_MS);
    }
    busy = false;
  }

  watch(source, refresh, { immediate: true });
  onScopeDispose(() => (wanted = false));
  return { error, refresh };
}

/** Runs with their results, fetched again as they grow. Those not yet fetched are left out. */
export function useRunResults(ids: string[]) {
  const runs = useRuns();
  const following = useFollowing(
    () =>
      ids
        .map((id) => `${runs.entryOf(id)?.status} ${runs.entryOf(id)?.progress} ${runs.entryOf(id)?.summary}`)
        .join(),
    () => Promise.all(ids.map(runs.read)),
  );
  return { ...following, loaded: computed(() => ids.flatMap((id) => runs.fetched.get(id) ?? [])) };
}
