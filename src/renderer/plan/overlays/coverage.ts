/** The coverage layers: their colours, and rasters as pictures. */
import type { CoverageRaster, CoverageWindow } from '@core/analysis/coverage/types';
import type { Point } from '@core/geometry/polygon';
import { toPlane, type Camera } from '../../map/camera';

type Rgb = [red: number, green: number, blue: number];

/** Eight steps of viridis, from poor to good. */
const RAMP: Rgb[] = [
  [68, 1, 84],
  [70, 50, 126],
  [54, 92, 141],
  [39, 127, 142],
  [31, 161, 135],
  [74, 193, 109],
  [160, 218, 57],
  [253, 231, 37],
];

/** Steps of the golden angle round the hues keep cells with nearby numbers apart. */
function cellColour(cell: number): Rgb {
  const channel = (phase: number) =>
    150 + 20 * (cell % 3) + 65 * Math.cos(cell * 2.39996 - (phase * 2 * Math.PI) / 3);
  return [channel(0), channel(1), channel(2)];
}

interface CoverageLayer {
  label: string;
  help: string;
  /** The ascending limits between the colour classes, in dB; null for a layer that shows cells. */
  scale: { limitsDb: number[]; colours: Rgb[] } | null;
}

const layers = {
  bestCell: {
    label: 'Best server',
    help: 'Each colour is the ground where one cell is the strongest.',
    scale: null,
  },
  couplingLossDb: {
    label: 'Coupling loss',
    help: 'Path loss less antenna gain, to the best server.',
    scale: { limitsDb: [70, 80, 90, 100, 110, 120, 130], colours: RAMP.toReversed() },
  },
  sinrDb: {
    label: 'SINR',
    help: 'The best server over noise and all other cells at full power, without beamforming.',
    scale: { limitsDb: [-5, 0, 5, 10, 15, 20, 25], colours: RAMP },
  },
} satisfies Record<string, CoverageLayer>;

export type CoverageLayerId = keyof typeof layers;
export const COVERAGE_LAYERS: Record<CoverageLayerId, CoverageLayer> = layers;
export const COVERAGE_OPACITY = 0.55;
/** The layers whose colours would clash with it. */
export const HIDDEN_BY_COVERAGE = { load: false, clusters: false, order: false };

const BLANK = [0, 0, 0, 0];

/** Red, green, blue and alpha for each of the raster's pixels. */
export function colourRaster(raster: CoverageRaster, layer: CoverageLayerId): Uint8ClampedArray<ArrayBuffer> {
  const { scale } = COVERAGE_LAYERS[layer];
  const pixels = new Uint8ClampedArray(4 * raster[layer].length).fill(255 * COVERAGE_OPACITY);
  raster[layer].forEach((value, index) => {
    const colour = scale
      ? scale.colours[scale.limitsDb.findLastIndex((limit) => value >= limit) + 1]
      : cellColour(value);
    pixels.set(raster.bestCell[index] < 0 ? BLANK : colour, 4 * index);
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
