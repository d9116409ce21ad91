import type { DropRequest } from '@core/analysis/drop/types';
import type { SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { useReplay } from '../stores/replay';
import { useSchemes } from '../stores/schemes';

/** The drop that Compare shows: a replayed one, or else the open scenario's. */
export const useShownDrop = defineStore('shown-drop', () => {
  const document = useDocument();
  const live = useLive();
  const replay = useReplay();
  const schemes = useSchemes();

  const solver = computed(() => (replay.shown ? replay : live));
  const scenario = computed(() => replay.shown?.request.scenario ?? document.scenario);
  /** The schemes that are solved, in view or not. */
  const compared = computed(() => replay.shown?.request.schemes ?? live.compared);
  /** A replayed drop starts with all its schemes in view, and what is chosen there is not remembered. */
  const inReplay = shallowRef<SchemeId[] | null>(null);
  watch(
    () => replay.shown,
    () => (inReplay.value = null),
  );
  const inView = computed({
    get: () => (replay.shown ? (inReplay.value ?? compared.value) : schemes.shown),
    set: (ids) => (replay.shown ? (inReplay.value = ids) : (schemes.shown = ids)),
  });
  /** With the name and the background, for a report or for History. */
  const wholeRequest = computed<DropRequest | null>(
    () =>
      solver.value.wanted && { ...solver.value.wanted, scenario: scenario.value, schemes: compared.value },
  );
  /** The chosen scheme, unless a replayed study left it out. */
  const scheme = computed<SchemeId>({
    get() {
      if (!replay.shown) return live.scheme;
      return inView.value.includes(live.picked) ? live.picked : inView.value[0];
    },
    set(id) {
      if (!inView.value.includes(id)) inView.value = [...inView.value, id];
      live.picked = id;
    },
  });

  return { solver, scenario, compared, inView, wholeRequest, scheme };
});
