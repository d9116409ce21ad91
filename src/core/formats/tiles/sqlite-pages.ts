/**
 * The B-trees of an SQLite file, read a page at a time: https://www.sqlite.org/fileformat2.html. SQLite itself cannot
 * serve, since the page may run no WebAssembly and cannot hand a file of gigabytes to the backend.
 */
import type { RasterFile } from '../rasters/file';
import { readExactly } from './file';

export type Value = null | number | string | Uint8Array;

/** A cell of a page: the child to its left, its row id in a table, and where its record lies. */
interface Cell {
  child: number;
  rowId: number;
  start: number;
  length: number;
}

interface Page {
  bytes: Uint8Array;
  isTable: boolean;
  isLeaf: boolean;
  cells: Cell[];
  lastChild: number;
}

const PAGE_TYPES = { interiorIndex: 2, interiorTable: 5, leafIndex: 10, leafTable: 13 };
const FILE_HEADER_BYTES = 100;
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8];
const ENCODINGS = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'];
const KEPT_PAGES = 2000;
/** SQLite's own limit. A damaged tree may lead in a circle. */
const DEEPEST = 20;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The value, and where the next one starts. */
function varint(bytes: Uint8Array, at: number): [value: number, next: number] {
  let value = 0;
  for (let count = 0; count < 8; count++) {
    value = value * 128 + (bytes[at] & 127);
    if (!(bytes[at++] > 127)) return [value, at];
  }
  return [value * 256 + bytes[at], at + 1];
}

function parsePage(bytes: Uint8Array, start: number): Page {
  const [view, type] = [viewOf(bytes), bytes[start]];
  if (!Object.values(PAGE_TYPES).includes(type)) throw new RangeError('Not a page of a tree.');
  const isLeaf = type >= PAGE_TYPES.leafIndex;
  const isTable = type === PAGE_TYPES.leafTable || type === PAGE_TYPES.interiorTable;
  const cells = Array.from({ length: view.getUint16(start + 3) }, (_, index): Cell => {
    let at = view.getUint16(start + (isLeaf ? 8 : 12) + 2 * index);
    let [child, length, rowId] = [0, 0, 0];
    if (!isLeaf) [child, at] = [view.getUint32(at), at + 4];
    if (isLeaf || !isTable) [length, at] = varint(bytes, at);
    if (isTable) [rowId, at] = varint(bytes, at);
    return { child, rowId, start: at, length };
  });
  return { bytes, isTable, isLeaf, cells, lastChild: isLeaf ? 0 : view.getUint32(start + 8) };
}

/** Nulls, then numbers, then text by its characters. */
function compare(a: Value, b: Value): number {
  const rank = (value: Value) =>
    value === null ? 0 : ['number', 'string', 'object'].indexOf(typeof value) + 1;
  if (a === null || b === null || rank(a) !== rank(b)) return rank(a) - rank(b);
  return a < b ? -1 : a > b ? 1 : 0;
}

export class SqlitePages {
  private readonly pages = new Map<number, Page>();

  private constructor(
    private readonly file: RasterFile,
    private readonly pageBytes: number,
    private readonly usableBytes: number,
    private readonly decoder: TextDecoder,
  ) {}

  static async open(file: RasterFile): Promise<SqlitePages> {
    const header = viewOf(await readExactly(file, 0, FILE_HEADER_BYTES));
    const pageBytes = header.getUint16(16) === 1 ? 65_536 : header.getUint16(16);
    const decoder = new TextDecoder(ENCODINGS[header.getUint32(56)]);
    return new SqlitePages(file, pageBytes, pageBytes - header.getUint8(20), decoder);
  }

  /** Every record of a tree, with its row id if it has one. */
  async *scan(number: number, depth = 0): AsyncGenerator<[record: Value[], rowId: number]> {
    const page = await this.page(number, depth);
    for (const cell of page.cells) {
      if (!page.isLeaf) yield* this.scan(cell.child, depth + 1);
      if (page.isLeaf || !page.isTable) yield [await this.record(page, cell), cell.rowId];
    }
    if (!page.isLeaf) yield* this.scan(page.lastChild, depth + 1);
  }

  /** In a table, the record whose row id is `key[0]`. In an index, one that starts with `key`. */
  async find(number: number, key: Value[], depth = 0): Promise<Value[] | undefined> {
    const page = await this.page(number, depth);
    let [low, high] = [0, page.cells.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const cell = page.cells[middle];
      const values = page.isTable ? [cell.rowId] : await this.record(page, cell);
      const order = key.reduce<number>((known, value, index) => known || compare(value, values[index]), 0);
      if (order === 0 && (page.isLeaf || !page.isTable)) return this.record(page, cell);
      if (order > 0) low = middle + 1;
      else high = middle;
    }
    return page.isLeaf ? undefined : this.find(page.cells[low]?.child ?? page.lastChild, key, depth + 1);
  }

  private read(number: number): Promise<Uint8Array> {
    if (number < 1) throw new RangeError('There is no such page.');
    return readExactly(this.file, (number - 1) * this.pageBytes, this.pageBytes);
  }

  private async page(number: number, depth: number): Promise<Page> {
    if (depth > DEEPEST) throw new RangeError('The tree is too deep.');
    const page =
      this.pages.get(number) ?? parsePage(await this.read(number), number === 1 ? FILE_HEADER_BYTES : 0);
    if (this.pages.size >= KEPT_PAGES) this.pages.clear();
    this.pages.set(number, page);
    return page;
  }

  /** What does not fit in the cell lies in a chain of overflow pages. */
  private async payload({ bytes, isTable }: Page, { start, length }: Cell): Promise<Uint8Array> {
    const usable = this.usableBytes;
    const most = isTable ? usable - 35 : Math.floor(((usable - 12) * 64) / 255) - 23;
    if (length <= most) return bytes.subarray(start, start + length);
    if (length > this.file.size) throw new RangeError('The record is longer than the file.');
    const least = Math.floor(((usable - 12) * 32) / 255) - 23;
    const filling = least + ((length - least) % (usable - 4));
    const local = filling <= most ? filling : least;
    const whole = new Uint8Array(length);
    whole.set(bytes.subarray(start, start + local));
    for (let at = local, next = viewOf(bytes).getUint32(start + local); at < length; at += usable - 4) {
      const overflow = await this.read(next);
      whole.set(overflow.subarray(4, Math.min(usable, 4 + length - at)), at);
      next = viewOf(overflow).getUint32(0);
    }
    return whole;
  }

  private async record(page: Page, cell: Cell): Promise<Value[]> {
    const bytes = await this.payload(page, cell);
    const [headerBytes, firstType] = varint(bytes, 0);
    const values: Value[] = [];
    for (let typeAt = firstType, at = headerBytes, type; typeAt < Math.min(headerBytes, bytes.length);) {
      [type, typeAt] = varint(bytes, typeAt);
      const length = type >= 12 ? Math.floor((type - 12) / 2) : type === 7 ? 8 : (INTEGER_BYTES[type] ?? 0);
      values.push(this.value(type, bytes.subarray(at, (at += length))));
    }
    return values;
  }

  private value(type: number, bytes: Uint8Array): Value {
    if (type === 0) return null;
    if (type < 7) return bytes.reduce((sum, byte) => sum * 256 + byte, bytes[0] > 127 ? -1 : 0);
    if (type === 7) return viewOf(bytes).getFloat64(0);
    if (type < 12) return type - 8;
    return type % 2 ? this.decoder.decode(bytes) : bytes;
  }
}
