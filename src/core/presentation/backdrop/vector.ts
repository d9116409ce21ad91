/** Vector tiles as shapes and names on a picture, for a canvas or an SVG to draw. */
import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import type { MercatorBox } from '../../geometry/mercator';
import type { Origin } from '../../geometry/projection';
import { unzipped, type Tile, type TileSet } from '../../ground/tile-set';
import { nameAlong, type MapName } from './names';
import { KIND_KEYS, ruleFor, type Geometry, type Meaning } from './schemas';
import { ABOVE_COVERAGE, NAME_LOOKS, SHAPE_LOOKS, widthAtZoom, type ShapeKind, type Theme } from './style';
import { tileCache, viewTiles, type Lattice, type MapView } from './view';

export interface Shapes {
  colour: string;
  /** Without it, they are filled. */
  width?: number;
  dash?: number[];
  /** For each feature, its rings or lines, each as x, y, x, y… */
  features: number[][][];
}

export interface VectorDrawing {
  /** Nothing is to be drawn outside it. */
  frame: MercatorBox;
  /** From the ground up. */
  shapes: Shapes[];
  /** The streets once more, to lay over coverage: see `ABOVE_COVERAGE`. */
  streets: Shapes[];
  /** Where names could go, the most wanted first. */
  names: MapName[];
}

interface Feature extends Meaning {
  text: string;
  /** As x, y, x, y…, in shares of the tile's side. */
  parts: Float32Array[];
}

const TILE_PX = 512;
const GEOMETRIES: Geometry[] = ['point', 'line', 'area'];
const LONGEST_NAME = 40;
/** Points nearer than this to the last are left out. */
const LEAST_STEP_PX = 0.6;
/** Wide lines reach this far into the picture from outside it. */
const MARGIN_PX = 12;
const OUTLINE_STEPS = 8;

function readFeature(feature: VectorTileFeature, rule: ReturnType<typeof ruleFor>): Feature | null {
  const { properties, extent, type } = feature;
  const meaning = type && rule(KIND_KEYS.map((key) => properties[key] ?? '').join(' '), GEOMETRIES[type - 1]);
  const text = String(properties.name ?? properties.NAME ?? properties['name:latin'] ?? '').trim();
  const name = meaning && text && text.length <= LONGEST_NAME ? meaning.name : undefined;
  if (!meaning || !(meaning.shape ?? name)) return null;
  const parts = feature.loadGeometry().map((points) => {
    const part = new Float32Array(2 * points.length);
    points.forEach(({ x, y }, index) => {
      part[2 * index] = x / extent;
      part[2 * index + 1] = y / extent;
    });
    return part;
  });
  return { shape: meaning.shape, name, text, parts };
}

/** A damaged tile is blank. */
const featuresOf = tileCache(48, (bytes): Feature[] => {
  try {
    return Object.entries(new VectorTile(new PbfReader(unzipped(bytes))).layers).flatMap(([name, layer]) => {
      const rule = ruleFor(name);
      return Array.from(
        { length: layer.length },
        (_, index) => readFeature(layer.feature(index), rule) ?? [],
      ).flat();
    });
  } catch {
    return [];
  }
});

/** Empty where the part lies outside the frame. */
function project(part: ArrayLike<number>, tile: Tile, lattice: Lattice, frame: MercatorBox): number[] {
  const side = 2 ** -tile.zoom;
  const points: number[] = [];
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  let [lastX, lastY] = [Infinity, Infinity];
  for (let at = 0; at < part.length; at += 2) {
    lattice.locate((tile.x + part[at]) * side, (tile.y + part[at + 1]) * side);
    const { x, y } = lattice;
    if (at < part.length - 2 && Math.abs(x - lastX) + Math.abs(y - lastY) < LEAST_STEP_PX) continue;
    points.push((lastX = x), (lastY = y));
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  const isSeen =
    right > frame.left - MARGIN_PX &&
    left < frame.right + MARGIN_PX &&
    bottom > frame.top - MARGIN_PX &&
    top < frame.bottom + MARGIN_PX;
  return isSeen ? points : [];
}

/** A tile's edges, which the projection bends. */
const OUTLINE = [0, 1, 2, 3].flatMap((edge) =>
  Array.from({ length: OUTLINE_STEPS }, (_, step) => {
    const share = step / OUTLINE_STEPS;
    return [
      [share, 0],
      [1, share],
      [1 - share, 1],
      [0, 1 - share],
    ][edge];
  }).flat(),
);

export function drawVectorTiles(
  set: TileSet,
  origin: Origin,
  view: MapView,
  theme: Theme,
): VectorDrawing | null {
  const seen = viewTiles(set, origin, view, TILE_PX);
  if (!seen) return null;
  const { tiles, frame, idealZoom, zoom: finest } = seen;
  const lattice = seen.toPicture();
  const [shapes, streets, names]: [Shapes[], Shapes[], MapName[]] = [[], [], []];

  /** A tile names only what lies within it, and only where no finer tile covers it. */
  function owns({ zoom, x, y }: Tile, part: Float32Array): boolean {
    const middle = 2 * (part.length >> 2);
    const [column, row] = [x + part[middle], y + part[middle + 1]].map((at) =>
      Math.floor(at * 2 ** (finest - zoom)),
    );
    const owner = set.covering({ zoom: finest, x: column, y: row });
    return owner?.zoom === zoom && owner.x === x && owner.y === y;
  }

  // Tiles of one zoom are drawn together, kind by kind, so that they meet without seams and need no clipping.
  for (const zoom of new Set(tiles.map((tile) => tile.zoom))) {
    const level = tiles.filter((tile) => tile.zoom === zoom);
    const byKind = new Map(Object.keys(SHAPE_LOOKS).map((kind) => [kind as ShapeKind, [] as number[][][]]));
    for (const tile of level) {
      for (const { shape, name, text, parts } of featuresOf(tile)) {
        const isDrawn = shape && idealZoom >= (SHAPE_LOOKS[shape].fromZoom ?? -Infinity);
        const isNamed = name && idealZoom >= NAME_LOOKS[name].fromZoom;
        if (!isDrawn && !isNamed) continue;
        const lines = parts.map((part) => project(part, tile, lattice, frame));
        if (isDrawn && lines.some(({ length }) => length > 0))
          byKind.get(shape)?.push(lines.filter(({ length }) => length > 0));
        if (!isNamed) continue;
        lines.forEach((line, index) => {
          if (line.length > 0 && owns(tile, parts[index]))
            names.push(...nameAlong(line, name, text, shape === 'dot'));
        });
      }
    }
    // Where the land is drawn, whatever is not land is sea.
    const beneath = byKind.get('land')?.length ? 'water' : 'land';
    const outlines = level
      .map((tile) => project(OUTLINE, tile, lattice, frame))
      .filter(({ length }) => length > 0);
    shapes.push({ colour: SHAPE_LOOKS[beneath][theme], features: [outlines] });
    for (const [kind, features] of byKind) {
      const { width, dash, [theme]: colour } = SHAPE_LOOKS[kind];
      if (features.length === 0) continue;
      const drawn = {
        dash,
        features,
        width: width && (kind === 'dot' ? width : widthAtZoom(width, idealZoom)),
      };
      shapes.push({ ...drawn, colour });
      if (ABOVE_COVERAGE.kinds.includes(kind)) streets.push({ ...drawn, colour: ABOVE_COVERAGE[theme] });
    }
  }
  const order = Object.keys(NAME_LOOKS);
  names.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || b.roomPx - a.roomPx);
  return { frame, shapes, streets, names };
}
