import type { DropRequest } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import type { MeanLoad } from '@core/planning/forecast/types';
import { computed, onWatcherCleanup, shallowRef, watch } from 'vue';
import { bridge } from '../../bridge';
import { useDocument } from '../../stores/document';
import { lane } from '../../stores/lanes';
import { useLive } from '../../stores/live';

/** In a run of edits, the machine is left to the snapshot. */
const PAUSE_MS = 250;

/** Each cell's means over the busy hour under the chosen scheme. After an edit they start afresh, and snapshots are added until they are steady. */
export function useMeanLoad(wanted: () => boolean) {
  const [document, live] = [useDocument(), useLive()];
  const own = lane('mean-load');
  const answer = shallowRef<{ scenario: DropRequest['scenario']; scheme: SchemeId; mean: MeanLoad } | null>(
    null,
  );
  const error = shallowRef<string | null>(null);

  const scenario = computed(() => live.wanted?.scenario);
  const stale = computed(() => answer.value?.scenario !== scenario.value);
  /** Those of an earlier edit stay until the next arrive. */
  const mean = computed(() => (wanted() && answer.value?.scheme === live.scheme ? answer.value.mean : null));
  const steady = computed(
    () => !stale.value && mean.value !== null && mean.value.drops >= mean.value.steadyDrops,
  );

  async function refine(
    asked: DropRequest['scenario'],
    scheme: SchemeId,
    signal: AbortSignal,
  ): Promise<void> {
    while (!steady.value) {
      const earlier = (!stale.value && mean.value?.tally) || null;
      const params = { lane: own, scenario: asked, seed: asked.seed, scheme, earlier };
      const outcome = await bridge.call('forecast.meanLoad', params);
      if (signal.aborted) return;
      answer.value = outcome.ok ? { scenario: asked, scheme, mean: outcome.value } : null;
      if (!outcome.ok) return void (error.value = outcome.error.message);
    }
  }

  const isTime = () => wanted() && !document.gesturing && !live.pending.includes(live.scheme);
  watch(
    [scenario, () => live.scheme, isTime],
    ([asked, scheme, now]) => {
      error.value = null;
      if (!asked) answer.value = null;
      if (!asked || !now) return;
      const stop = new AbortController();
      const timer = setTimeout(() => {
        stop.signal.onabort = () => void bridge.call('lane.cancel', { lane: own });
        void refine(asked, scheme, stop.signal);
      }, PAUSE_MS);
      onWatcherCleanup(() => {
        clearTimeout(timer);
        stop.abort();
      });
    },
    { immediate: true },
  );
  watch(
    () => document.id,
    () => (answer.value = null),
    { flush: 'sync' },
  );

  return { mean, meanIsSteady: steady, meanError: error };
}
