/** Each sheet of an xlsx workbook (ECMA-376) as a table. Sheets are streamed, and only filled cells are held. */
import { InputError } from '../../model/errors';
import { decodeText } from '../../text/decoding';
import { formatCount } from '../../text/units';
import { readWhole } from './bytes';
import { cleanCell, readHead, type Row, type Table } from './table';
import { attribute, elementPattern, piecesOf, richText, unescapeXml } from './xlsx-xml';
import type { ZipEntry } from './zip';

interface Book {
  name: string;
  strings: string[];
  /** By a cell's style. */
  isDate: boolean[];
}

/** Cells merged down a column, from a row that the key gives. */
type Merges = Map<number, { column: number; lastRow: number }[]>;

/** What a pass over a sheet met besides its values. */
interface Extras {
  strayCells: number;
  firstStray: string;
  hiddenRows: number;
}

const MOST_COLUMNS = 512;
const DAYS_TO_1970 = 25_569;
const ROW_OR_CELL = new RegExp(`<(?:\\w+:)?row(?=[\\s/>])([^>]*)>|${elementPattern('c').source}`, 'g');
const [PLACE, TYPE, STYLE] = [/\sr=["']([A-Z]*)(\d*)/, /\st=["'](\w+)/, /\ss=["'](\d+)/];
const VALUE = /<(?:\w+:)?v(?:\s[^>]*)?>([^<]+)/;
const MERGE = /mergeCell\s[^>]*?ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)/g;

function columnIndex(letters: string): number {
  let index = 0;
  for (let place = 0; place < letters.length; place++) index = 26 * index + letters.charCodeAt(place) - 64;
  return index - 1;
}

async function readStrings(name: string, part: ZipEntry | undefined): Promise<string[]> {
  const [strings, item] = [[] as string[], elementPattern('si')];
  for await (const piece of part ? piecesOf(name, part, 'si') : [])
    for (const [, , xml = ''] of piece.matchAll(item)) strings.push(cleanCell(richText(xml)));
  return strings;
}

/** A date is stored as a number, and must not pass for one: a spreadsheet makes dates of "1/2" and "47:06". */
function readDateStyles(xml: string): boolean[] {
  const tags = (text: string, tag: string) => [...text.matchAll(elementPattern(tag))];
  const codes = new Map(
    tags(xml, 'numFmt').map(([, own]) => [attribute(own, 'numFmtId'), attribute(own, 'formatCode')]),
  );
  return tags(tags(xml, 'cellXfs').at(0)?.[2] ?? '', 'xf').map(([, own]) => {
    const id = attribute(own, 'numFmtId');
    const code = codes.get(id)?.replace(/"[^"]*"|\\.|\[[^\]]{3,}\]/g, '');
    return code === undefined
      ? /^(1[4-9]|2[0-2]|4[5-7])$/.test(id ?? '')
      : /[dmyhs]/i.test(code) && !/[0#]|general|standard/i.test(code);
  });
}

function cellText({ strings, isDate }: Book, attributes: string, xml: string): string {
  const type = TYPE.exec(attributes)?.[1] ?? 'n';
  if (type === 'inlineStr') return cleanCell(richText(xml));
  const value = VALUE.exec(xml)?.[1];
  if (value === undefined)
    return type === 'n' && /<(\w+:)?f[\s>]/.test(xml) ? '=formula without a saved result' : '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return String(value === '1');
  if (type !== 'n') return cleanCell(unescapeXml(value));
  const number = Number(value);
  return isDate[Number(STYLE.exec(attributes)?.[1])]
    ? (new Date((number - DAYS_TO_1970) * 864e5).toJSON() ?? '')
    : String(number);
}

/** They are listed after the last row, so they take a pass of their own. */
async function readMerges(name: string, sheet: ZipEntry): Promise<Merges> {
  const merges: Merges = new Map();
  for await (const piece of piecesOf(name, sheet, 'row|mergeCell')) {
    for (const [, letters, first, last] of piece.includes('mergeCell') ? piece.matchAll(MERGE) : []) {
      const starting = merges.get(Number(first)) ?? [];
      if (last !== first)
        merges.set(Number(first), [...starting, { column: columnIndex(letters), lastRow: Number(last) }]);
    }
  }
  return merges;
}

async function* readRows(book: Book, sheet: ZipEntry, merges: Merges, extras: Extras): AsyncGenerator<Row[]> {
  Object.assign(extras, { strayCells: 0, hiddenRows: 0 });
  const spanning = new Map<number, { text: string; lastRow: number }>();
  let [number, column] = [0, 0];
  for await (const piece of piecesOf(book.name, sheet, 'row')) {
    const rows: Row[] = [];
    let [row, rowAttributes] = [null as Row | null, ''];
    for (const [, opensRow, attributes, xml] of piece.matchAll(ROW_OR_CELL)) {
      const place = PLACE.exec(opensRow ?? attributes);
      if (opensRow !== undefined) {
        [number, column, row, rowAttributes] = [Number(place?.[2]) || number + 1, -1, null, opensRow];
        continue;
      }
      column = place?.[1] ? columnIndex(place[1]) : column + 1;
      const text = xml ? cellText(book, attributes, xml) : '';
      if (text === '') continue;
      if (column >= MOST_COLUMNS) {
        if (extras.strayCells++ === 0) extras.firstStray = `${place?.[1] ?? 'row '}${number}`;
        continue;
      }
      if (!row) {
        rows.push((row = { number, cells: [] }));
        if (/hidden=["'](1|true)/.test(rowAttributes)) extras.hiddenRows++;
      }
      put(row, column, text);
    }
    for (const each of merges.size > 0 ? rows : []) {
      for (const [at, { text, lastRow }] of spanning) {
        if (each.number <= lastRow) put(each, at, text);
        else spanning.delete(at);
      }
      for (const { column: at, lastRow } of merges.get(each.number) ?? [])
        if (each.cells[at]) spanning.set(at, { text: each.cells[at], lastRow });
    }
    yield rows;
  }
}

function put({ cells }: Row, column: number, text: string): void {
  while (cells.length < column) cells.push('');
  cells[column] = text;
}

function describeExtras(name: string, { strayCells, firstStray, hiddenRows }: Extras): string[] {
  return [
    strayCells > 0 &&
      `${name}: passed over ${formatCount(strayCells, 'cell')} beyond the first ${MOST_COLUMNS} columns, such as ${firstStray}.`,
    hiddenRows > 0 && `${name}: read ${formatCount(hiddenRows, 'row')} that the sheet hides or filters away.`,
  ].filter((text) => text !== false);
}

export async function openWorkbook(name: string, parts: ZipEntry[]): Promise<Table[]> {
  const find = (path: RegExp) => parts.find((part) => path.test(part.name));
  const xmlOf = async (part?: ZipEntry) => (part ? decodeText(await readWhole(part)) : '');
  const links = [
    ...(await xmlOf(find(/^xl\/_rels\/workbook.*\.rels$/))).matchAll(elementPattern('Relationship')),
  ];
  function linked(isWanted: (attributes: string) => boolean): ZipEntry | undefined {
    const target = attribute(links.find(([, own]) => isWanted(own))?.[1] ?? '', 'Target') ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    return parts.find((part) => part.name.toLowerCase() === path.toLowerCase());
  }
  const ofType = (type: string) => linked((own) => Boolean(attribute(own, 'Type')?.endsWith(type)));
  const strings = await readStrings(name, ofType('sharedStrings') ?? find(/^xl\/sharedStrings\.xml$/i));
  const book = { name, strings, isDate: readDateStyles(await xmlOf(ofType('styles'))) };

  const tables: Table[] = [];
  for (const [, own] of (await xmlOf(find(/^xl\/workbook.*\.xml$/))).matchAll(elementPattern('sheet'))) {
    const sheet = linked((link) => attribute(link, 'Id') === attribute(own, 'id'));
    if (!sheet)
      throw new InputError(
        `${name} cannot be read as an xlsx workbook. Open it and save it again, as xlsx or CSV.`,
      );
    const [part, merges] = [attribute(own, 'name') ?? '', await readMerges(name, sheet)];
    const extras = { strayCells: 0, firstStray: '', hiddenRows: 0 };
    const batches = () => readRows(book, sheet, merges, extras);
    const table: Table = {
      name: `${name} [${part}]`,
      part,
      rowNoun: 'row',
      head: await readHead(batches()),
      batches,
      headed: false,
      hidden: /hidden/i.test(attribute(own, 'state') ?? ''),
      usualMark: null,
      crs: null,
      guessedEncoding: () => null,
      remarks: () => describeExtras(table.name, extras),
    };
    if (table.head.length > 0) tables.push(table);
  }
  if (tables.length === 1) tables[0].name = name;
  return tables;
}
