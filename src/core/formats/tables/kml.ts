/** The placemarks of a KML file. */
import { SaxesParser } from 'saxes';
import type { Point } from '../../geometry/polygon';
import { InputError } from '../../model/errors';
import { tablesOfPlaces, type Place } from './places';
import type { Table } from './table';
import { unescapeXml } from './xlsx-xml';

const ALTITUDE_HEADERS = new Map<unknown, string>([
  ['relativeToGround', 'altitude above ground (m)'],
  ['absolute', 'altitude (m)'],
]);
const LONGEST_DESCRIPTION = 100_000;

const toLine = (text: string): Point[] =>
  text
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/\s+/)
    .map((tuple) => tuple.split(',').map(Number))
    .map(([east, north = NaN]) => [east, north]);

/** GIS programs and people put attributes into the description: as a table of two columns, or as "Height: 55". */
function pairsIn(description: string): string[][] {
  const marked = description
    .slice(0, LONGEST_DESCRIPTION)
    .replace(/<\/t[dh]>\s*<t[dh][^<>]*>/gi, '\u2063')
    .replace(/<\/?(tr|br|p|div|li)\b[^<>]*>/gi, '\u2029');
  // Within a table, a line break is only layout.
  const text = (/<tr\b/i.test(description) ? marked.replaceAll('\n', ' ') : marked).replace(/<[^<>]*>/g, '');
  return unescapeXml(text.replaceAll('&nbsp;', ' '))
    .split(/[\n\u2029]|[;,|] +(?=\p{L}[^:=;,|]{0,30}[:=])/u)
    .map((line) =>
      line.includes('\u2063')
        ? line.split('\u2063')
        : (/^([^:=]+)[:=](?!\/\/)(.*)/.exec(line)?.slice(1) ?? []),
    )
    .filter((pair) => pair.length === 2)
    .map(([key, value]) => [key.trim().replace(/:$/, ''), value.trim()])
    .filter(([key]) => /^\p{L}.{0,39}$/u.test(key));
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
      places.push({
        number: places.length + 1,
        position: null,
        polygons: [],
        lines: [],
        properties: new Map(),
      });
    if (tag === 'Polygon') places.at(-1)?.polygons?.push([]);
    open.push({ tag, key: attributes.name });
    content = '';
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('closetag', () => {
    const [element, parent, place] = [open.pop(), open.at(-1), places.at(-1)];
    if (!element || !parent || !place || !open.some(({ tag }) => tag === 'Placemark')) return;
    if (element.tag === 'coordinates' && parent.tag === 'Point') place.position ??= content.split(',');
    else if (element.tag === 'coordinates') {
      const side = open.at(-2)?.tag;
      if (side === 'outerBoundaryIs') place.polygons?.at(-1)?.unshift(toLine(content));
      else (side === 'innerBoundaryIs' ? place.polygons?.at(-1) : place.lines)?.push(toLine(content));
    } else if (/^(LineString|LinearRing|Polygon|Model|Track)$/.test(element.tag)) place.isDrawing = true;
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
    const pairs = pairsIn(String(place.properties.get('description') ?? ''));
    if (pairs.length > 0) place.properties.delete('description');
    for (const [key, value] of pairs) if (!place.properties.has(key)) place.properties.set(key, value);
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
  return tablesOfPlaces(readPlacemarks(name, text), { name, part: null, rowNoun: 'placemark', crs: null });
}
