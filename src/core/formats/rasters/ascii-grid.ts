/** ESRI ASCII grids: a few lines of names and numbers, then the samples from the north-west, parted by any blanks. */
import { InputError } from '../../model/errors';
import { createDecoder, detectEncoding } from '../../text/decoding';
import { quote } from '../../text/suggest';
import { formatCount, formatSi } from '../../text/units';
import type { RasterFile } from './file';
import type { Grid, GridWindow } from './grid';

/** Text has no index, so the whole file has to be read. */
const MAX_BYTES = 2e9;
const HEADER_BYTES = 4096;
const CHUNK_BYTES = 1 << 22;
const SPACE = 32;
const HEADER_LINE =
  /^\s*(ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)/i;

const toNumber = (word: string): number => Number(word.includes(',') ? word.replace(',', '.') : word);

/** Calls `take` with each word's text and bounds. */
async function forEachWord(
  file: RasterFile,
  encoding: string,
  take: (text: string, start: number, end: number) => void,
): Promise<void> {
  const decoder = createDecoder(encoding);
  let unfinished = '';
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    const ending = offset + CHUNK_BYTES >= file.size ? ' ' : '';
    const text = unfinished + decoder.decode(await file.read(offset, CHUNK_BYTES), { stream: true }) + ending;
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      if (text.charCodeAt(at) > SPACE) continue;
      if (at > start) take(text, start, at);
      start = at + 1;
    }
    unfinished = text.slice(start, start + HEADER_BYTES);
  }
}

export async function openAsciiGrid(file: RasterFile): Promise<Grid> {
  const { name } = file;
  if (file.size > MAX_BYTES) {
    throw new InputError(
      `${name} is ${formatSi(file.size, 'B')}, and the limit for an ASCII grid is ${formatSi(MAX_BYTES, 'B')}. Convert it to GeoTIFF, which has none.`,
    );
  }
  const start = await file.read(0, HEADER_BYTES);
  const encoding = detectEncoding(start, false);
  const header = new Map<string, number>();
  let headerWords = 0;
  let rest = createDecoder(encoding).decode(start);
  for (let line; (line = HEADER_LINE.exec(rest)); rest = rest.slice(line[0].length), headerWords += 2) {
    header.set(line[1].toLowerCase().replace('centre', 'center').replace('_value', ''), toNumber(line[2]));
  }
  function field(names: string[], isValid: (value: number) => boolean = Number.isFinite): number {
    const value = names.map((each) => header.get(each)).find((each) => each !== undefined);
    if (value !== undefined && isValid(value)) return value;
    throw new InputError(`${name} has no usable ${names[0]} in its header. Export the grid again.`);
  }
  const [columns, rows] = ['ncols', 'nrows'].map((key) => field([key], (n) => Number.isInteger(n) && n > 0));
  const [width, height] = ['dx', 'dy'].map((key) => field(['cellsize', key], (n) => n > 0 && n < Infinity));
  const firstCentre = (axis: string, size: number) =>
    field([`${axis}llcorner`, `${axis}llcenter`]) + (header.has(`${axis}llcorner`) ? size / 2 : 0);
  const cutShort = () =>
    new InputError(
      `${name} is cut short: it has fewer than the ${formatCount(columns)} by ${formatCount(rows)} values that its header promises. Copy it again.`,
    );
  if (file.size < 2 * columns * rows) throw cutShort();
  const voidMark = header.get('nodata');

  async function read(window: GridWindow): Promise<Float32Array> {
    const values = new Float32Array(window.columns * window.rows);
    const indexOf = (at: number) =>
      (window.row + Math.floor(at / window.columns) * window.stride) * columns +
      (window.column + (at % window.columns) * window.stride);
    let [index, taken, wanted] = [-headerWords, 0, indexOf(0)];
    await forEachWord(file, encoding, (text, from, to) => {
      if (index++ !== wanted) return;
      const word = text.slice(from, to);
      const value = toNumber(word);
      if (Number.isNaN(value) && !/^(-?nan|null|\*)$/i.test(word)) {
        const place = `row ${Math.floor(wanted / columns) + 1}, column ${(wanted % columns) + 1}`;
        throw new InputError(`${name}, ${place}: ${quote(word)} is not a number. Export the grid again.`);
      }
      values[taken++] = value === voidMark ? NaN : value;
      wanted = taken < values.length ? indexOf(taken) : -Infinity;
    });
    // A value too few or too many would shift every row after it.
    if (index < columns * rows) throw cutShort();
    if (index > columns * rows)
      throw new InputError(`${name} has more values than its header says. Export the grid again.`);
    return values;
  }

  return {
    name,
    columns,
    rows,
    crs: null,
    first: [firstCentre('x', width), firstCentre('y', height) + (rows - 1) * height],
    across: [width, 0],
    down: [0, -height],
    read,
  };
}
