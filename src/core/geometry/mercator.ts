/** Web Mercator, in which map tiles are cut. The world is the unit square, with y running south. */
import { RADIANS_PER_DEGREE } from '../text/units';
import type { Bounds, Point } from './polygon';
import { localPlane, wrapLongitude, type Origin } from './projection';

export interface TileAddress {
  zoom: number;
  x: number;
  y: number;
}

/** x goes on beyond 0 and 1, so that a box can span the antimeridian. */
export interface MercatorBox {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const EQUATOR_M = 40_075_016.686;
const LAST_LATITUDE_DEG = 85.051128;
const EDGE_STEPS = 4;

export function toMercator([longitude, latitude]: Point): Point {
  const radians = Math.max(-LAST_LATITUDE_DEG, Math.min(LAST_LATITUDE_DEG, latitude)) * RADIANS_PER_DEGREE;
  return [(longitude + 180) / 360, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
}

export const fromMercator = ([x, y]: Point): Point => [
  360 * x - 180,
  Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) / RADIANS_PER_DEGREE,
];

/** The side of the unit square, in metres at this latitude. */
export const worldSideM = (latitudeDeg: number): number =>
  EQUATOR_M * Math.cos(Math.min(Math.abs(latitudeDeg), LAST_LATITUDE_DEG) * RADIANS_PER_DEGREE);

/** Between a scenario's plane and Web Mercator. */
export function mercatorPlane(origin: Origin) {
  const plane = localPlane(origin);
  function fromMetres(point: Point): Point {
    const [longitude, latitude] = plane.toLonLat(point);
    return toMercator([origin.longitudeDeg + wrapLongitude(longitude - origin.longitudeDeg), latitude]);
  }
  function boxAround({ westM, eastM, southM, northM }: Bounds): MercatorBox {
    const shares = Array.from({ length: EDGE_STEPS + 1 }, (_, step) => step / EDGE_STEPS);
    const points = shares.flatMap((u) =>
      shares.map((v) => fromMetres([westM + u * (eastM - westM), southM + v * (northM - southM)])),
    );
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
  }
  return { fromMetres, toMetres: (point: Point) => plane.toMetres(fromMercator(point)), boxAround };
}

/** The first and last columns and rows of the tiles that a box touches. */
export function tileRange({ left, top, right, bottom }: MercatorBox, zoom: number) {
  const side = 2 ** zoom;
  const [x0, x1] = [Math.floor(left * side), Math.floor(right * side)];
  const [y0, y1] = [Math.max(0, Math.floor(top * side)), Math.min(side - 1, Math.floor(bottom * side))];
  return { x0, x1, y0, y1, count: (x1 - x0 + 1) * (y1 - y0 + 1) };
}

/** Their x is not wrapped. */
export function tilesOver(box: MercatorBox, zoom: number): TileAddress[] {
  const { x0, x1, y0, y1 } = tileRange(box, zoom);
  const tiles = [];
  for (let y = y0; y <= y1; y++) for (let x = x0; x <= x1; x++) tiles.push({ zoom, x, y });
  return tiles;
}

export const wrapTile = ({ zoom, x, y }: TileAddress): TileAddress => ({
  zoom,
  x: x - 2 ** zoom * Math.floor(x / 2 ** zoom),
  y,
});

export const tileKey = ({ zoom, x, y }: TileAddress): string => `${zoom}/${x}/${y}`;
