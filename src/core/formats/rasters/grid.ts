/** What every raster format comes down to: a grid of samples in some coordinate system, read a window at a time. */
import type { Point } from '../../geometry/polygon';
import type { HeightUnit } from './height-units';

/** Every `stride`-th sample, for `columns` by `rows` of them, from (`column`, `row`) on. */
export interface GridWindow {
  column: number;
  row: number;
  columns: number;
  rows: number;
  stride: number;
}

/** Sample (column, row) is centred on `first` + column · `across` + row · `down`. */
export interface Placement {
  first: Point;
  across: Point;
  down: Point;
}

export interface Grid extends Placement {
  name: string;
  columns: number;
  rows: number;
  /** As `resolveCrs` takes it. Null where the file does not say. */
  crs: string | null;
  /** Of the values, where the file says. */
  unit?: HeightUnit;
  /** What the format says that the values are. */
  holds?: 'heights' | 'classes';
  /** The same ground at lower resolutions. */
  overviews?: Grid[];
  /** Row by row, with NaN for a void that the file declares. The window lies within the grid. */
  read(window: GridWindow): Promise<Float32Array>;
}

export const pointOf = ({ first, across, down }: Placement, [column, row]: Point): Point => [
  first[0] + column * across[0] + row * down[0],
  first[1] + column * across[1] + row * down[1],
];

/** The column and row of a point. */
export function placeIn({ first, across, down }: Placement, point: Point): Point {
  const [x, y] = [point[0] - first[0], point[1] - first[1]];
  const determinant = across[0] * down[1] - across[1] * down[0];
  return [(x * down[1] - y * down[0]) / determinant, (y * across[0] - x * across[1]) / determinant];
}

export const middleOf = (grid: Grid): Point => pointOf(grid, [(grid.columns - 1) / 2, (grid.rows - 1) / 2]);

/** The grid, and its overviews, with each value changed as it is read. */
export function mapValues<G extends Grid>(grid: G, change: (value: number) => number): G {
  async function read(window: GridWindow): Promise<Float32Array> {
    const values = await grid.read(window);
    for (let at = 0; at < values.length; at++) values[at] = change(values[at]);
    return values;
  }
  return { ...grid, read, overviews: grid.overviews?.map((each) => mapValues(each, change)) };
}

/** Files often leave their mark for a void undeclared. No height or class has these values. */
export const isVoidMark = (value: number): boolean => value === -9999 || !(Math.abs(value) < 32_767);

export const withoutVoidMarks = <G extends Grid>(grid: G): G =>
  mapValues(grid, (value) => (isVoidMark(value) ? NaN : value));

const PROBE_SIDE = 256;

/** Enough samples to tell what a grid holds. */
export function readMiddle(grid: Grid): Promise<Float32Array> {
  const [columns, rows] = [grid.columns, grid.rows].map((side) => Math.min(side, PROBE_SIDE));
  const [column, row] = [(grid.columns - columns) >> 1, (grid.rows - rows) >> 1];
  return withoutVoidMarks(grid).read({ column, row, columns, rows, stride: 1 });
}
