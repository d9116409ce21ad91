/** Coverage with the sites and the boundary as KML 2.2, for Google Earth. */
import type { CoverageRaster } from '../analysis/coverage/types';
import { boundsOf, type Point } from '../geometry/polygon';
import { localPlane, NO_ORIGIN, wrapLongitude, type LocalPlane } from '../geometry/projection';
import { carrierIdOf } from '../scenario/carriers';
import { statusOf, type Scenario, type Site } from '../scenario/schema';
import { measuresOf, thresholdOf } from '../scenario/thresholds';
import { formatNumber, formatPower } from '../text/units';
import { escapeXml } from './backdrop/svg';
import type { Pixels } from './backdrop/view';
import {
  CLASS_COLOURS,
  classify,
  classLimits,
  colourClasses,
  describeAssumptions,
  describeProbability,
  MEASURES,
  type CoverageView,
} from './coverage';
import { siteName } from './names';

/** KML writes colours as alpha, blue, green, red. */
const SEE_THROUGH = '99ffffff';
/** The picture is a little finer than the raster, so that turning it to north loses no pixel. */
const FINER = 1.5;
const LONGEST_SIDE = 2048;
/** Between places this many pixels apart, the projection is a straight line. */
const RUN = 32;

/** XML has no way to write most control characters. */
const text = (words: string): string => escapeXml(words.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, ' '));
const element = (name: string, ...content: string[]): string => `<${name}>${content.join('')}</${name}>`;
/** Google Earth reads a description as HTML. */
const description = (html: string): string => element('description', escapeXml(html));

/** An overlay lies on a grid of latitude and longitude. This gives its edges, and the raster's pixel under each of its own. */
function overlayGrid(raster: CoverageRaster, plane: LocalPlane, originDeg: number) {
  const { westM, northM, pixelM, columns, rows } = raster;
  const rim = [0, 0.5, 1].flatMap((across) =>
    [0, 0.5, 1].map((down): Point => {
      const [lon, lat] = plane.toLonLat([westM + across * columns * pixelM, northM - down * rows * pixelM]);
      return [originDeg + wrapLongitude(lon - originDeg), lat];
    }),
  );
  const { westM: west, eastM: east, southM: south, northM: north } = boundsOf(rim);
  const [width, height] = [columns, rows].map((count) => Math.min(Math.ceil(FINER * count), LONGEST_SIDE));
  const source = new Int32Array(width * height).fill(-1);
  for (let y = 0; y < height; y++) {
    const metresAt = (x: number) =>
      plane.toMetres([
        west + ((x + 0.5) / width) * (east - west),
        north - ((y + 0.5) / height) * (north - south),
      ]);
    let [from, to] = [metresAt(0), metresAt(0)];
    for (let x = 0; x < width; x++) {
      if (x % RUN === 0) [from, to] = [to, metresAt(x + RUN)];
      const share = (x % RUN) / RUN;
      const column = Math.floor((from[0] + share * (to[0] - from[0]) - westM) / pixelM);
      const row = Math.floor((northM - from[1] - share * (to[1] - from[1])) / pixelM);
      if (column >= 0 && column < columns && row >= 0 && row < rows)
        source[y * width + x] = row * columns + column;
    }
  }
  const edges = Object.entries({ north, south, east, west }).map(([side, deg]) =>
    element(side, deg.toFixed(7)),
  );
  return { box: element('LatLonBox', ...edges), width, height, source };
}

function legendHtml({ measure, threshold }: CoverageView): string {
  const limits = classLimits(measure, threshold).map(
    (limit) => `${formatNumber(limit, 4)} ${MEASURES[measure].unit}`,
  );
  const rows = CLASS_COLOURS.map((colour, index) => {
    const range = index > 0 ? `from ${limits[index - 1]}` : `under ${limits[0]}`;
    return `<tr><td bgcolor="${colour}" width="24"></td><td>${range}${index === 2 ? ' (covered)' : ''}</td></tr>`;
  });
  return element('table', ...rows);
}

function cellsHtml(scenario: Scenario, { cells }: Site): string {
  const row = (values: string[]) => element('tr', ...values.map((value) => element('td', text(value))));
  const rows = cells.map((cell) => [
    cell.id,
    carrierIdOf(scenario, cell),
    `${formatNumber(cell.heightM)} m`,
    `${formatNumber(cell.azimuthDeg, 4)}°`,
    `${formatNumber(cell.downtiltDeg)}°`,
    formatPower(cell.budgetW),
  ]);
  return element(
    'table',
    ...[['Cell', 'Carrier', 'Height', 'Azimuth', 'Mechanical tilt', 'Power'], ...rows].map(row),
  );
}

/** The document, and the pictures that it names. One layer shows at a time, and the signal outdoors comes first. */
export function coverageKml(
  scenario: Scenario,
  raster: CoverageRaster,
): { kml: string; pictures: Record<string, Pixels> } {
  const origin = scenario.origin ?? NO_ORIGIN;
  const plane = localPlane(origin);
  const { box, width, height, source } = overlayGrid(raster, plane, origin.longitudeDeg);
  const coordinates = (points: Point[]) =>
    element(
      'coordinates',
      points
        .map((at) =>
          plane
            .toLonLat(at)
            .map((deg) => deg.toFixed(7))
            .join(),
        )
        .join(' '),
    );
  const ring = (side: string, points: Point[]) =>
    element(side, element('LinearRing', element('tessellate', '1'), coordinates([...points, points[0]])));

  const pictures: Record<string, Pixels> = {};
  const overlays = measuresOf(scenario)
    .flatMap((measure) => (['outdoors', 'indoors'] as const).map((where) => ({ measure, where })))
    .map(({ measure, where }, index) => {
      const view = { measure, where, threshold: thresholdOf(scenario, measure) };
      const name = `${MEASURES[measure].label} ${where}`;
      const href = `${name.toLowerCase().replace(' ', '-')}.png`;
      const classes = classify(raster, view);
      pictures[href] = {
        width,
        height,
        data: colourClasses(source.map((pixel) => (pixel < 0 ? -1 : classes[pixel]))),
      };
      return element(
        'GroundOverlay',
        element('name', name + describeProbability(raster.assumptions.probability)),
        element('visibility', index === 0 ? '1' : '0'),
        description(legendHtml(view)),
        element('color', SEE_THROUGH),
        element('Icon', element('href', href)),
        box,
      );
    });
  const sites = scenario.sites.map((site) =>
    element(
      'Placemark',
      element('name', text(siteName(site) + (statusOf(site) === 'on' ? '' : ` (${statusOf(site)})`))),
      description(cellsHtml(scenario, site)),
      element('Point', coordinates([[site.xM, site.yM]])),
    ),
  );
  const boundary = (scenario.boundary?.polygons ?? []).map(({ points, holes = [] }) =>
    element(
      'Placemark',
      element('name', 'Boundary'),
      element(
        'Style',
        element('LineStyle', element('width', '2')),
        element('PolyStyle', element('fill', '0')),
      ),
      element(
        'Polygon',
        ring('outerBoundaryIs', points),
        ...holes.map((hole) => ring('innerBoundaryIs', hole)),
      ),
    ),
  );
  const oneAtATime = element('Style', element('ListStyle', element('listItemType', 'radioFolder')));
  const content = element(
    'Document',
    element('name', text(scenario.name)),
    description(text(Object.values(describeAssumptions(raster.assumptions)).join(' '))),
    element('Folder', element('name', 'Coverage'), oneAtATime, ...overlays),
    element('Folder', element('name', 'Sites'), ...sites),
    ...boundary,
  );
  const kml = `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">${content}</kml>\n`;
  return { kml, pictures };
}
