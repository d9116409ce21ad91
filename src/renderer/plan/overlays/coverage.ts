/** The coverage layers: their colours, and rasters as pictures. */
import type { CoverageRaster, CoverageWindow } from '@core/analysis/coverage/types';
import type { Point } from '@core/geometry/polygon';
import { CLASS_COLOURS, classify, MEASURES, type CoverageView } from '@core/presentation/coverage';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { toPlane, type Camera } from '../../map/camera';

type Rgb = [red: number, green: number, blue: number];

const CLASS_RGBS = CLASS_COLOURS.map(
  (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb,
);

/** Steps of the golden angle round the hues keep cells with nearby numbers apart. */
function cellColour(cell: number): Rgb {
  const channel = (phase: number) =>
    150 + 20 * (cell % 3) + 65 * Math.cos(cell * 2.39996 - (phase * 2 * Math.PI) / 3);
  return [channel(0), channel(1), channel(2)];
}

export const COVERAGE_LAYERS = {
  rsrpDbm: 'Signal',
  sinrDb: MEASURES.sinrDb.label,
  rateMbps: MEASURES.rateMbps.label,
  bestCell: 'Server',
} as const;

export type CoverageLayerId = keyof typeof COVERAGE_LAYERS;
export const COVERAGE_LAYER_IDS = Object.keys(COVERAGE_LAYERS) as CoverageLayerId[];
export const COVERAGE_OPACITY = 0.55;
/** The layers whose colours would clash with it. */
export const HIDDEN_BY_COVERAGE = { load: false, clusters: false, order: false };

/** Past this many users or cells, lines between cluster mates are a tangle. */
const SMALL_NETWORK = { users: 250, cells: 40 };

export const opensOnCoverage = (scenario: Scenario): boolean =>
  countUsers(scenario) > SMALL_NETWORK.users || cellsOf(scenario).length > SMALL_NETWORK.cells;

/** Red, green, blue and alpha for each of the raster's pixels. Without a view, by best server. */
export function colourRaster(
  raster: CoverageRaster,
  view: CoverageView | null,
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(4 * raster.bestCell.length);
  (view ? classify(raster, view) : raster.bestCell).forEach((kind, pixel) => {
    if (kind < 0) return;
    pixels.set(view ? CLASS_RGBS[kind] : cellColour(kind), 4 * pixel);
    pixels[4 * pixel + 3] = 255 * COVERAGE_OPACITY;
  });
  return pixels;
}

const FINEST_SAMPLES = 90_000;
/** A pass of up to this many sample-to-cell links is quick enough to come first. */
const QUICK_LINKS = 150_000;

/** Rasters over what the camera sees, from coarse to fine. */
export function coveragePasses(camera: Camera, cells: number): CoverageWindow[] {
  const [westM, northM] = toPlane(camera, [0, 0]);
  const area = camera.width * camera.height;
  const sizesPx = [Math.max(2, Math.sqrt(area / FINEST_SAMPLES))];
  do sizesPx.unshift(sizesPx[0] * 2.5);
  while ((area / sizesPx[0] ** 2) * cells > QUICK_LINKS);
  return sizesPx.map((sizePx) => ({
    westM,
    northM,
    pixelM: sizePx / camera.pixelsPerM,
    columns: Math.ceil(camera.width / sizePx),
    rows: Math.ceil(camera.height / sizePx),
  }));
}

/** The index of the sample under a point, or null outside the raster. */
export function sampleAt(window: CoverageWindow, [xM, yM]: Point): number | null {
  const column = Math.floor((xM - window.westM) / window.pixelM);
  const row = Math.floor((window.northM - yM) / window.pixelM);
  return column >= 0 && column < window.columns && row >= 0 && row < window.rows
    ? row * window.columns + column
    : null;
}
