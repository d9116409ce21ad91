/** Cuts one raster out of any number of grids, on the samples of the finest. Voids are left as NaN. */
import { boundsOf, type Bounds, type Point } from '../../geometry/polygon';
import { Raster, type Lattice, type RasterData } from '../../ground/raster';
import { MAX_SAMPLES } from '../../ground/raster-blob';
import { InputError } from '../../model/errors';
import { formatCount } from '../../text/units';
import { placeIn, pointOf, type GridWindow } from './grid';
import { cornersOf, type PlacedGrid } from './placing';

/** Reading takes about a second for 20 million. */
const MAX_SAMPLES_READ = 5e8;
const LATTICE_PITCH_M = 1000;
const MAX_LATTICE_STEPS = 128;
/** In samples: how far two grids' samples may lie apart and still be one grid. */
const ALIGNED = 0.01;

/** The samples that are summed at a time, and the points each way at which a sample is laid on another grid. */
const BAND_SAMPLES = 2 ** 24;
const SUBDIVISIONS = 4;

/** Heights are interpolated, classes picked, and people summed. */
export type Resampling = 'interpolated' | 'nearest' | 'summed';

export interface Mosaic extends RasterData {
  /** Whether samples were left out, or summed, to stay within the limit. */
  thinned: boolean;
}

/** Some plane, and the points of a grid's system that it maps to. */
interface Canvas {
  bounds: Bounds;
  /** Between the lattice's nodes, in the plane's unit. */
  pitch: number;
  toPlane(point: Point): Point;
}

function latticeOver({ bounds, pitch, toPlane }: Canvas, grid: PlacedGrid): Lattice {
  const { westM, eastM, southM, northM } = bounds;
  const [across, down] = [eastM - westM, northM - southM].map((side) =>
    Math.min(Math.ceil(side / pitch), MAX_LATTICE_STEPS),
  );
  const places = new Float64Array(2 * (across + 1) * (down + 1));
  for (let node = 0; 2 * node < places.length; node++) {
    const x = westM + ((node % (across + 1)) * (eastM - westM)) / across;
    const y = northM - (Math.floor(node / (across + 1)) * (northM - southM)) / down;
    places.set(placeIn(grid, grid.fromPlane(toPlane([x, y]))), 2 * node);
  }
  if (places.every(Number.isFinite)) return { bounds, columns: across + 1, rows: down + 1, places };
  throw new InputError(`The network reaches beyond where the coordinate system of ${grid.name} holds.`);
}

const nodesOf = ({ places }: Lattice): Point[] =>
  Array.from({ length: places.length / 2 }, (_, node) => [places[2 * node], places[2 * node + 1]]);

/** Whether any of a grid lies within the bounds. */
export function reaches(grid: PlacedGrid, bounds: Bounds): boolean {
  try {
    const lattice = latticeOver({ bounds, pitch: 10 * LATTICE_PITCH_M, toPlane: (point) => point }, grid);
    const { westM: left, eastM: right, southM: top, northM: bottom } = boundsOf(nodesOf(lattice));
    return right >= 0 && left <= grid.columns - 1 && bottom >= 0 && top <= grid.rows - 1;
  } catch {
    return false;
  }
}

/** Where a grid's first sample lies in `base`, if the two are parts of one grid. */
function offsetIn(base: PlacedGrid, grid: PlacedGrid): Point | null {
  const [first, , , last] = cornersOf(grid).map((corner) => placeIn(base, corner));
  const offset: Point = [Math.round(first[0]), Math.round(first[1])];
  const errors = [0, 1].flatMap((axis) => [
    first[axis] - offset[axis],
    last[axis] - offset[axis] - ([grid.columns, grid.rows][axis] - 1),
  ]);
  // The same system may be spelt in many ways, so it is known by where it puts a point.
  const [here, there] = [base, grid].map((each) => placeIn(base, each.fromPlane([0, 0])));
  errors.push(here[0] - there[0], here[1] - there[1]);
  return errors.every((error) => Math.abs(error) < ALIGNED) ? offset : null;
}

/** The samples of `base` that lie under the lattice, as far as `limits` has any. */
function windowUnder(lattice: Lattice, limits: Point[] | null): GridWindow {
  const wanted = boundsOf(nodesOf(lattice));
  const had = limits ? boundsOf(limits) : null;
  const column = Math.max(Math.floor(wanted.westM), had?.westM ?? -Infinity);
  const row = Math.max(Math.floor(wanted.southM), had?.southM ?? -Infinity);
  const width = Math.max(0, Math.min(Math.ceil(wanted.eastM), had?.eastM ?? Infinity) - column);
  const height = Math.max(0, Math.min(Math.ceil(wanted.northM), had?.northM ?? Infinity) - row);
  for (let stride = Math.max(1, Math.floor(Math.sqrt((width * height) / MAX_SAMPLES))); ; stride++) {
    const [columns, rows] = [width, height].map((side) => Math.max(2, Math.floor(side / stride) + 1));
    if (columns * rows <= MAX_SAMPLES) return { column, row, columns, rows, stride };
  }
}

/** Copies what a grid has of the window into its voids. */
async function paste(
  grid: PlacedGrid,
  offset: Point,
  window: GridWindow,
  values: Float32Array,
): Promise<void> {
  const { stride } = window;
  const [[left, right], [top, bottom]] = [
    [window.column - offset[0], window.columns, grid.columns],
    [window.row - offset[1], window.rows, grid.rows],
  ].map(([start, count, size]) => [
    Math.max(0, Math.ceil(-start / stride)),
    Math.min(count, Math.ceil((size - start) / stride)),
  ]);
  const [columns, rows] = [right - left, bottom - top];
  if (columns <= 0 || rows <= 0) return;
  if (columns * rows * stride * stride > MAX_SAMPLES_READ) {
    throw new InputError(
      `${grid.name} has over ${formatCount(MAX_SAMPLES_READ)} samples under this network, which is the limit. Give a coarser file, or a GeoTIFF with overviews (COG).`,
    );
  }
  const [column, row] = [window.column - offset[0] + left * stride, window.row - offset[1] + top * stride];
  const part = await grid.read({ column, row, columns, rows, stride });
  for (let j = 0; j < rows; j++) {
    for (let i = 0, at = (top + j) * window.columns + left; i < columns; i++, at++) {
      if (Number.isNaN(values[at])) values[at] = part[j * columns + i];
    }
  }
}

/** The coarsest overview that still has a sample for every `stride` of the grid's own. */
function coarsened(grid: PlacedGrid, stride: number): PlacedGrid {
  const fit = (grid.overviews ?? []).filter(({ columns }) => grid.columns / columns <= 1.01 * stride);
  const [coarsest] = fit.sort((a, b) => a.columns - b.columns);
  return coarsest ? { ...grid, ...coarsest, overviews: [] } : grid;
}

/** The window of the first grid, from all of them. */
async function gather(
  grids: PlacedGrid[],
  offsets: (Point | null)[],
  window: GridWindow,
  how: Resampling,
): Promise<Float32Array> {
  const [base] = grids;
  const { column, row, columns, rows, stride } = window;
  const values = new Float32Array(columns * rows).fill(NaN);
  // The window as a plane of its own, with x along its rows and y up its columns.
  const own: Canvas = {
    bounds: { westM: 0, eastM: columns - 1, southM: 1 - rows, northM: 0 },
    pitch: 16,
    toPlane: ([x, y]) => base.toPlane(pointOf(base, [column + x * stride, row - y * stride])),
  };
  for (const [index, grid] of grids.entries()) {
    const offset = offsets[index];
    if (offset) await paste(grid, offset, window, values);
    else if (values.includes(NaN)) resample(new Raster(await cut([grid], own, how)), how, columns, values);
  }
  return values;
}

/** Each sample is the sum of a square of `stride` by `stride`, which are all read, a band at a time. */
async function gatherSums(
  grids: PlacedGrid[],
  offsets: (Point | null)[],
  window: GridWindow,
): Promise<Float32Array> {
  const { column, row, columns, rows, stride } = window;
  const sums = new Float32Array(columns * rows).fill(NaN);
  const width = columns * stride;
  const bandRows = Math.ceil(BAND_SAMPLES / (width * stride));
  for (let top = 0; top < rows; top += bandRows) {
    const height = Math.min(bandRows, rows - top) * stride;
    const band = { column, row: row + top * stride, columns: width, rows: height, stride: 1 };
    const values = await gather(grids, offsets, band, 'summed');
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const square = (top + Math.floor(at / (width * stride))) * columns + Math.floor((at % width) / stride);
      sums[square] = (sums[square] || 0) + values[at];
    }
  }
  return sums;
}

async function cut(grids: PlacedGrid[], canvas: Canvas, how: Resampling): Promise<Mosaic> {
  const [base] = grids;
  const lattice = latticeOver(canvas, base);
  const offsets = grids.map((grid) => offsetIn(base, grid));
  const corners = grids.flatMap((grid) =>
    cornersOf(grid).map((corner) => placeIn(base, corner).map(Math.round) as Point),
  );
  const window = windowUnder(lattice, offsets.includes(null) ? null : corners);
  const { column, row, columns, rows, stride } = window;
  if (coarsened(base, stride) !== base) {
    const coarser = grids.map((grid, index) => (offsets[index] ? coarsened(grid, stride) : grid));
    return { ...(await cut(coarser, canvas, how)), thinned: true };
  }

  const sums = how === 'summed' && stride > 1;
  const values = await (sums ? gatherSums(grids, offsets, window) : gather(grids, offsets, window, how));
  const centre = sums ? (stride - 1) / 2 : 0;
  const places = lattice.places.map((place, index) => (place - (index % 2 ? row : column) - centre) / stride);
  const filled = new Uint8Array(values.length);
  return { columns, rows, values, filled, lattice: { ...lattice, places }, thinned: stride > 1 };
}

/** Over the unit square round a point, with voids as 0. NaN if all of it is void. */
function meanAround(other: Raster, x: number, y: number): number {
  let sum = NaN;
  for (let point = 0; point < SUBDIVISIONS ** 2; point++) {
    const east = x + ((point % SUBDIVISIONS) + 0.5) / SUBDIVISIONS - 0.5;
    const north = y + (Math.floor(point / SUBDIVISIONS) + 0.5) / SUBDIVISIONS - 0.5;
    const value = other.supportAt(east, north) === 'beyond' ? NaN : other.nearestAt(east, north);
    if (!Number.isNaN(value)) sum = (sum || 0) + value;
  }
  return sum / SUBDIVISIONS ** 2;
}

/** Fills voids from a raster that lies on the plane of the window itself. */
function resample(other: Raster, how: Resampling, columns: number, values: Float32Array): void {
  const { sampleAreaM2: ownSamplesInOne } = other;
  for (let at = 0; at < values.length; at++) {
    const x = at % columns;
    const y = (x - at) / columns;
    if (!Number.isNaN(values[at])) continue;
    if (how === 'summed') values[at] = meanAround(other, x, y) / ownSamplesInOne;
    else if (other.supportAt(x, y) !== 'beyond')
      values[at] = how === 'nearest' ? other.nearestAt(x, y) : other.interpolatedAt(x, y);
  }
}

/** `grids` come finest first. Where several have a value, the first counts. */
export const cutMosaic = (grids: PlacedGrid[], bounds: Bounds, how: Resampling): Promise<Mosaic> =>
  cut(grids, { bounds, pitch: LATTICE_PITCH_M, toPlane: (point) => point }, how);
