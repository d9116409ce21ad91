/** A report's map, over the scenario's base map, hill shading and background image. */
import type { Point } from '@core/geometry/polygon';
import { groundOf } from '@core/ground/ground';
import { TileSet } from '@core/ground/tile-set';
import { readBlob } from '@core/model/blobs';
import { baseMapOf, creditOf } from '@core/presentation/backdrop/credit';
import { shadeHills } from '@core/presentation/backdrop/hills';
import { fitNames } from '@core/presentation/backdrop/names';
import { drawRasterTiles, typicalTile, viewRasterTiles } from '@core/presentation/backdrop/raster';
import { NAME_LOOKS } from '@core/presentation/backdrop/style';
import { creditSvg, namesSvg, shapesSvg } from '@core/presentation/backdrop/svg';
import { drawVectorTiles } from '@core/presentation/backdrop/vector';
import { tileCache, toPixel, type MapView, type Pixels } from '@core/presentation/backdrop/view';
import { networkMapSvg, type Backdrop, type MapContent, type MapSize } from '@core/presentation/report/map';
import type { Scenario } from '@core/scenario/schema';
import type { ContentSvg } from 'pdfmake/interfaces';
import { canPrint, textWidth } from './fonts';
import { decodeImage, shrink, toDataUrl } from './images';

/** The backdrop is drawn as for a screen with this many pixels to a point. */
const PIXELS_PER_POINT = 1.5;
/** Pictures have about this many dots to each such pixel, which is 216 to an inch. */
const DENSITY = 2;

const pixelsOf = tileCache(32, decodeImage);

const imageSvg = (pixels: Pixels, [x, y]: Point, width: number, height: number, opacity = 1): string =>
  `<image x="${x}" y="${y}" width="${width}" height="${height}" opacity="${opacity}" preserveAspectRatio="none" href="${toDataUrl(pixels)}"/>`;

/** Names are apart, since they go above the hills and the coverage. */
function baseMapSvg(scenario: Scenario, view: MapView, small: boolean): [shapes: string, names: string] {
  const baseMap = baseMapOf(scenario);
  if (!baseMap) return ['', ''];
  const set = TileSet.decode(readBlob(baseMap.blob));
  if (set.kind === 'raster') {
    const seen = viewRasterTiles(set, baseMap.origin, view, pixelsOf(typicalTile(set)));
    const pixels = seen && drawRasterTiles(set, seen, view, { theme: 'light', density: DENSITY, pixelsOf });
    return [pixels ? imageSvg(pixels, [0, 0], pixels.width / DENSITY, pixels.height / DENSITY) : '', ''];
  }
  const drawing = drawVectorTiles(set, baseMap.origin, view, 'light');
  if (!drawing) return ['', ''];
  const printable = small ? [] : drawing.names.filter(({ text }) => [...text].every(canPrint));
  const taken = scenario.sites.flatMap(({ xM, yM }) => {
    const [x, y] = toPixel(view, [xM, yM]);
    return [[x, y], ...[-30, -15, 0, 15, 30].map((across) => [x + across, y + 18])] as Point[];
  });
  const names = fitNames(printable, view, ({ text, kind }) => textWidth(text, NAME_LOOKS[kind].size), taken);
  return [shapesSvg(drawing.shapes), namesSvg(names)];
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

function drawBackdrop(scenario: Scenario, inPoints: MapView, small: boolean): Backdrop | null {
  const view = {
    ...inPoints,
    pixelsPerM: inPoints.pixelsPerM * PIXELS_PER_POINT,
    width: inPoints.width * PIXELS_PER_POINT,
    height: inPoints.height * PIXELS_PER_POINT,
  };
  const [shapes, names] = baseMapSvg(scenario, view, small);
  const layers = shapes + hillsSvg(scenario, view) + backgroundImageSvg(scenario, view);
  if (!layers) return null;
  const baseMap = baseMapOf(scenario);
  const scaled = (svg: string) => `<g transform="scale(${1 / PIXELS_PER_POINT})">${svg}</g>`;
  return {
    under: scaled(layers),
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
  function backdropOf(view: MapView): Backdrop | null {
    const key = JSON.stringify([view, size.small, scenario.origin, scenario.ground?.terrain]);
    if (!known.has(key)) known.set(key, drawBackdrop(scenario, view, size.small ?? false));
    return known.get(key) ?? null;
  }
  return { svg: networkMapSvg(content, size, backdropOf), font: 'Text' };
}
