import type { SchemeVerification } from '@core/analysis/drop/types';
import type { ByScheme, SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { bridge } from '../bridge';
import { lane } from '../stores/lanes';
import { useShownDrop } from './shown';

interface Progress {
  schemes: SchemeId[];
  done: ByScheme<SchemeVerification>;
  error: string | null;
}

/** Verify, one scheme at a time in a worker. Its findings last only as long as the drop that they are about. */
export const useVerification = defineStore('verification', () => {
  const shown = useShownDrop();
  const progress = shallowRef<Progress | null>(null);
  const running = computed(() => {
    const { schemes = [], done = {}, error } = progress.value ?? {};
    return error === null && schemes.some((id) => !done[id]);
  });

  async function start(): Promise<void> {
    const request = shown.solver.wanted;
    if (!request) return;
    const schemes = shown.compared;
    let mine: Progress = (progress.value = { schemes, done: {}, error: null });
    for (const scheme of schemes) {
      const outcome = await bridge.call('drop.verify', {
        ...request,
        schemes: [scheme],
        lane: lane('verify'),
      });
      if (progress.value !== mine) return;
      progress.value = mine = outcome.ok
        ? { ...mine, done: { ...mine.done, ...outcome.value } }
        : { ...mine, error: outcome.error.message };
      if (!outcome.ok) return;
    }
  }

  function dismiss(): void {
    if (running.value) void bridge.call('lane.cancel', { lane: lane('verify') });
    progress.value = null;
  }

  watch(() => shown.solver.wanted, dismiss);

  return { progress, running, start, dismiss };
});
