/** Where the tiles of a base map fall on a picture of the plane. */
import {
  mercatorPlane,
  tileKey,
  tileRange,
  tilesOver,
  worldSideM,
  type MercatorBox,
} from '../../geometry/mercator';
import type { Point } from '../../geometry/polygon';
import { REACH_M, type Origin } from '../../geometry/projection';
import type { Tile, TileSet } from '../../ground/tile-set';

/** A picture, by the point of the plane in its middle. Its own y runs down. */
export interface MapView {
  xM: number;
  yM: number;
  pixelsPerM: number;
  width: number;
  height: number;
}

/** Red, green, blue and alpha, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export const toPixel = ({ xM, yM, pixelsPerM, width, height }: MapView, [x, y]: Point): Point => [
  width / 2 + (x - xM) * pixelsPerM,
  height / 2 - (y - yM) * pixelsPerM,
];

const MOST_TILES = 4096;
const LATTICE_STEPS = 32;

/** A smooth mapping, sampled over a box, since projecting every point is too slow. Beyond the box it runs straight on. */
export class Lattice {
  /** Where the last point that was located fell. */
  x = NaN;
  y = NaN;
  private readonly nodes: Float64Array;

  constructor(
    private readonly box: MercatorBox,
    mapping: (point: Point) => Point,
  ) {
    const along = (from: number, to: number) =>
      Array.from({ length: LATTICE_STEPS + 1 }, (_, step) => from + (step * (to - from)) / LATTICE_STEPS);
    const xs = along(box.left, box.right);
    this.nodes = Float64Array.from(
      along(box.top, box.bottom).flatMap((y) => xs.flatMap((x) => mapping([x, y]))),
    );
  }

  locate(x: number, y: number): void {
    const { box, nodes } = this;
    const u = ((x - box.left) / (box.right - box.left)) * LATTICE_STEPS;
    const v = ((y - box.top) / (box.bottom - box.top)) * LATTICE_STEPS;
    const i = u > 0 ? (u < LATTICE_STEPS ? u | 0 : LATTICE_STEPS - 1) : 0;
    const j = v > 0 ? (v < LATTICE_STEPS ? v | 0 : LATTICE_STEPS - 1) : 0;
    const a = 2 * (j * (LATTICE_STEPS + 1) + i);
    const b = a + 2 * (LATTICE_STEPS + 1);
    const s = u - i;
    const t = v - j;
    const twist = s >= 0 && s <= 1 && t >= 0 && t <= 1 ? s * t : 0;
    const [ofA, ofRight, ofB] = [1 - s - t + twist, s - twist, t - twist];
    this.x = ofA * nodes[a] + ofRight * nodes[a + 2] + ofB * nodes[b] + twist * nodes[b + 2];
    this.y = ofA * nodes[a + 1] + ofRight * nodes[a + 3] + ofB * nodes[b + 1] + twist * nodes[b + 3];
  }
}

export interface TileView {
  /** The zoom at which tiles have about the size asked for. The set may have none so fine. */
  idealZoom: number;
  zoom: number;
  /** Coarsest first. A coarser one stands in where the set has none at `zoom`. */
  tiles: Tile[];
  /** The part of the picture that may carry a map, in pixels. */
  frame: MercatorBox;
  /** From Web Mercator to pixels, and back. */
  toPicture(): Lattice;
  toMercator(): Lattice;
}

/** Null where the picture shows none of the set. `tilePx` is the size that its tiles are made for. */
export function viewTiles(set: TileSet, origin: Origin, view: MapView, tilePx: number): TileView | null {
  const { xM, yM, pixelsPerM, width, height } = view;
  const [halfM, halfUpM] = [width / 2 / pixelsPerM, height / 2 / pixelsPerM];
  const [westM, eastM] = [Math.max(xM - halfM, -REACH_M), Math.min(xM + halfM, REACH_M)];
  const [southM, northM] = [Math.max(yM - halfUpM, -REACH_M), Math.min(yM + halfUpM, REACH_M)];
  if (!(westM < eastM && southM < northM)) return null;
  const plane = mercatorPlane(origin);
  const box = plane.boxAround({ westM, eastM, southM, northM });
  const idealZoom = Math.log2((worldSideM(origin.latitudeDeg) * pixelsPerM) / tilePx);
  const zoom = Math.max(set.coarsestZoom, Math.min(set.finestZoom, Math.round(idealZoom)));
  const isInView = ({ x, y }: Tile, { x0, x1, y0, y1 } = tileRange(box, zoom)) =>
    x >= x0 && x <= x1 && y >= y0 && y <= y1;
  const found =
    tileRange(box, zoom).count <= MOST_TILES
      ? tilesOver(box, zoom).flatMap((address) => set.covering(address) ?? [])
      : set.tiles.filter((tile) => tile.zoom === zoom && isInView(tile));
  const tiles = [...new Map(found.map((tile) => [tileKey(tile), tile])).values()].sort(
    (a, b) => a.zoom - b.zoom,
  );
  if (tiles.length === 0) return null;

  const [[left, top], [right, bottom]] = [toPixel(view, [westM, northM]), toPixel(view, [eastM, southM])];
  const frame = { left, top, right, bottom };
  return {
    idealZoom,
    zoom,
    tiles,
    frame,
    toPicture: () => new Lattice(box, (point) => toPixel(view, plane.toMetres(point))),
    toMercator: () =>
      new Lattice(frame, ([x, y]) =>
        plane.fromMetres([xM + (x - width / 2) / pixelsPerM, yM - (y - height / 2) / pixelsPerM]),
      ),
  };
}

/** Keeps what was made for the tiles that were used last. */
export function tileCache<T>(most: number, make: (bytes: Uint8Array) => T): (tile: Tile) => T {
  const kept = new Map<Uint8Array, T>();
  return ({ bytes }) => {
    const value = kept.has(bytes) ? (kept.get(bytes) as T) : make(bytes);
    kept.delete(bytes);
    kept.set(bytes, value);
    if (kept.size > most) kept.delete([...kept.keys()][0]);
    return value;
  };
}
