/** Paints the base map and the hills off the page's thread, which then only has to move the picture. */
import type { Origin } from '@core/geometry/projection';
import { groundOf, type GroundDescription } from '@core/ground/ground';
import { TileSet, unzipped, type Tile } from '@core/ground/tile-set';
import { holdBlob, readBlob } from '@core/model/blobs';
import { toFailure, type Outcome } from '@core/model/errors';
import { shadeHills } from '@core/presentation/backdrop/hills';
import type { MapName } from '@core/presentation/backdrop/names';
import { drawRasterTiles, typicalTile, viewRasterTiles } from '@core/presentation/backdrop/raster';
import type { Theme } from '@core/presentation/backdrop/style';
import { drawVectorTiles, type VectorDrawing } from '@core/presentation/backdrop/vector';
import { tileCache, toPixel, type MapView, type Pixels } from '@core/presentation/backdrop/view';

/** What a backdrop shows. */
export interface Subject {
  baseMap?: { blob: string; origin: Origin };
  terrain?: GroundDescription['terrain'];
  theme: Theme;
  /** Where there is no map. */
  colour: string;
  /** The screen's pixels to each of a view's. */
  density: number;
}

export interface PaintJob {
  subject: Subject;
  view: MapView;
  /** Those that the worker has not had yet. */
  blobs: [name: string, bytes: Uint8Array][];
}

export interface Picture {
  view: MapView;
  bitmap: ImageBitmap;
  /** Those of vector tiles alone, to lay over coverage. */
  streets: ImageBitmap | null;
  /** The page writes those that fit, in its own font. */
  names: MapName[];
}

type Context = OffscreenCanvasRenderingContext2D;

/** One path of thousands of buildings is far slower to fill than many short ones. */
const FEATURES_PER_PATH = 32;
const MOST_NAMES = 3000;

let opened: { blob: string; set: TileSet } | undefined;

// Kept off the GPU, whose queue the page's own painting would have to share.
const newContext = (width: number, height: number): Context =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true }) as Context;

const decoded = tileCache(128, async (bytes): Promise<Pixels | null> => {
  try {
    const bitmap = await createImageBitmap(new Blob([unzipped(bytes).slice()]));
    const context = newContext(bitmap.width, bitmap.height);
    context.drawImage(bitmap, 0, 0);
    return context.getImageData(0, 0, bitmap.width, bitmap.height);
  } catch {
    return null;
  }
});

function canvasOf({ width, height, data }: Pixels): OffscreenCanvas {
  const context = newContext(width, height);
  context.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
  return context.canvas;
}

function paintShapes(context: Context, frame: VectorDrawing['frame'], shapes: VectorDrawing['shapes']): void {
  context.save();
  context.rect(frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
  context.clip();
  for (const { colour, width, dash, features } of shapes) {
    const lineCap = dash ? 'butt' : 'round';
    Object.assign(context, {
      fillStyle: colour,
      strokeStyle: colour,
      lineWidth: width,
      lineJoin: 'round',
      lineCap,
    });
    context.setLineDash(dash ?? []);
    for (let first = 0; first < features.length; first += FEATURES_PER_PATH) {
      context.beginPath();
      for (const line of features.slice(first, first + FEATURES_PER_PATH).flat()) {
        context.moveTo(line[0], line[1]);
        if (line.length === 2) context.lineTo(line[0] + 0.01, line[1]);
        for (let at = 2; at < line.length; at += 2) context.lineTo(line[at], line[at + 1]);
      }
      if (width) context.stroke();
      else context.fill();
    }
  }
  context.restore();
}

async function paintBaseMap(
  context: Context,
  { baseMap, theme, density }: Subject,
  view: MapView,
): Promise<VectorDrawing | null> {
  if (!baseMap) return null;
  if (opened?.blob !== baseMap.blob)
    opened = { blob: baseMap.blob, set: TileSet.decode(readBlob(baseMap.blob)) };
  const { set } = opened;
  if (set.kind === 'vector') {
    const drawing = drawVectorTiles(set, baseMap.origin, view, theme);
    if (drawing) paintShapes(context, drawing.frame, drawing.shapes);
    return drawing;
  }
  const typical = typicalTile(set);
  const seen = viewRasterTiles(set, baseMap.origin, view, await decoded(typical));
  if (!seen) return null;
  const entries = [typical, ...seen.tiles].map(async (tile) => [tile.bytes, await decoded(tile)] as const);
  const images = new Map(await Promise.all(entries));
  const pixelsOf = ({ bytes }: Tile) => images.get(bytes) ?? null;
  const pixels = drawRasterTiles(set, seen, view, { theme, density, pixelsOf });
  context.drawImage(canvasOf(pixels), 0, 0, pixels.width / density, pixels.height / density);
  return null;
}

function paintHills(context: Context, { terrain, theme }: Subject, view: MapView): void {
  const hills = terrain && shadeHills(groundOf({ ground: { terrain } }), view, theme);
  if (!hills) return;
  const sidePx = hills.pixelM * view.pixelsPerM;
  const [x, y] = toPixel(view, [hills.westM, hills.northM]);
  context.imageSmoothingQuality = sidePx > 2 ? 'high' : 'low';
  context.drawImage(canvasOf(hills), x, y, hills.width * sidePx, hills.height * sidePx);
}

function contextFor({ width, height }: MapView, density: number): Context {
  const context = newContext(Math.round(width * density), Math.round(height * density));
  context.scale(context.canvas.width / width, context.canvas.height / height);
  return context;
}

function paintStreets({ frame, streets }: VectorDrawing, view: MapView, density: number): ImageBitmap {
  const context = contextFor(view, density);
  paintShapes(context, frame, streets);
  return context.canvas.transferToImageBitmap();
}

async function paint({ subject, view, blobs }: PaintJob): Promise<Picture> {
  for (const [name, bytes] of blobs) holdBlob(bytes, name);
  const context = contextFor(view, subject.density);
  context.fillStyle = subject.colour;
  context.fillRect(0, 0, view.width, view.height);
  const drawing = await paintBaseMap(context, subject, view);
  paintHills(context, subject, view);
  return {
    view,
    bitmap: context.canvas.transferToImageBitmap(),
    streets: drawing && paintStreets(drawing, view, subject.density),
    names: drawing?.names.slice(0, MOST_NAMES) ?? [],
  };
}

self.onmessage = async ({ data }: MessageEvent<PaintJob>) => {
  const outcome: Outcome<Picture> = await paint(data).then(
    (value) => ({ ok: true, value }),
    (error) => ({ ok: false, error: toFailure(error) }),
  );
  self.postMessage(outcome, {
    transfer: outcome.ok ? [outcome.value.bitmap, outcome.value.streets ?? []].flat() : [],
  });
};
