import type { Point } from '@core/geometry/polygon';
import { defineStore, storeToRefs } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { fitView, type Camera, type View } from '../map/camera';
import { DEFAULT_LAYERS, type Layers } from '../map/layers';
import { carriersInUse } from '../map/layout';
import { buildScene, type Loads, type Scene, type Target } from '../map/scene';
import { useTargets } from '../map/useTargets';
import { useViewport } from '../map/useViewport';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { useSchemes } from '../stores/schemes';
import { useView } from '../stores/view';
import { useLagging } from './answers/useLagging';
import { useMeanLoad } from './answers/useMeanLoad';
import { useCoverageChoice } from './overlays/useCoverageChoice';
import type { ToolId } from './tools';
import { useRandomUsers } from './useRandomUsers';

export type TableId = 'sites' | 'cells' | 'users' | 'areas' | 'problems';

/** For the choices that float at the top of the map. */
export const HEADROOM_PX = 28;

/** What the map shows, remembered from one start to the next. */
function useMapChoices() {
  const { choice, flag } = useView();
  const flags = Object.entries(DEFAULT_LAYERS).map(([id, shown]) => [id, flag(`layers.${id}`, shown)]);
  return {
    layers: ref<Layers>(Object.fromEntries(flags)),
    beams: choice('beams', ['selected', 'all', 'none']),
    snapping: flag('snapping', false),
  };
}

/** The Plan tab's state, which outlives the tab while another one is shown. */
export const usePlan = defineStore('plan', () => {
  const document = useDocument();
  const live = useLive();
  const view = useView();
  const schemes = useSchemes();
  const targets = useTargets();
  const randomUsers = useRandomUsers();

  const viewport = useViewport();
  const size = shallowRef({ width: 0, height: 0 });
  const { layers, beams, snapping } = useMapChoices();
  const coverage = useCoverageChoice();
  const tool = ref<ToolId>('select');
  const brush = reactive({ rateMbps: 1, areaUsers: 10, subscribers: 500 });
  const table = ref<TableId | null>(null);
  const { planPage: page } = storeToRefs(view);
  /** In a narrow window, open tables take its place. */
  const tablesHideInspector = computed(() => view.narrow && view.tab === 'plan' && table.value !== null);
  /** Whether the ground is shaded by its subscribers. That and a coverage layer take turns. */
  const demand = ref(false);
  watch(demand, (shown) => shown && (coverage.coverage.value = null));
  watch(coverage.coverage, (layer) => layer && (demand.value = false));
  const gridDialog = ref(false);
  /** The two points of the image whose distance is being asked for. */
  const imageSpan = shallowRef<[Point, Point] | null>(null);

  const carriers = computed(() => carriersInUse(document.scenario));
  const pickedCarrier = ref<string | null>(null);
  /** The one carrier on the map. With null it has them all, and coverage is that of the best. */
  const carrier = computed({
    get: () => (carriers.value.length > 1 && carriers.value.find((id) => id === pickedCarrier.value)) || null,
    set: (id) => (pickedCarrier.value = id),
  });

  const means = useMeanLoad(() => schemes.forOperator && view.tab === 'plan');
  const meanLoads = computed(
    () => means.mean.value && new Map(means.mean.value.cells.map(({ id, load }) => [id, load])),
  );
  const solved = computed(() => live.result?.schemes[live.scheme]);
  /** The snapshot's loads stand in until the first means arrive. */
  const scene = computed<Scene>(() => {
    const built = buildScene(document.scenario, randomUsers.value, solved.value, carrier.value);
    const scale: Loads['scale'] = live.scheme === 'scheduled' ? 'time' : 'power';
    return { ...built, loads: { byCell: meanLoads.value ?? built.loads.byCell, scale } };
  });
  const camera = computed<Camera>(() => ({
    ...(viewport.view.value ?? fitView(scene.value.bounds, size.value, HEADROOM_PX)),
    ...size.value,
  }));

  /** Without what an undo or a deletion has since removed. */
  const selected = computed<Target[]>({
    get(before) {
      const { scenario, cellById, userById } = scene.value;
      const idsOf = (items: { id: string }[]) => new Set(items.map(({ id }) => id));
      const known = {
        site: idsOf(scenario.sites),
        cell: cellById,
        user: userById,
        area: idsOf(scenario.areas),
      };
      const left = targets.value.filter(({ kind, id }) => known[kind].has(id));
      // The same list as before spares every form that reads it.
      return before?.length === left.length && left.every((target, i) => target === before[i])
        ? before
        : left;
    },
    set: (chosen) => (targets.value = chosen),
  });

  /** Also stops the map from fitting itself to the network, which would shift it under the pointer. */
  function look(change?: Partial<View>): void {
    if (change || !viewport.view.value) viewport.show({ ...camera.value, ...change });
  }

  const lagging = useLagging(() => live.pending.includes(live.scheme));

  watch(
    () => document.id,
    () => {
      viewport.fit();
      tool.value = 'select';
      carrier.value = null;
      demand.value = false;
      const { users, areas, randomUsers } = document.scenario;
      brush.rateMbps = (users.at(-1) ?? areas.at(-1) ?? randomUsers).rateMbps;
    },
    { immediate: true },
  );

  const shown = {
    carriers,
    carrier,
    viewport,
    size,
    camera,
    layers,
    beams,
    demand,
    table,
    tablesHideInspector,
    page,
    gridDialog,
    imageSpan,
  };
  return { ...shown, ...coverage, ...means, snapping, tool, brush, scene, selected, lagging, look };
});
