/** CSV, TSV and pasted cells, streamed a line at a time so that a stray quote spoils one row at most. */
import Papa from 'papaparse';
import { InputError } from '../../model/errors';
import { createDecoder, detectEncoding } from '../../text/decoding';
import { readChunks, type InputFile } from './bytes';
import { cleanCell, HEAD_ROWS, isBlank, readHead, type Row, type Table } from './table';

/** In order of precedence where they fit equally: a comma may be a decimal mark, and the others never are. */
const SEPARATORS = ['\t', ';', '|', ','];
const SPACES = ' ';
const LONGEST_LINE = 1e6;
/** How many lines one quoted cell may run over. */
const MOST_LINES_IN_ROW = 20;

/** Whole lines, a batch at a time. The encoding is settled by the first chunk that is not plain ASCII. */
async function* readLines(file: InputFile, given: string | undefined, onGuess: (encoding: string) => void) {
  let decoder = createDecoder(given ?? 'utf-8');
  let settled = given !== undefined;
  let rest = '';
  for await (const chunk of readChunks(file)) {
    if (!settled && chunk.some((byte) => byte > 0x7f || byte === 0)) {
      const encoding = detectEncoding(chunk, false);
      [decoder, settled] = [createDecoder(encoding), true];
      if (!encoding.startsWith('utf')) onGuess(encoding);
    }
    // A carriage return at the very end waits, since its line feed may open the next chunk.
    const text = rest + decoder.decode(chunk, { stream: true });
    const lines = text.split(text.includes('\r') ? /\r*\n|\r(?!\r*$)/ : '\n');
    rest = lines.pop() ?? '';
    if (rest.length > LONGEST_LINE) {
      throw new InputError(
        `${file.name} has a line of over a million characters. Choose a table with one row a line.`,
      );
    }
    yield lines;
  }
  yield [rest + decoder.decode()];
}

/** Null while a quoted cell is still open, or where the quotes make no sense. */
function splitQuoted(text: string, separator: string): string[] | null {
  if (separator === SPACES)
    return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  if (!text.includes('"')) return text.split(separator);
  const tight = text
    .replace(new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*)*"?)`, 'g'), '$1$2')
    .replace(/" +$/, '"');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
  return errors.length === 0 && data.length === 1 ? data[0] : null;
}

/** The row that starts at `lines[start]`, and how many lines it takes. */
function splitRow(lines: string[], start: number, separator: string): [cells: string[], lines: number] {
  const onOneLine = splitQuoted(lines[start], separator);
  if (onOneLine) return [onOneLine, 1];
  for (let count = 2; count <= Math.min(MOST_LINES_IN_ROW, lines.length - start); count++) {
    if (!lines[start + count - 1].includes('"')) continue;
    const spanned = lines.slice(start, start + count);
    const cells = splitQuoted(spanned.join('\n'), separator);
    if (!cells) continue;
    // Lines that are each a whole row lie between two stray quotes, not in one cell.
    if (cells.length > 2 && spanned.every((line) => line.split(separator).length === cells.length)) break;
    return [cells, count];
  }
  return [lines[start].split(separator), 1];
}

/** The separator that splits most lines into the same number of cells. */
function detectSeparator(lines: string[]): string {
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? '')?.[1];
  if (declared && SEPARATORS.includes(declared)) return declared;
  const sample = lines.filter((line) => line.trim() !== '').slice(0, 100);
  const agreement = (separator: string) => {
    const widths = sample
      .map((line) => splitQuoted(line, separator)?.length ?? 0)
      .filter((width) => width > 1);
    const groups = [...Map.groupBy(widths, (width) => width).values()];
    // Lines that split at all count too, for a table whose rows leave out their empty last cells.
    return widths.length + Math.max(0, ...groups.map(({ length }) => length));
  };
  const scores = SEPARATORS.map(agreement);
  const best = Math.max(...scores);
  return best > sample.length / 2 ? SEPARATORS[scores.indexOf(best)] : SPACES;
}

async function* readRows(batches: AsyncIterable<string[]>, onSeparator: (separator: string) => void) {
  let separator: string | undefined;
  let pending: string[] = [];
  let firstNumber = 1;
  function takeRows(spareLines: number): Row[] {
    if (separator === undefined) onSeparator((separator = detectSeparator(pending)));
    const rows: Row[] = [];
    let index = 0;
    while (index < pending.length - spareLines) {
      const [cells, lineCount] = splitRow(pending, index, separator);
      const row = { number: firstNumber + index, cells: cells.map(cleanCell) };
      if (!isBlank(row)) rows.push(row);
      index += lineCount;
    }
    [pending, firstNumber] = [pending.slice(index), firstNumber + index];
    return rows;
  }
  for await (const lines of batches) {
    pending = pending.concat(lines);
    if (pending.length > HEAD_ROWS) yield takeRows(MOST_LINES_IN_ROW);
  }
  yield takeRows(0);
}

export async function openDelimited(file: InputFile, encoding?: string): Promise<Table> {
  let guessed: string | null = null;
  let separator = SPACES;
  const batches = () =>
    readRows(
      readLines(file, encoding, (name) => (guessed = name)),
      (found) => (separator = found),
    );
  const head = await readHead(batches());
  const usualMark = separator === ',' ? '.' : 'unknown';
  return {
    name: file.name,
    part: null,
    rowNoun: 'line',
    head,
    batches,
    headed: false,
    usualMark,
    crs: null,
    guessedEncoding: () => guessed,
  };
}
