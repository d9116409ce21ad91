/** Tells a file's format from its bytes, whatever its name. */
import { InputError } from '../../model/errors';
import { createDecoder, detectEncoding } from '../../text/decoding';
import { checkSize, fileOfBytes, gunzipped, readStart, readWhole, unzip, type InputFile } from './bytes';
import { openDelimited } from './delimited';
import { openGeoJson, openKml } from './points';
import type { Table } from './table';
import { openWorkbook } from './workbook';

/** `lines` is GeoJSON without points. `file` is past any gzip. */
export type Contents = { kind: 'tables'; tables: Table[] } | { kind: 'pattern' | 'lines'; file: InputFile };

const FORMATS = 'CSV, TSV, xlsx, GeoJSON or KML';
const WORKBOOK_PART = /\.(xml|rels)$/;
const ARCHIVED = /^(?!__MACOSX).*\.(csv|tsv|txt|kml|geojson|json)$/i;

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  return (sample.match(/[^\P{Cc}\s]/gu) ?? []).length > sample.length / 25;
}

async function openZip(file: InputFile, encoding?: string): Promise<Table[]> {
  const unpacked = unzip(
    file.name,
    await readWhole(file),
    (entry) => ARCHIVED.test(entry) || WORKBOOK_PART.test(entry),
  );
  if (unpacked.some(([entry]) => /^xl\/workbook.*\.xml$/.test(entry)))
    return openWorkbook(file.name, unpacked);
  const entries = unpacked.filter(([entry]) => ARCHIVED.test(entry));
  if (entries.length === 0)
    throw new InputError(`${file.name} is an archive with no table in it. Save the data as ${FORMATS}.`);
  const tables: Table[] = [];
  for (const [entry, content] of entries) {
    const name = entries.length > 1 ? `${file.name} [${entry}]` : file.name;
    const opened = await openPlain(fileOfBytes(name, content), content.subarray(0, 4096), encoding);
    if (opened.kind === 'tables')
      tables.push(...opened.tables.map((table) => ({ ...table, part: table.part ?? entry })));
  }
  return tables;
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
  if (/^\s*HORIZONTAL[\s,;]+\d+\s*$/im.test(text)) return { kind: 'pattern', file };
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
  return openPlain(file, start, encoding);
}
