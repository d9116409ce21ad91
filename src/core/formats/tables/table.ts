/** What every kind of file becomes before its columns are understood: rows of text. */
import type { Point } from '../../geometry/polygon';
import type { DecimalMark } from '../../text/numbers';

/** A polygon: its outline, then its holes. */
export type Rings = Point[][];

export interface Row {
  /** Counts from 1, as an editor or spreadsheet shows it. */
  number: number;
  cells: string[];
  /** Why the row cannot be read, where its file format already tells. */
  fault?: string;
  /** In the coordinates of its first two cells, which hold their middle. */
  polygons?: Rings[];
}

export interface Table {
  /** The file's name, and the sheet's where it has several. */
  name: string;
  /** The sheet or layer within the file. */
  part: string | null;
  rowNoun: 'line' | 'row' | 'feature' | 'placemark' | 'record';
  /** The first rows that are not blank. */
  head: Row[];
  /** Every row that is not blank, from the start, a batch at a time. */
  batches(): AsyncIterable<Row[]> | Iterable<Row[]>;
  /** Whether the first row is known to be the header. */
  headed: boolean;
  /** The decimal mark to take where no number shows it; null where the format holds real numbers. */
  usualMark: DecimalMark | 'unknown' | null;
  /** The coordinate system that the file declares. */
  crs: string | null;
  /** The code page that was guessed, once reading has met one. */
  guessedEncoding(): string | null;
  /** Sentences on what its file holds besides these rows, once they have been read. */
  remarks?(): string[];
  /** Whether it is a sheet that its workbook hides. */
  hidden?: boolean;
  /** Whether its rows are polygons. */
  outlined?: boolean;
}

export const HEAD_ROWS = 300;

export const isBlank = ({ cells, fault }: Row): boolean => !fault && cells.every((cell) => cell === '');

/** The first rows of a table that is streamed. */
export async function readHead(batches: ReturnType<Table['batches']>): Promise<Row[]> {
  let head: Row[] = [];
  for await (const rows of batches) {
    head = head.concat(rows).slice(0, HEAD_ROWS);
    if (head.length === HEAD_ROWS) break;
  }
  return head;
}

/** A table that is already in memory. */
export function tableOf(
  allRows: Row[],
  about: Pick<Table, 'name' | 'part' | 'rowNoun' | 'headed' | 'crs' | 'remarks' | 'outlined'>,
): Table {
  const rows = allRows.filter((row) => !isBlank(row));
  return {
    ...about,
    head: rows.slice(0, HEAD_ROWS),
    batches: () => [rows],
    usualMark: null,
    guessedEncoding: () => null,
  };
}

/** Terminal colour codes, other control characters, and the zero-width marks that copying leaves behind. */
const INVISIBLE = /\p{Cc}\[[\d;]+m|[^\P{Cc}\s]|[\u200B\u200E\u200F\u2060\uFEFF\u00AD]/gu;

/** Trimmed, without invisible characters, and with accents composed. */
export const cleanCell = (text: string): string =>
  (/[^ -~]/.test(text) ? text.replace(INVISIBLE, '').normalize() : text).trim();
