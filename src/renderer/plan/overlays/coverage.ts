/** The coverage layers: their colours, and rasters as pictures. */
import type { CoverageRaster, CoverageWindow } from '@core/analysis/coverage/types';
import type { Point } from '@core/geometry/polygon';
import {
  CLASS_COLOURS,
  classify,
  classLimits,
  colourClasses,
  MEASURES,
  type CoverageView,
  type Rgb,
} from '@core/presentation/coverage';
import { isRealNetwork } from '@core/scenario/realistic';
import { cellsOf, type Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { formatNumber } from '@core/text/units';
import { toPlane, type Camera } from '../../map/camera';
import { faded } from '../../map/draw/pen';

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
  uplinkMbps: MEASURES.uplinkMbps.label,
  bestCell: 'Server',
} as const;

export type CoverageLayerId = keyof typeof COVERAGE_LAYERS;
export const COVERAGE_LAYER_IDS = Object.keys(COVERAGE_LAYERS) as CoverageLayerId[];
/** The layers whose colours would clash with it. */
export const HIDDEN_BY_COVERAGE = { borders: false, load: false, clusters: false, order: false };

/** Past this many users or cells, lines between cluster mates are a tangle. */
const SMALL_NETWORK = { users: 250, cells: 40 };

/** An operator's network opens on its load instead. */
export const opensOnCoverage = (scenario: Scenario): boolean =>
  !isRealNetwork(scenario) &&
  (countUsers(scenario) > SMALL_NETWORK.users || cellsOf(scenario).length > SMALL_NETWORK.cells);

/** Red, green, blue and alpha for each of the raster's pixels. Without a view, by best server. */
export const colourRaster = (
  raster: CoverageRaster,
  view: CoverageView | null,
): Uint8ClampedArray<ArrayBuffer> =>
  view ? colourClasses(classify(raster, view)) : colourClasses(raster.bestCell, cellColour);

/** A legend's run of colours. Each label stands at the upper end of its class. */
export interface Scale {
  title: string;
  classes: { colour: string; label: string }[];
}

export function coverageScale({ measure, threshold }: CoverageView, opacityPercent: number): Scale {
  const limits = classLimits(measure, threshold);
  const { label, unit } = MEASURES[measure];
  return {
    title: `${label}, ${unit}`,
    classes: CLASS_COLOURS.map((colour, index) => ({
      colour: faded(colour, opacityPercent / 100),
      label: index < limits.length ? formatNumber(limits[index], 4) : '',
    })),
  };
}

const FINEST_SAMPLES = 90_000;
/** A pass of up to this many sample-to-cell links is quick enough to come first. */
const QUICK_LINKS = 150_000;
/** However large the network, a spot hears about this many cells at most. */
const MOST_HEARD = 300;

/** Rasters over what the camera sees, from coarse to fine. */
export function coveragePasses(camera: Camera, cells: number): CoverageWindow[] {
  const [westM, northM] = toPlane(camera, [0, 0]);
  const area = camera.width * camera.height;
  const sizesPx = [Math.max(2, Math.sqrt(area / FINEST_SAMPLES))];
  do sizesPx.unshift(sizesPx[0] * 2.5);
  while ((area / sizesPx[0] ** 2) * Math.min(cells, MOST_HEARD) > QUICK_LINKS);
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
