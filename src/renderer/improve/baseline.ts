/** The state that the open scenario is compared with. A pinned one is a copy in the library, so it outlasts the window. */
import { defaultDiffDrops } from '@core/planning/diff/spec';
import type { DiffSpec } from '@core/planning/diff/types';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { call } from '../bridge';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useLive } from '../stores/live';
import { useView } from '../stores/view';
import { useStudyTab } from '../runs/study-tab';
import { toast } from '../ui';

const SUFFIX = ' (baseline)';
const LONGEST_STEM = 480;

export const DIFF_NAME = 'Before and after';

/** Starts a comparison and shows it. The seed is the baseline's, unless one is given. */
export function startDiff(
  asked: Pick<DiffSpec, 'baseline' | 'scenario' | 'schemes'> & Partial<DiffSpec>,
  name = DIFF_NAME,
): Promise<unknown> {
  const spec = {
    seed: asked.baseline.seed,
    drops: defaultDiffDrops(asked.baseline, asked.schemes),
    ...asked,
  };
  return useStudyTab().start({ kind: 'diff', spec }, name);
}

export const useBaseline = defineStore('baseline', () => {
  const document = useDocument();
  const library = useLibrary();
  const view = useView();
  const live = useLive();

  const entryAt = (key: string) =>
    library.entries.find(({ id }) => id === view.preferences[`${key}.${document.id}`]);
  /** Any scenario of the library. */
  const entry = computed(() => entryAt('baseline'));
  const choose = (id: string): void => view.remember(`baseline.${document.id}`, id);

  /** Writes over the copy that was pinned last, unless that has been renamed or edited since. */
  async function pin(): Promise<void> {
    const { id } = document;
    const scenario = { ...document.scenario, name: document.scenario.name.slice(0, LONGEST_STEM) + SUFFIX };
    const last = entry.value;
    const isOurs = last && view.preferences[`pinned.${id}`] === `${last.id} ${last.revision}`;
    const saved =
      isOurs && (await call('scenarios.save', { id: last.id, revision: last.revision, scenario }));
    const copy =
      saved && saved.saved
        ? { id: last.id, revision: saved.revision }
        : await call('scenarios.create', { scenario });
    view.remember(`baseline.${id}`, copy.id);
    view.remember(`pinned.${id}`, `${copy.id} ${copy.revision}`);
    await library.list();
    toast('Pinned as the baseline. Make your changes, then ask “Did it help?”.', { tone: 'success' });
  }

  /** Under the scheme that the map shows. */
  async function compare(): Promise<void> {
    if (!entry.value) return;
    await startDiff({
      baseline: await library.read(entry.value.id),
      scenario: document.scenario,
      schemes: [live.scheme],
    });
  }

  return { entry, choose, pin, compare };
});
