/** Tells a file's format from its bytes, whatever its name. */
import { InputError } from '../../model/errors';
import { createDecoder, detectEncoding } from '../../text/decoding';
import { isPattern } from '../pattern';
import { checkSize, gunzipped, readStart, readWhole, type InputFile } from './bytes';
import { openDelimited } from './delimited';
import { openGeoJson, openKml } from './points';
import { openShapefile } from './shapefile';
import type { Table } from './table';
import { openWorkbook } from './workbook';
import { listZip } from './zip';

/** `lines` is GeoJSON without points. `file` is past any gzip. */
export type Contents = { kind: 'tables'; tables: Table[] } | { kind: 'pattern' | 'lines'; file: InputFile };

const FORMATS = 'CSV, TSV, xlsx, GeoJSON, KML or a zipped shapefile';
const ARCHIVED = /^(?!__MACOSX).*\.(csv|tsv|txt|kml|geojson|json|shp|xlsx)$/i;

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  return (sample.match(/[^\P{Cc}\s]/gu) ?? []).length > sample.length / 25;
}

async function openZip(file: InputFile, encoding?: string, isNested = false): Promise<Table[]> {
  const all = listZip(file.name, await readWhole(file));
  if (all.some(({ path }) => /^xl\/workbook.*\.xml$/.test(path))) return openWorkbook(file.name, all);
  const entries = isNested ? [] : all.filter(({ path }) => ARCHIVED.test(path));
  if (entries.length === 0)
    throw new InputError(`${file.name} is an archive with no table in it. Save the data as ${FORMATS}.`);
  const tables: Table[] = [];
  const passedOver: string[] = [];
  for (const entry of entries) {
    const name = entries.length > 1 ? `${file.name} [${entry.path}]` : file.name;
    const inner: InputFile = { name, size: entry.size, open: entry.chunks };
    let found: Table[];
    if (/\.shp$/i.test(entry.path)) found = openShapefile(name, entry, all, encoding);
    else if (/\.xlsx$/i.test(entry.path)) found = await openZip(inner, encoding, true);
    else {
      const opened = await openPlain(inner, await readStart(inner), encoding);
      found = opened.kind === 'tables' ? opened.tables : [];
    }
    if (found.length === 0) passedOver.push(`${name} holds no table or points, and was not imported.`);
    tables.push(...found.map((table) => ({ ...table, part: table.part ?? entry.path })));
  }
  return tables.map((table) => ({ ...table, remarks: () => [...(table.remarks?.() ?? []), ...passedOver] }));
}

async function openPlain(file: InputFile, start: Uint8Array, encoding?: string): Promise<Contents> {
  const text = createDecoder(encoding ?? detectEncoding(start, false))
    .decode(start)
    .trim();
  if (text === '') throw new InputError(`${file.name} is empty. Choose a file that lists sites or users.`);
  if (isBinary(text) || text.startsWith('%PDF')) {
    throw new InputError(
      `${file.name} is not text or a format that Beamplan reads. Save the data as ${FORMATS}.`,
    );
  }
  if (isPattern(file.name, text)) return { kind: 'pattern', file };
  // JSON under a comment or a code fence is still JSON, and gets the message that says what to remove.
  const isJson = /^((\/\/|```).*\n\s*)*(\{\s*["'}/]|\[\s*[{\]])/.test(text.replaceAll('\r', ''));
  if (!isJson && !/^<[?!\w]/.test(text))
    return { kind: 'tables', tables: [await openDelimited(file, encoding)] };
  const bytes = await readWhole(file);
  const used = encoding ?? detectEncoding(bytes);
  const whole = createDecoder(used).decode(bytes);
  const tables = isJson ? openGeoJson(file.name, whole) : openKml(file.name, whole);
  if (isJson && tables.length === 0) return { kind: 'lines', file };
  const guessedEncoding = () => (encoding || used.startsWith('utf') ? null : used);
  return { kind: 'tables', tables: tables.map((table) => ({ ...table, guessedEncoding })) };
}

export async function openFile(packed: InputFile, encoding?: string): Promise<Contents> {
  checkSize(packed.name, packed.size, 'streamed');
  const packedStart = await readStart(packed);
  const file = startsWith(packedStart, 0x1f, 0x8b) ? gunzipped(packed) : packed;
  const start = file === packed ? packedStart : await readStart(file);
  if (startsWith(start, 0x50, 0x4b, 3, 4)) return { kind: 'tables', tables: await openZip(file, encoding) };
  if (startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(
      `${file.name} is an old .xls workbook, or has a password. Save it as xlsx or CSV, without one.`,
    );
  }
  if (startsWith(start, 0, 0, 0x27, 0x0a) || /\.(dbf|prj|cpg)$/i.test(file.name)) {
    throw new InputError(
      `${file.name} is one part of a shapefile. Put its .shp, .dbf and .prj files in one zip archive, and import that.`,
    );
  }
  return openPlain(file, start, encoding);
}
