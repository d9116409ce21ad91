/** The points of a GeoJSON or KML file as a table: their coordinates, then one column for each property. */
import { SaxesParser } from 'saxes';
import { InputError } from '../../model/errors';
import { isRecord } from '../../text/json';
import { formatCount } from '../../text/units';
import { resolveCrs } from '../crs';
import { readFeatures, type Feature } from '../features';
import { cleanCell, tableOf, type Row, type Table } from './table';

export interface Place {
  number: number;
  /** East, then north; null for a feature that is not one point. */
  position: unknown[] | null;
  /** Whether it is a line or an area, as maps draw beside their points. */
  isDrawing?: boolean;
  properties: Map<string, unknown>;
}

const ALTITUDE_HEADERS = new Map<unknown, string>([
  ['relativeToGround', 'altitude above ground (m)'],
  ['absolute', 'altitude (m)'],
]);
const MOST_COLUMNS = 500;
/** The layers of Beamplan's own export, by its `kind` property. */
const LAYERS = new Map<unknown, string>([
  ['user', 'users'],
  ['area', 'areas'],
]);

/** A list of numbers, such as a site's azimuths, is written as a table would have it. */
function cellText(value: unknown): string {
  if (Array.isArray(value) && !value.some((item) => item instanceof Object))
    return cleanCell(value.join('/'));
  return value == null || value instanceof Object ? '' : cleanCell(String(value));
}

/** Nested properties get dotted names. */
function flatten(record: Record<string, unknown>, prefix = '', depth = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) && depth < 3 ? flatten(value, `${prefix}${key}.`, depth + 1) : [[prefix + key, value]],
  );
}

function countDrawings(name: string, places: Place[], noun: string): string[] {
  const count = places.filter(({ isDrawing }) => isDrawing).length;
  return count > 0
    ? [`${name}: passed over ${formatCount(count, noun)} with a line or an area instead of a point.`]
    : [];
}

/** The table of the places that are no drawings. */
export function tableOfPlaces(
  places: Place[],
  about: Pick<Table, 'name' | 'part' | 'rowNoun' | 'crs'>,
  axes: string[],
): Table {
  const rows = placeRows(
    places.filter(({ isDrawing }) => !isDrawing),
    axes,
  );
  return tableOf(rows, {
    ...about,
    headed: true,
    remarks: () => countDrawings(about.name, places, about.rowNoun),
  });
}

export const axesIn = (crs: string | null): string[] =>
  crs === null || resolveCrs(crs).geographic ? ['longitude', 'latitude'] : ['x', 'y'];

function placeRows(places: Place[], axes: string[]): Row[] {
  const keys = [...new Set(places.flatMap(({ properties }) => [...properties.keys()]))].slice(
    0,
    MOST_COLUMNS,
  );
  const rows = places.map(({ number, position, properties }) => ({
    number,
    cells: [position?.[0], position?.[1], ...keys.map((key) => properties.get(key))].map(cellText),
    fault: position ? undefined : 'it is not a single point',
  }));
  return [{ number: 0, cells: [...axes, ...keys] }, ...rows];
}

function toPlace({ id, properties, geometries }: Feature, index: number): Place {
  const points = geometries.flatMap(({ type, coordinates }) =>
    type === 'Point' ? [coordinates] : type === 'MultiPoint' ? coordinates : [],
  );
  const named = new Map(flatten(properties));
  if (id !== undefined && !named.has('id')) named.set('id', id);
  return {
    number: index + 1,
    position: points.length === 1 && Array.isArray(points[0]) ? points[0] : null,
    isDrawing: points.length === 0 && geometries.length > 0,
    properties: named,
  };
}

/** No tables for a file without points. */
export function openGeoJson(name: string, text: string): Table[] {
  const { features, crs } = readFeatures(text, name);
  const places = features.map(toPlace);
  const layers = [...Map.groupBy(places, ({ properties }) => LAYERS.get(properties.get('kind')) ?? 'sites')];
  if (!places.some(({ position }) => position)) return [];
  return layers.map(([layer, members]) =>
    tableOfPlaces(
      members,
      {
        name: layers.length > 1 ? `${name} [${layer}]` : name,
        part: layers.length > 1 ? layer : null,
        rowNoun: 'feature',
        crs,
      },
      axesIn(crs),
    ),
  );
}

/** Placemarks with their name and extended data, in KML 2.2. Namespace prefixes are ignored. */
function readPlacemarks(name: string, text: string): Place[] {
  const places: Place[] = [];
  const open: { tag: string; key: string | undefined }[] = [];
  const modes = new Map<Place, string>();
  let content = '';
  const parser = new SaxesParser();
  parser.on('error', (error) => {
    const cause = error.message.replace(/^[\d:]+ /, '').replace(/\.$/, '');
    throw new InputError(
      `${name}, line ${parser.line}: not valid KML (${cause}). Correct it, or export it again.`,
    );
  });
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const tag = qualified.replace(/^.*:/, '');
    if (tag === 'Placemark')
      places.push({ number: places.length + 1, position: null, properties: new Map() });
    open.push({ tag, key: attributes.name });
    content = '';
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('closetag', () => {
    const [element, parent, place] = [open.pop(), open.at(-1), places.at(-1)];
    if (!element || !parent || !place || !open.some(({ tag }) => tag === 'Placemark')) return;
    if (element.tag === 'coordinates' && parent.tag === 'Point') place.position ??= content.split(',');
    else if (/^(LineString|LinearRing|Polygon|Model|Track)$/.test(element.tag)) place.isDrawing = true;
    else if (element.tag === 'description' && parent.tag === 'Placemark')
      place.properties.set('description', content);
    else if (element.tag === 'altitudeMode' && parent.tag === 'Point') modes.set(place, content.trim());
    else if (element.tag === 'name' && parent.tag === 'Placemark') place.properties.set('name', content);
    else if (element.tag === 'value' && parent.key) place.properties.set(parent.key, content);
    else if (element.tag === 'SimpleData' && element.key) place.properties.set(element.key, content);
  });
  // An XML declaration must come first, which a blank line above it would spoil.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*>/, '$1')).close();
  for (const place of places) {
    if (place.position) place.isDrawing = false;
    // Without a mode a point lies on the ground, whatever its third number.
    const header = ALTITUDE_HEADERS.get(modes.get(place));
    if (header && Number(place.position?.[2])) place.properties.set(header, place.position?.[2]);
  }
  return places;
}

export function openKml(name: string, text: string): Table[] {
  if (!/<(\w+:)?(kml|Placemark)[\s>]/.test(text)) {
    throw new InputError(`${name} is XML or HTML, but not KML. Save the table as CSV or xlsx.`);
  }
  const places = readPlacemarks(name, text);
  if (!places.some(({ position }) => position)) return [];
  return [tableOfPlaces(places, { name, part: null, rowNoun: 'placemark', crs: null }, axesIn(null))];
}
