import type { RunEntry } from '@core/api/runs';
import type { RunKind, RunRequest } from '@core/presentation/kinds';
import type { PointPick } from '@core/presentation/charts/study-marks';
import { isRealNetwork } from '@core/scenario/realistic';
import type { SettingName, SettingValue } from '@core/scenario/settings';
import type { FigureName } from '@core/analysis/study/types';
import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import { useHistory } from './history-tab';
import { useDocument } from '../stores/document';
import { useRuns } from '../stores/runs';
import { useView } from '../stores/view';

/** How a study is being looked at. It outlasts a visit to Compare. */
interface Look {
  figure: FigureName;
  picked: PointPick | null;
  /** Of two settings, the one on the x axis, and the one value of the other that is drawn. */
  along: SettingName | undefined;
  slice: SettingValue | undefined;
  /** Whether the map of winners leaves out schemes that need all cells' channels, which would win nearly everywhere. */
  localOnly: boolean;
  scrollPx: number;
}

const newLook = (): Look => ({
  figure: 'systemOutage',
  picked: null,
  along: undefined,
  slice: undefined,
  localOnly: true,
  scrollPx: 0,
});

/** The kind of run that each of the Study tab's forms starts. */
const MODE_KINDS = {
  forecast: 'forecast',
  sweep: 'study',
  capacity: 'capacity',
  optimise: 'optimise',
  diff: 'diff',
  paper: 'study',
} as const satisfies Record<string, RunKind>;

type Mode = keyof typeof MODE_KINDS;

/** What the Study tab shows. */
export const useStudyTab = defineStore('studyTab', () => {
  const document = useDocument();
  const runs = useRuns();
  const view = useView();
  const picked = ref<Mode>();
  /** Until one is picked, an operator's first question, or an engineer's. */
  const mode = computed({
    get: () => picked.value ?? (isRealNetwork(document.scenario) ? 'forecast' : 'sweep'),
    set: (value: Mode) => (picked.value = value),
  });
  const chosen = reactive<Partial<Record<RunKind, string>>>({});
  const looks = new Map<string, Look>();
  // Another scenario's result would be taken for this one's.
  watch(
    () => document.id,
    () => Object.values(MODE_KINDS).forEach((kind) => (chosen[kind] = undefined)),
    { flush: 'sync' },
  );

  /** The run last started or chosen for this mode, else the newest of the open scenario. */
  const shown = computed(() => {
    const kind = MODE_KINDS[mode.value];
    const isOwn = (entry: RunEntry) => entry.kind === kind && entry.scenarioName === document.scenario.name;
    return runs.entryOf(chosen[kind] ?? null) ?? runs.entries.find(isOwn);
  });

  function lookOf(id: string): Look {
    const look = looks.get(id) ?? reactive(newLook());
    looks.set(id, look);
    return look;
  }

  /** A kind that has no form here is shown in History. */
  function show({ id, kind }: RunEntry): void {
    const fitting = [mode.value, ...(Object.keys(MODE_KINDS) as Mode[])].find(
      (each) => MODE_KINDS[each] === kind,
    );
    chosen[kind] = id;
    if (fitting) mode.value = fitting;
    else useHistory().reveal(id);
    view.tab = fitting ? 'study' : 'history';
  }

  async function start(request: RunRequest, name: string): Promise<RunEntry> {
    const entry = await runs.start(request, name);
    show(entry);
    return entry;
  }

  return { mode, shown, lookOf, show, start };
});
