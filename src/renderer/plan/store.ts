import type { Point } from '@core/geometry/polygon';
import { defineStore, storeToRefs } from 'pinia';
import { computed, onWatcherCleanup, reactive, ref, shallowRef, watch } from 'vue';
import { fitView, type Camera, type View } from '../map/camera';
import { DEFAULT_LAYERS, type Layers } from '../map/layers';
import { carriersInUse } from '../map/layout';
import { buildScene, type Target } from '../map/scene';
import { useTargets } from '../map/useTargets';
import { useViewport } from '../map/useViewport';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { useView } from '../stores/view';
import { useCoverageChoice } from './overlays/useCoverageChoice';
import type { ToolId } from './tools';
import { useRandomUsers } from './useRandomUsers';

export type TableId = 'sites' | 'cells' | 'users' | 'areas' | 'problems';

const PATIENCE_MS = 300;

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
  const targets = useTargets();
  const randomUsers = useRandomUsers();

  const viewport = useViewport();
  const size = shallowRef({ width: 0, height: 0 });
  const { layers, beams, snapping } = useMapChoices();
  const coverage = useCoverageChoice();
  const tool = ref<ToolId>('select');
  const brush = reactive({ rateMbps: 1, areaUsers: 10 });
  const table = ref<TableId | null>(null);
  const { planPage: page } = storeToRefs(useView());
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

  const scene = computed(() =>
    buildScene(document.scenario, randomUsers.value, live.result?.schemes[live.scheme], carrier.value),
  );
  const camera = computed<Camera>(() => ({
    ...(viewport.view.value ?? fitView(scene.value.bounds, size.value)),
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

  /** Whether the solver has been behind for long enough to say so. Quick answers should not flicker. */
  const lagging = ref(false);
  watch(
    () => live.busy,
    (busy) => {
      lagging.value = false;
      if (!busy) return;
      const timer = setTimeout(() => (lagging.value = true), PATIENCE_MS);
      onWatcherCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );

  watch(
    () => document.id,
    () => {
      viewport.fit();
      tool.value = 'select';
      carrier.value = null;
      brush.rateMbps = document.scenario.users.at(-1)?.rateMbps ?? document.scenario.randomUsers.rateMbps;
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
    table,
    page,
    gridDialog,
    imageSpan,
  };
  return { ...shown, ...coverage, snapping, tool, brush, scene, selected, lagging, look };
});
