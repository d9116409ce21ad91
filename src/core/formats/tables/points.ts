/** The points of a GeoJSON or KML file as a table: their coordinates, then one column for each property. */
import { SaxesParser } from 'saxes';
import { InputError } from '../../model/errors';
import { resolveCrs } from '../crs';
import { readFeatures, type Feature } from '../features';
import { cleanCell, tableOf, type Row, type Table } from './table';

interface Place {
  number: number;
  /** East, then north; null for a feature that is not one point. */
  position: unknown[] | null;
  properties: Map<string, unknown>;
}

const MOST_COLUMNS = 500;
/** The layers of Beamplan's own export, by its `kind` property. */
const LAYERS = new Map<unknown, string>([
  ['user', 'users'],
  ['area', 'areas'],
]);

const cellText = (value: unknown): string =>
  value == null || value instanceof Object ? '' : cleanCell(String(value));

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
  const named = new Map(Object.entries(properties));
  if (id !== undefined && !named.has('id')) named.set('id', id);
  return {
    number: index + 1,
    position: points.length === 1 && Array.isArray(points[0]) ? points[0] : null,
    properties: named,
  };
}

/** No tables for a file without points. */
export function openGeoJson(name: string, text: string): Table[] {
  const { features, crs } = readFeatures(text, name);
  const places = features.map(toPlace);
  const axes = crs === null || resolveCrs(crs).geographic ? ['longitude', 'latitude'] : ['x', 'y'];
  const layers = [...Map.groupBy(places, ({ properties }) => LAYERS.get(properties.get('kind')) ?? 'sites')];
  if (!places.some(({ position }) => position)) return [];
  return layers.map(([layer, members]) =>
    tableOf(placeRows(members, axes), {
      name: layers.length > 1 ? `${name} [${layer}]` : name,
      part: layers.length > 1 ? layer : null,
      rowNoun: 'feature',
      headed: true,
      crs,
    }),
  );
}

/** Placemarks with their name and extended data, in KML 2.2. Namespace prefixes are ignored. */
function readPlacemarks(name: string, text: string): Place[] {
  const places: Place[] = [];
  const open: { tag: string; key: string | undefined }[] = [];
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
    else if (element.tag === 'name' && parent.tag === 'Placemark') place.properties.set('name', content);
    else if (element.tag === 'value' && parent.key) place.properties.set(parent.key, content);
    else if (element.tag === 'SimpleData' && element.key) place.properties.set(element.key, content);
  });
  // An XML declaration must come first, which a blank line above it would spoil.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*>/, '$1')).close();
  return places;
}

export function openKml(name: string, text: string): Table[] {
  if (!/<(\w+:)?(kml|Placemark)[\s>]/.test(text)) {
    throw new InputError(`${name} is XML or HTML, but not KML. Save the table as CSV or xlsx.`);
  }
  const places = readPlacemarks(name, text);
  if (!places.some(({ position }) => position)) return [];
  const rows = placeRows(places, ['longitude', 'latitude']);
  return [tableOf(rows, { name, part: null, rowNoun: 'placemark', headed: true, crs: null })];
}
