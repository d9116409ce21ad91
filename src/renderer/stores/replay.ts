import type { DropRequest } from '@core/analysis/drop/types';
import { defineStore } from 'pinia';
import { computed, shallowRef, toRaw, watch } from 'vue';
import { useDocument } from './document';
import { lane } from './lanes';
import { useSelection } from './selection';
import { useSolver } from './solver';
import { useView, type Tab } from './view';

/** The part of Compare to scroll to. */
export type ReplayFocus = 'iterations';

/** A drop of a study or of History, which Compare shows in place of the open scenario's. */
export const useReplay = defineStore('replay', () => {
  const view = useView();
  const document = useDocument();
  const selection = useSelection();
  const shown = shallowRef<{ request: DropRequest; label: string; from: Tab; focus?: ReplayFocus } | null>(
    null,
  );
  const wanted = computed(() => shown.value?.request ?? null);
  const { reset, ...solver } = useSolver(wanted, { lane: lane('replay') });

  function start(request: DropRequest, label: string, focus?: ReplayFocus): void {
    reset();
    selection.clear();
    shown.value = { request: { ...toRaw(request) }, label, from: view.tab, focus };
    view.tab = 'compare';
  }

  function stop(): void {
    if (shown.value) selection.clear();
    shown.value = null;
  }

  watch(() => document.id, stop, { flush: 'sync' });
  watch(
    () => view.tab,
    (tab) => tab === 'plan' && stop(),
  );

  return { shown, ...solver, start, stop };
});
