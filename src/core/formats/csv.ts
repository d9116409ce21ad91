/** Writes CSV (RFC 4180) that Excel and pandas both read as it is meant. */

export type CsvValue = string | number | boolean | null;

/** `semicolon` goes with decimal commas, for Excel in the regions that write numbers so. */
export const CSV_DIALECTS = ['comma', 'semicolon'] as const;
export type CsvDialect = (typeof CSV_DIALECTS)[number];

/** Without it, Excel reads the file in the system's legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const CHUNK_LENGTH = 1 << 18;

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function textField(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The text that `textField` was given. */
export const withoutFormulaGuard = (text: string): string => text.replace(/^'(?=\s*[=+\-@])/, '');

/** Numbers keep every digit: the shortest text that reads back as the same double. */
function field(value: CsvValue, dialect: CsvDialect): string {
  if (typeof value === 'string') return textField(value);
  if (value === null) return '';
  return dialect === 'semicolon' ? String(value).replace('.', ',') : String(value);
}

/** The file's text in pieces, since a large table is longer than a string may be. */
export function* csvChunks(
  headers: string[],
  rows: Iterable<CsvValue[]>,
  dialect: CsvDialect,
): Generator<string> {
  const separator = dialect === 'semicolon' ? ';' : ',';
  const line = (values: CsvValue[]): string =>
    `${values.map((value) => field(value, dialect)).join(separator)}\r\n`;
  let chunk = BYTE_ORDER_MARK + line(headers);
  for (const row of rows) {
    chunk += line(row);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
