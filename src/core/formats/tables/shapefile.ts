/** The points of a zipped shapefile, with their dBASE attributes and the coordinate system of the .prj beside it. */
import { InputError } from '../../model/errors';
import { createDecoder, decodeText, detectEncoding } from '../../text/decoding';
import { resolveCrs } from '../crs';
import { axesIn, tableOfPlaces, type Place } from './points';
import type { Table } from './table';
import type { ZipEntry } from './zip';

/** A shape's type, less 10 or 20 for its variants with heights or measures. */
const [NO_SHAPE, POINT, MULTIPOINT] = [0, 1, 8];
const SHP_HEADER_BYTES = 100;
const DBF_FIELD_BYTES = 32;
const [DBF_HEADER_END, DELETED] = [0x0d, 0x2a];

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function readShapes(bytes: Uint8Array): Place[] {
  const view = viewOf(bytes);
  const places: Place[] = [];
  const end = 2 * view.getUint32(24);
  for (let at = SHP_HEADER_BYTES; at < end; at += 8 + 2 * view.getUint32(at + 4)) {
    const code = view.getUint32(at + 8, true);
    const type = code > 30 ? -1 : code % 10;
    const start =
      type === POINT ? at + 12 : type === MULTIPOINT && view.getUint32(at + 44, true) === 1 ? at + 48 : null;
    places.push({
      number: places.length + 1,
      position: start === null ? null : [view.getFloat64(start, true), view.getFloat64(start + 8, true)],
      isDrawing: ![NO_SHAPE, POINT, MULTIPOINT].includes(type),
      properties: new Map(),
    });
  }
  return places;
}

/** The code page that a .cpg file names, as in "UTF-8", "1252" or "ANSI 1251", if it is one that can be decoded. */
function declaredEncoding(text = ''): string | undefined {
  const label = text
    .trim()
    .replace(/^(ANSI |CP)?(125\d)$/i, 'windows-$2')
    .replace(/^8859-?(\d+)$/, 'iso-8859-$1');
  try {
    return createDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Gives each place its record, and leaves out those marked as deleted. */
function withRecords(places: Place[], bytes: Uint8Array, encoding: string): Place[] {
  const [view, decoder] = [viewOf(bytes), createDecoder(encoding)];
  const [count, headerBytes, recordBytes] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (count !== places.length || headerBytes + count * recordBytes > bytes.length) throw new RangeError();
  const text = (start: number, length: number) =>
    decoder
      .decode(bytes.subarray(start, start + length))
      .replace(/\0.*/s, '')
      .trim();
  const fields: { name: string; isNumber: boolean; offset: number; length: number }[] = [];
  for (let at = DBF_FIELD_BYTES, offset = 1; view.getUint8(at) !== DBF_HEADER_END; at += DBF_FIELD_BYTES) {
    fields.push({
      name: text(at, 11),
      isNumber: /[NF]/.test(text(at + 11, 1)),
      offset,
      length: bytes[at + 16],
    });
    offset += bytes[at + 16];
  }
  return places.filter(({ properties }, index) => {
    const start = headerBytes + index * recordBytes;
    for (const { name, isNumber, offset, length } of fields) {
      const value = text(start + offset, length);
      // Stars fill a number that is missing.
      properties.set(
        name,
        !isNumber ? value : /^\**$/.test(value) ? '' : value.replace(/\.0*$|(\.\d*[1-9])0+$/, '$1'),
      );
    }
    return bytes[start] !== DELETED;
  });
}

function isReadable(crs: string): boolean {
  try {
    return Boolean(resolveCrs(crs));
  } catch {
    return false;
  }
}

/** No tables for a shapefile without points. */
export function openShapefile(
  name: string,
  shapes: ZipEntry,
  all: ZipEntry[],
  givenEncoding?: string,
): Table[] {
  const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map((extension) =>
    all
      .find(({ path }) => path.toLowerCase() === shapes.path.toLowerCase().replace(/shp$/, extension))
      ?.read(),
  );
  const declared = givenEncoding ?? declaredEncoding(cpg && decodeText(cpg));
  let places: Place[];
  let encoding = 'utf-8';
  try {
    places = readShapes(shapes.read());
    if (dbf)
      encoding = declared ?? detectEncoding(dbf.subarray(viewOf(dbf).getUint16(8, true)).filter(Boolean));
    if (dbf) places = withRecords(places, dbf, encoding);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${name}: the shapefile is damaged, or its .shp and .dbf do not belong together. Export it again.`,
    );
  }
  if (!places.some(({ position }) => position)) return [];
  const crs = prj && isReadable(decodeText(prj)) ? decodeText(prj) : null;
  const table = tableOfPlaces(
    places,
    { name, part: null, rowNoun: 'record', crs },
    crs ? axesIn(crs) : ['x', 'y'],
  );
  const lacks = [
    ...(dbf ? [] : [`${name} has no .dbf file, so its points have no attributes.`]),
    ...(prj && !crs
      ? [`${name}: its .prj file is not a coordinate system that Beamplan reads, and was passed over.`]
      : []),
  ];
  const guessedEncoding = () => (declared || encoding.startsWith('utf') ? null : encoding);
  return [{ ...table, guessedEncoding, remarks: () => [...(table.remarks?.() ?? []), ...lacks] }];
}
