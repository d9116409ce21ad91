import type { DropRequest } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { useReplay } from '../stores/replay';

/** The drop that Compare shows: a replayed one, or else the open scenario's. */
export const useShownDrop = defineStore('shown-drop', () => {
  const document = useDocument();
  const live = useLive();
  const replay = useReplay();

  const solver = computed(() => (replay.shown ? replay : live));
  const scenario = computed(() => replay.shown?.request.scenario ?? document.scenario);
  /** With the name and the background, for a report or for History. */
  const wholeRequest = computed<DropRequest | null>(
    () => solver.value.wanted && { ...solver.value.wanted, scenario: scenario.value },
  );
  /** The chosen scheme, unless a replayed study left it out. */
  const scheme = computed<SchemeId>({
    get() {
      const schemes = solver.value.wanted?.schemes;
      return !schemes || schemes.includes(live.scheme) ? live.scheme : schemes[0];
    },
    set: (id) => (live.scheme = id),
  });

  return { solver, scenario, wholeRequest, scheme };
});
