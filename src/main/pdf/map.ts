/** A report's map, over the scenario's base map, hill shading and background image. */
import type { Point } from '@core/geometry/polygon';
import { groundOf } from '@core/ground/ground';
import { TileSet } from '@core/ground/tile-set';
import { readBlob } from '@core/model/blobs';
import { baseMapOf, creditOf } from '@core/presentation/backdrop/credit';
import { shadeHills } from '@core/presentation/backdrop/hills';
import { fitNames, type MapName } from '@core/presentation/backdrop/names';
import { drawRasterTiles, typicalTile, viewRasterTiles } from '@core/presentation/backdrop/raster';
import { NAME_LOOKS } from '@core/presentation/backdrop/style';
import { creditSvg, namesSvg, shapesSvg, streetsSvg } from '@core/presentation/backdrop/svg';
import { drawVectorTiles } from '@core/presentation/backdrop/vector';
import { tileCache, toPixel, type MapView, type Pixels } from '@core/presentation/backdrop/view';
import { networkMapSvg, type Backdrop, type MapContent, type MapSize } from '@core/presentation/report/map';
import type { Box, Lettering } from '@core/presentation/report/map-labels';
import type { Scenario } from '@core/scenario/schema';
import type { ContentSvg } from 'pdfmake/interfaces';
import { canPrint, printable, textWidth } from './fonts';
import { decodeImage, shrink, toDataUrl } from './images';

/** The backdrop is drawn as for a screen with this many pixels to a point. */
const PIXELS_PER_POINT = 1.5;
/** Pictures have about this many dots to each such pixel, which is 216 to an inch. */
const DENSITY = 2;

const LETTERING: Lettering = { canPrint, widthOf: (text, size) => textWidth(printable(text), size) };

const pixelsOf = tileCache(32, decodeImage);

const imageSvg = (pixels: Pixels, [x, y]: Point, width: number, height: number, opacity = 1): string =>
  `<image x="${x}" y="${y}" width="${width}" height="${height}" opacity="${opacity}" preserveAspectRatio="none" href="${toDataUrl(pixels)}"/>`;

/** Where a place's name is tried, in lines of text across and down from its own spot. */
// prettier-ignore
const NUDGES = [[0, 0], [0, -2], [0, 2], [-4, 0], [4, 0], [0, -4], [0, 4]];

/** A town lies where its masts are, so its name moves aside for them; and rather lies among them than is left out. */
function namesOn(all: MapName[], view: MapView, taken: Box[], small: boolean): MapName[] {
  const isTown = ({ kind }: MapName) => kind === 'city' || kind === 'town';
  const names = all.filter((name) => (!small || isTown(name)) && [...name.text].every(canPrint));
  const widthOf = ({ text, kind }: MapName) => textWidth(text, NAME_LOOKS[kind].size);
  const spotsOf = ({ x, y, width }: Omit<Box, 'height'>, scale: number): Point[] =>
    Array.from({ length: 1 + Math.ceil(width / 8) }, (_, step) => [
      scale * (x - width / 2 + Math.min(8 * step, width)),
      scale * y,
    ]);
  const nudged = names.flatMap((name) => {
    const { size } = NAME_LOOKS[name.kind];
    const nudges = isTown(name) || name.kind === 'district' ? NUDGES : NUDGES.slice(0, 1);
    return nudges.map(([across, down]) => ({ ...name, x: name.x + across * size, y: name.y + down * size }));
  });
  const marks = taken.flatMap((box) => spotsOf(box, PIXELS_PER_POINT));
  const clear = fitNames(nudged.filter(isTown), view, widthOf, marks);
  const towns = fitNames([...clear, ...nudged.filter(isTown)], view, widthOf);
  const townSpots = towns.flatMap((town) => spotsOf({ ...town, width: widthOf(town) }, 1));
  return [
    ...towns,
    ...fitNames(
      nudged.filter((name) => !isTown(name)),
      view,
      widthOf,
      [...marks, ...townSpots],
    ),
  ];
}

/** Streets and names are apart, since they go above the hills and the coverage. */
function baseMapSvg(
  scenario: Scenario,
  view: MapView,
  taken: Box[],
  small: boolean,
): [shapes?: string, streets?: string, names?: string] {
  const baseMap = baseMapOf(scenario);
  if (!baseMap) return [];
  const set = TileSet.decode(readBlob(baseMap.blob));
  if (set.kind === 'raster') {
    const seen = viewRasterTiles(set, baseMap.origin, view, pixelsOf(typicalTile(set)));
    const pixels = seen && drawRasterTiles(set, seen, view, { theme: 'light', density: DENSITY, pixelsOf });
    return [pixels ? imageSvg(pixels, [0, 0], pixels.width / DENSITY, pixels.height / DENSITY) : ''];
  }
  const drawing = drawVectorTiles(set, baseMap.origin, view, 'light');
  if (!drawing) return [];
  return [
    shapesSvg(drawing.shapes),
    streetsSvg(drawing.streets),
    namesSvg(namesOn(drawing.names, view, taken, small)),
  ];
}

function hillsSvg(scenario: Scenario, view: MapView): string {
  const hills = shadeHills(groundOf(scenario), view, 'light');
  if (!hills) return '';
  const sidePx = hills.pixelM * view.pixelsPerM;
  return imageSvg(
    hills,
    toPixel(view, [hills.westM, hills.northM]),
    hills.width * sidePx,
    hills.height * sidePx,
  );
}

let lastImage: { dataUrl: string; pixels: Pixels | null } | undefined;

function backgroundImageSvg({ background: { image } }: Scenario, view: MapView): string {
  if (!image) return '';
  const { dataUrl, xM, yM, widthM, heightM, opacity } = image;
  if (lastImage?.dataUrl !== dataUrl)
    lastImage = {
      dataUrl,
      pixels: decodeImage(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64')),
    };
  if (!lastImage.pixels) return '';
  const [width, height] = [widthM * view.pixelsPerM, heightM * view.pixelsPerM];
  const pixels = shrink(lastImage.pixels, Math.floor(lastImage.pixels.width / (width * DENSITY)));
  return imageSvg(pixels, toPixel(view, [xM, yM]), width, height, opacity);
}

function drawBackdrop(scenario: Scenario, inPoints: MapView, taken: Box[], small: boolean): Backdrop | null {
  const view = {
    ...inPoints,
    pixelsPerM: inPoints.pixelsPerM * PIXELS_PER_POINT,
    width: inPoints.width * PIXELS_PER_POINT,
    height: inPoints.height * PIXELS_PER_POINT,
  };
  const [shapes = '', streets = '', names = ''] = baseMapSvg(scenario, view, taken, small);
  const layers = shapes + hillsSvg(scenario, view) + backgroundImageSvg(scenario, view);
  if (!layers) return null;
  const baseMap = baseMapOf(scenario);
  const scaled = (svg: string) => `<g transform="scale(${1 / PIXELS_PER_POINT})">${svg}</g>`;
  return {
    under: scaled(layers),
    streets: scaled(streets),
    names: scaled(names),
    credit: shapes && baseMap ? creditSvg(creditOf(baseMap), inPoints, small, textWidth) : '',
  };
}

/** By a scenario's background, and then by view: a report repeats one for each scheme or measure. */
const backdrops = new WeakMap<object, Map<string, Backdrop | null>>();

export function mapFigure(content: MapContent, size: MapSize): ContentSvg {
  const { scenario } = content;
  const known = backdrops.get(scenario.background) ?? new Map<string, Backdrop | null>();
  backdrops.set(scenario.background, known);
  function backdropOf(view: MapView, taken: Box[]): Backdrop | null {
    const key = JSON.stringify([view, taken, size.small, scenario.origin, scenario.ground?.terrain]);
    if (!known.has(key)) known.set(key, drawBackdrop(scenario, view, taken, size.small ?? false));
    return known.get(key) ?? null;
  }
  return {
    svg: networkMapSvg(content, size, LETTERING, backdropOf),
    font: 'Text',
  };
}
