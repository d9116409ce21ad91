/** Where a grid lies on a scenario's plane. */
import type { Point } from '../../geometry/polygon';
import { localPlane, wrapLongitude, type Origin } from '../../geometry/projection';
import { InputError } from '../../model/errors';
import { resolveCrs, type Crs } from '../crs';
import { middleOf, placeIn, pointOf, type Grid } from './grid';

/** Stands for coordinates that are the scenario's own x and y. */
export const LOCAL = 'local';

/** A grid with its coordinate system settled. */
export interface PlacedGrid extends Grid {
  /** Null for the scenario's own plane. */
  system: Crs | null;
  /** Between the plane and the grid's coordinates. Not finite where there is no such point. */
  fromPlane(metres: Point): Point;
  toPlane(point: Point): Point;
}

function looksLikeDegrees(grid: Grid): boolean {
  const [longitude, latitude] = middleOf(grid);
  return Math.hypot(...grid.across) < 0.1 && Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;
}

/** `given` is the system of files that name none, or one that cannot be read. */
export function systemOf(grid: Grid, given: string | undefined, note: (text: string) => void): Crs | null {
  const text = grid.crs ?? given ?? (looksLikeDegrees(grid) ? 'EPSG:4326' : null);
  if (text === null) {
    throw new InputError(
      `${grid.name} does not say which coordinate system it is in, or not in a way that Beamplan reads. Put its .prj file with it, or name the system.`,
    );
  }
  if (!grid.crs && !given) note(`${grid.name} names no coordinate system, and was read as WGS 84 degrees.`);
  try {
    return text === LOCAL ? null : resolveCrs(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!grid.crs || !given) throw new InputError(`${grid.name}: ${error.message}`);
    note(
      `${grid.name} names a coordinate system that Beamplan does not know, and was read in the one given.`,
    );
    return systemOf({ ...grid, crs: null }, given, note);
  }
}

export function placeGrid(grid: Grid, system: Crs | null, origin: Origin | null): PlacedGrid {
  if (!system || !origin) return { ...grid, system, fromPlane: (point) => point, toPlane: (point) => point };
  const plane = localPlane(origin);
  // Longitudes count on from the origin's, so that tiles meet across the antimeridian, and 0° to 360° reads too.
  const near = ([x, y]: Point): Point =>
    system.geographic ? [origin.longitudeDeg + wrapLongitude(x - origin.longitudeDeg), y] : [x, y];
  const turned = <T extends Grid>(each: T): T => {
    const turns = Math.round((near(middleOf(each))[0] - middleOf(each)[0]) / 360);
    return { ...each, first: [each.first[0] + 360 * turns, each.first[1]] };
  };
  const finite = (convert: (point: Point) => Point) => (point: Point) =>
    point.every(Number.isFinite) ? convert(point) : point;
  return {
    ...turned(grid),
    overviews: grid.overviews?.map(turned),
    system,
    fromPlane: (metres) => near(finite(system.fromLonLat)(plane.toLonLat(metres))),
    toPlane: (point) => finite(plane.toMetres)(system.toLonLat(point)),
  };
}

/** The side of a square with the area of one sample, near a point of the plane. */
export function spacingM(grid: PlacedGrid, [xM, yM]: Point): number {
  const around: Point[] = [
    [xM, yM],
    [xM + 1, yM],
    [xM, yM + 1],
  ];
  const [here, east, north] = around.map((point) => placeIn(grid, grid.fromPlane(point)));
  const perM2 = (east[0] - here[0]) * (north[1] - here[1]) - (east[1] - here[1]) * (north[0] - here[0]);
  return 1 / Math.sqrt(Math.abs(perM2));
}

export function covers(grid: PlacedGrid, point: Point): boolean {
  const [column, row] = placeIn(grid, grid.fromPlane(point));
  return column >= -0.5 && column <= grid.columns - 0.5 && row >= -0.5 && row <= grid.rows - 0.5;
}

export const cornersOf = (grid: Grid): Point[] =>
  [0, grid.rows - 1].flatMap((row) => [0, grid.columns - 1].map((column) => pointOf(grid, [column, row])));
