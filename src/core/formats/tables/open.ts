/** Tells a file's format from its bytes, whatever its name. */
import { InputError } from '../../model/errors';
import { createDecoder, detectEncoding } from '../../text/decoding';
import { isPattern } from '../pattern';
import { checkSize, gunzipped, readStart, readWhole, type InputFile } from './bytes';
import { openDelimited } from './delimited';
import { openGeoPackage } from './geopackage';
import { openKml } from './kml';
import { refuseByBytes, refuseByPaths, refuseByText } from './other-formats';
import { openGeoJson } from './places';
import { openShapefile, SIDECAR } from './shapefile';
import type { Table } from './table';
import { openWorkbook } from './workbook';
import { listZip } from './zip';

export interface Contents {
  /** A `map` is GeoJSON that may serve as a background. */
  kind: 'tables' | 'pattern' | 'map';
  tables: Table[];
  /** Past any gzip. */
  file: InputFile;
}

const FORMATS = 'CSV, TSV, xlsx, GeoPackage, GeoJSON, KML or a shapefile';
const ARCHIVED = /^(?!__MACOSX).*\.(csv|tsv|txt|kml|geojson|json|shp|xlsx|gpkg)$/i;

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  return (sample.match(/[^\P{Cc}\s]/gu) ?? []).length > sample.length / 25;
}

async function openZip(file: InputFile, encoding?: string, isNested = false): Promise<Table[]> {
  const all = await listZip(file.name, await readWhole(file));
  if (all.some(({ name }) => /^xl\/workbook.*\.xml$/.test(name))) return openWorkbook(file.name, all);
  const entries = isNested ? [] : all.filter(({ name }) => ARCHIVED.test(name));
  if (entries.length === 0) {
    refuseByPaths(
      file.name,
      all.map(({ name }) => name),
    );
    throw new InputError(`${file.name} is an archive with no table in it. Save the data as ${FORMATS}.`);
  }
  const tables: Table[] = [];
  const passedOver: string[] = [];
  for (const entry of entries) {
    const name = entries.length > 1 ? `${file.name} [${entry.name}]` : file.name;
    const inner = { ...entry, name };
    let found: Table[];
    if (/\.shp$/i.test(entry.name)) found = await openShapefile(name, entry, all, encoding);
    else if (/\.xlsx$/i.test(entry.name)) found = await openZip(inner, encoding, true);
    else found = (await openPlain(inner, await readStart(inner), encoding)).tables;
    if (found.length === 0) passedOver.push(`${name} holds no table or points, and was not imported.`);
    tables.push(...found.map((table) => ({ ...table, part: table.part ?? entry.name })));
  }
  return tables.map((table) => ({ ...table, remarks: () => [...(table.remarks?.() ?? []), ...passedOver] }));
}

async function openPlain(file: InputFile, start: Uint8Array, encoding?: string): Promise<Contents> {
  if (String.fromCharCode(...start.subarray(0, 16)) === 'SQLite format 3\0')
    return { kind: 'tables', file, tables: await openGeoPackage(file.name, await readWhole(file)) };
  refuseByBytes(file.name, start);
  const text = createDecoder(encoding ?? detectEncoding(start, false))
    .decode(start)
    .trim();
  if (text === '') throw new InputError(`${file.name} is empty. Choose a file that lists sites or users.`);
  refuseByText(file.name, text);
  if (isBinary(text)) {
    throw new InputError(
      `${file.name} is not text or a format that Beamplan reads. Save the data as ${FORMATS}.`,
    );
  }
  if (isPattern(file.name, text)) return { kind: 'pattern', file, tables: [] };
  // JSON under a comment or a code fence is still JSON, and gets the message that says what to remove.
  const isJson = /^((\/\/|```).*\n\s*)*(\{\s*["'}/]|\[\s*[{\]])/.test(text.replaceAll('\r', ''));
  if (!isJson && !/^<[?!\w]/.test(text))
    return { kind: 'tables', file, tables: [await openDelimited(file, encoding)] };
  const bytes = await readWhole(file);
  const used = encoding ?? detectEncoding(bytes);
  const whole = createDecoder(used).decode(bytes);
  const { tables, isMap } = isJson
    ? openGeoJson(file.name, whole)
    : { tables: openKml(file.name, whole), isMap: false };
  const guessedEncoding = () => (encoding || used.startsWith('utf') ? null : used);
  return {
    kind: isMap ? 'map' : 'tables',
    file,
    tables: tables.map((table) => ({ ...table, guessedEncoding })),
  };
}

/** `beside` are the files that came with it, where a shapefile's other parts may be. */
export async function openFile(packed: InputFile, beside: InputFile[], encoding?: string): Promise<Contents> {
  checkSize(packed.name, packed.size, 'streamed');
  const packedStart = await readStart(packed);
  const file = startsWith(packedStart, 0x1f, 0x8b) ? gunzipped(packed) : packed;
  const start = file === packed ? packedStart : await readStart(file);
  if (startsWith(start, 0x50, 0x4b, 3, 4))
    return { kind: 'tables', file, tables: await openZip(file, encoding) };
  if (startsWith(start, 0, 0, 0x27, 0x0a) && !/\.shx$/i.test(file.name))
    return { kind: 'tables', file, tables: await openShapefile(file.name, file, beside, encoding) };
  if (SIDECAR.test(file.name))
    throw new InputError(
      `${file.name} is one part of a shapefile. Import its .shp file, with the other parts beside it.`,
    );
  return openPlain(file, start, encoding);
}
