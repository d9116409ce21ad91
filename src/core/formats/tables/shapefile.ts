/**
 * A shapefile's points and polygons, with their dBASE attributes and the coordinate system of the .prj beside it. It is
 * read here so that a code page can be held against the text, and a bad record named by its number.
 */
import { polygonContains, type Point } from '../../geometry/polygon';
import { InputError } from '../../model/errors';
import { createDecoder, decodeText, detectEncoding } from '../../text/decoding';
import { readWhole, type InputFile } from './bytes';
import { clockwiseArea, isReadable, tablesOfPlaces, type Place } from './places';
import type { Rings, Table } from './table';

/** A shape's type, less 10 or 20 for its variants with heights or measures. */
const [NO_SHAPE, POINT, LINES, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const SHP_HEADER_BYTES = 100;
const DBF_FIELD_BYTES = 32;
const [DBF_HEADER_END, DELETED] = [0x0d, 0x2a];

const LANGUAGE_BYTE = 29;
/** The code page of each language driver. 0x57 stands for whatever the writer's system had. */
// prettier-ignore
const LANGUAGES = new Map([
  [0x03, 1252], [0x58, 1252], [0x59, 1252], [0xc8, 1250], [0xc9, 1251], [0xca, 1254], [0xcb, 1253], [0xcc, 1257],
  [0x7d, 1255], [0x7e, 1256], [0x26, 866], [0x65, 866], [0x50, 874], [0x7c, 874], [0x13, 932], [0x7b, 932],
  [0x4d, 936], [0x7a, 936], [0x4e, 949], [0x79, 949], [0x4f, 950], [0x78, 950],
]);
// prettier-ignore
const CODE_PAGES = new Map([
  [866, 'ibm866'], [932, 'shift_jis'], [936, 'gbk'], [949, 'euc-kr'], [950, 'big5'], [20866, 'koi8-r'],
  [54936, 'gb18030'], [65001, 'utf-8'],
]);

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The parts of the line or polygon whose record starts at `at`. */
function readParts(view: DataView, at: number): Point[][] {
  const [partCount, pointCount] = [44, 48].map((offset) => view.getUint32(at + offset, true));
  if (4 * partCount + 16 * pointCount > view.byteLength) throw new RangeError();
  const first = at + 52 + 4 * partCount;
  const points = Array.from({ length: pointCount }, (_, index): Point => [
    view.getFloat64(first + 16 * index, true),
    view.getFloat64(first + 16 * index + 8, true),
  ]);
  const starts = Array.from({ length: partCount }, (_, part) => view.getUint32(at + 52 + 4 * part, true));
  return starts
    .map((start, part) => points.slice(start, starts[part + 1]))
    .filter(({ length }) => length > 0);
}

/** Outlines run clockwise. A ring the other way round is a hole in the smallest outline that holds it, if any does. */
function toPolygons(rings: Point[][]): Rings[] {
  const turned = rings.map((ring) => ({ ring, turn: clockwiseArea(ring) }));
  const polygons: Rings[] = [];
  for (const { ring, turn } of turned.sort((a, b) => Math.abs(b.turn) - Math.abs(a.turn))) {
    // A hole may touch its outline at one corner.
    const holds = ([outline]: Rings) => ring.slice(0, 2).some((point) => polygonContains(outline, ...point));
    const host = turn < 0 ? polygons.findLast(holds) : undefined;
    if (host) host.push(ring);
    else polygons.push([ring]);
  }
  return polygons;
}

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
      ...(type === POLYGON && { polygons: toPolygons(readParts(view, at)) }),
      ...(type === LINES && { lines: readParts(view, at) }),
      properties: new Map(),
    });
  }
  return places;
}

/** A code page as a .cpg file names it, as in "UTF-8", "936" or "ANSI 1251", if it is one that can be decoded. */
function namedEncoding(text: string): string | undefined {
  const label = text.trim().replace(/^(ISO)?[ -]?8859[ _-]?(\d+)$/i, 'iso-8859-$2');
  const page = Number(/^(?:ANSI|OEM|CP|windows)?[ -]?(\d+)$/i.exec(label)?.[1]);
  try {
    return createDecoder(page ? (CODE_PAGES.get(page) ?? `windows-${page}`) : label).encoding;
  } catch {
    return undefined;
  }
}

/** The code page that is declared, unless the text belies it: UTF-8 does not come about by chance. */
function encodingOf(dbf: Uint8Array, cpg: Uint8Array | undefined) {
  const declared =
    (cpg && namedEncoding(decodeText(cpg))) ?? namedEncoding(String(LANGUAGES.get(dbf[LANGUAGE_BYTE])));
  const text = dbf.subarray(viewOf(dbf).getUint16(8, true)).filter(Boolean);
  const found = text.some((byte) => byte > 0x7f) ? detectEncoding(text) : null;
  const isBelied =
    found === 'utf-8' ? /^(windows|iso)/.test(declared ?? '') : found !== null && declared === 'utf-8';
  const encoding = (isBelied ? found : (declared ?? found)) ?? 'utf-8';
  return {
    encoding,
    belied: isBelied ? declared : undefined,
    isGuess: encoding !== declared && encoding !== 'utf-8',
  };
}

/** Without the padding of zeros, or the exponent that ArcGIS writes. Stars fill a number that is missing. */
function plainNumber(text: string): string {
  if (/e[-+]?\d+$/i.test(text) && Number.isFinite(Number(text))) return String(Number(text));
  return /^\**$/.test(text) ? '' : text.replace(/\.0*$|(\.\d*[1-9])0+$/, '$1');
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
      properties.set(name, isNumber ? plainNumber(value) : value);
    }
    return bytes[start] !== DELETED;
  });
}

const PARTS = ['dbf', 'prj', 'cpg'];
/** With those that only a GIS needs. */
export const SIDECAR = /\.(dbf|prj|cpg|shx|qmd|qix|sb[nx])$/i;

/** Whether a file goes with this .shp, by its name. */
export const isPartOf = (
  shapes: InputFile,
  { name }: InputFile,
  extension = name.slice(-3).toLowerCase(),
): boolean =>
  /\.shp$/i.test(shapes.name) &&
  name.toLowerCase() === `${shapes.name.slice(0, -3).toLowerCase()}${extension}`;

/** `beside` are the files among which its other parts are. */
export async function openShapefile(
  name: string,
  shapes: InputFile,
  beside: InputFile[],
  givenEncoding?: string,
): Promise<Table[]> {
  const [dbf, prj, cpg] = await Promise.all(
    PARTS.map((extension) => {
      const part = beside.find((file) => isPartOf(shapes, file, extension));
      return part && readWhole(part);
    }),
  );
  let places: Place[];
  let text: Partial<ReturnType<typeof encodingOf>> = { encoding: givenEncoding };
  try {
    places = readShapes(await readWhole(shapes));
    if (dbf && !givenEncoding) text = encodingOf(dbf, cpg);
    if (dbf && text.encoding) places = withRecords(places, dbf, text.encoding);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${name}: the shapefile is damaged, or its .shp and .dbf do not belong together. Export it again.`,
    );
  }
  const crs = prj && isReadable(decodeText(prj)) ? decodeText(prj) : null;
  const remarks = [
    !dbf && `${name} has no .dbf file, so its shapes have no attributes.`,
    prj &&
      !crs &&
      `${name}: its .prj file is not a coordinate system that Beamplan reads, and was passed over.`,
    text.belied &&
      `${name} declares the code page ${text.belied}, but its text is not in that, and was read as ${text.encoding}.`,
  ].filter((remark) => typeof remark === 'string');
  return tablesOfPlaces(places, { name, part: null, rowNoun: 'record', crs }, true).map((table) => ({
    ...table,
    guessedEncoding: () => (text.isGuess && text.encoding) || null,
    remarks: () => [...(table.remarks?.() ?? []), ...remarks],
  }));
}
