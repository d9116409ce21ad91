/** What every raster format comes down to: a grid of samples in some coordinate system, read a window at a time. */
import type { Point } from '../../geometry/polygon';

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
  unit?: 'm' | 'ft';
  /** What the format says that the values are. */
  holds?: 'heights' | 'classes';
  /** The same ground at lower resolutions. */
  overviews?: Grid[];
  /** Row by row, with NaN for a void. The window lies within the grid. */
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

/** Files often leave their mark for a void undeclared. No height or class has these values. */
export const isVoidMark = (value: number): boolean => value === -9999 || !(Math.abs(value) < 32_767);
