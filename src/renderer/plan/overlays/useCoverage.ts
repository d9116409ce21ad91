import { measureAt } from '@core/analysis/coverage/levels';
import type { CoverageRaster } from '@core/analysis/coverage/types';
import { wrapShifts } from '@core/geometry/hex';
import type { Point } from '@core/geometry/polygon';
import { cellNamer } from '@core/presentation/names';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { MEASURE_IDS } from '@core/scenario/thresholds';
import { formatDb, formatRate } from '@core/text/units';
import { computed, onWatcherCleanup, shallowRef, watch } from 'vue';
import { bridge } from '../../bridge';
import { toScreen, type Camera } from '../../map/camera';
import { tracePolygon, type Pen } from '../../map/draw/pen';
import { cellAt } from '../../map/hit';
import { useDocument } from '../../stores/document';
import { lane } from '../../stores/lanes';
import { usePlan } from '../store';
import { colourRaster, coveragePasses, sampleAt } from './coverage';

const SETTLE_MS = 80;
const RADIATING = [
  'sites',
  'grid',
  'radio',
  'patterns',
  'ground',
  'origin',
  'link',
  'carriers',
  'terminals',
  'attach',
] as const;

/** Thresholds only colour a raster, but these change its levels. */
const judgedBy = ({ coverage = {} }: Scenario): string =>
  JSON.stringify([coverage.probability, coverage.terminal, coverage.uplinkMbps === undefined]);

/** The chosen coverage layer over what the map shows, computed by the backend in ever finer passes. */
export function useCoverage() {
  const plan = usePlan();
  const document = useDocument();
  const own = lane('coverage');
  const shown = shallowRef<{ raster: CoverageRaster; cellNames: string[] } | null>(null);
  const refining = shallowRef(false);
  const error = shallowRef<string | null>(null);

  const network = computed<Scenario>((before) => {
    const { scenario } = document;
    if (
      before &&
      RADIATING.every((key) => before[key] === scenario[key]) &&
      judgedBy(before) === judgedBy(scenario)
    )
      return before;
    return { ...scenario, users: [], areas: [], background: { image: null, lines: [] } };
  });
  const active = computed(
    () => plan.coverage !== null && network.value.sites.length > 0 && plan.size.width > 0,
  );

  /** The pass that the backend is working on. */
  let underWay: { view: string; answer: Promise<unknown> } | undefined;

  async function refine(scenario: Scenario, camera: Camera, signal: AbortSignal): Promise<void> {
    // Cancelling a long pass ends its thread, and with it the path losses that the next pass of this view can reuse.
    const view = [document.id, ...Object.values(camera)].join();
    if (scenario.ground && underWay?.view === view) await underWay.answer;
    if (signal.aborted) return;
    const nameOf = cellNamer(scenario);
    const cellNames = cellsOf(scenario).map(({ cell }) => nameOf(cell.id));
    for (const window of coveragePasses(camera, cellNames.length)) {
      const answer = bridge.call('coverage.raster', {
        lane: own,
        scenario,
        window,
        carrier: plan.carrier ?? undefined,
      });
      underWay = { view, answer };
      const outcome = await answer;
      if (signal.aborted) return;
      shown.value = outcome.ok ? { raster: outcome.value, cellNames } : null;
      error.value = outcome.ok ? null : outcome.error.message;
      if (!outcome.ok) break;
    }
    refining.value = false;
  }

  watch(
    [active, network, () => plan.carrier, () => active.value && Object.values(plan.camera).join()],
    () => {
      refining.value = active.value;
      if (!active.value) return void (shown.value = error.value = null);
      const stop = new AbortController();
      const timer = setTimeout(() => void refine(network.value, plan.camera, stop.signal), SETTLE_MS);
      onWatcherCleanup(() => {
        clearTimeout(timer);
        stop.abort();
      });
    },
    { immediate: true },
  );
  watch(
    () => document.id,
    () => (shown.value = null),
  );

  const picture = computed(() => {
    if (!shown.value || !plan.coverage) return null;
    const { raster } = shown.value;
    const canvas = new OffscreenCanvas(raster.columns, raster.rows);
    canvas
      .getContext('2d')
      ?.putImageData(new ImageData(colourRaster(raster, plan.coverageView), raster.columns), 0, 0);
    return canvas;
  });

  /** With wrap-around there is no ground beyond the cells, only their images. */
  const bounded = computed(() => wrapShifts(network.value).length > 0);

  function draw(pen: Pen): void {
    const { context, camera, scene } = pen;
    if (!picture.value || !shown.value) return;
    const { westM, northM, pixelM, columns, rows } = shown.value.raster;
    const sizePx = pixelM * camera.pixelsPerM;
    context.save();
    if (bounded.value) {
      context.beginPath();
      for (const { outline } of scene.cells) tracePolygon(pen, outline);
      context.clip();
    }
    context.globalAlpha = plan.coverageOpacity / 100;
    pen.isVeiled = true;
    context.drawImage(picture.value, ...toScreen(camera, [westM, northM]), columns * sizePx, rows * sizePx);
    context.restore();
  }

  function readout(at: Point): string | null {
    const index = shown.value && sampleAt(shown.value.raster, at);
    if (!shown.value || index === null || (bounded.value && !cellAt(plan.scene, at))) return null;
    const { raster, cellNames } = shown.value;
    if (raster.bestCell[index] < 0) return 'Beyond the terrain';
    const where = plan.coverageView?.where ?? 'outdoors';
    const [rsrpDbm, sinrDb, rateMbps, uplinkMbps] = [...MEASURE_IDS, 'uplinkMbps' as const].map((measure) =>
      measureAt(raster, index, measure, where),
    );
    const uplink = Number.isNaN(uplinkMbps) ? '' : ` · uplink ${formatRate(uplinkMbps)}`;
    return [
      `Best server ${cellNames[raster.bestCell[index]]}, coupling loss ${formatDb(raster.couplingLossDb[index])}`,
      `RSRP ${formatDb(rsrpDbm, 'dBm')} · SINR ${formatDb(sinrDb)} · ${formatRate(rateMbps)}${uplink} ${where}`,
    ].join('\n');
  }

  return { refining, error, draw, readout };
}
