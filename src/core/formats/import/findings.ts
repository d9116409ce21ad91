/** The report of an import, filled in as it goes. */
import type { Point } from '../../geometry/projection';
import { listWords, quote } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { resolveCrs } from '../crs';
import type { Field } from './fields';
import { unreadColumns, type Layout } from './layout';
import type { ImportReport, Note, TableReport } from './types';
import { carrierUnit, unitOf } from './values';

const MOST_BAD_ROWS = 1000;
const MOST_OPERATORS = 500;
const MOST_EXAMPLES = 4;
const MOST_POINTS = 4000;
const PREVIEW_ROWS = 30;

/** Where a row came from. */
export interface RowSource {
  layout: Layout;
  number: number;
}

export function describeTable(layout: Layout): TableReport {
  const mapped = Object.entries(layout.columns) as [Field, number[]][];
  const qualified = Object.entries(layout.qualifiers) as [Field, number[]][];
  return {
    name: layout.table.name,
    role: layout.ignored ? 'ignore' : layout.role,
    ...(layout.table.outlined && { outlined: true }),
    shape: layout.shape?.name ?? null,
    system: layout.table.crs && resolveCrs(layout.table.crs).name,
    columns: layout.header.names.map((header, index) => {
      const field = mapped.find(([, indices]) => indices.includes(index))?.[0] ?? null;
      const qualifies = qualified.find(([, indices]) => indices.includes(index))?.[0];
      const unit = field === 'frequency' ? carrierUnit(layout, index) : field && unitOf(layout, field);
      return { header, field, unit: unit ?? null, ...(qualifies && { qualifies }) };
    }),
    unread: unreadColumns(layout).map((index) => layout.header.names[index]),
    preview: layout.sample.slice(0, PREVIEW_ROWS).map(({ number, cells }) => ({ number, cells, bad: false })),
    guessedEncoding: null,
    rows: 0,
    filteredRows: 0,
    inactiveRows: 0,
  };
}

interface Tally {
  rows: number;
  examples: Set<string>;
  describe(rows: string, examples: string): Note;
}

export class Findings {
  readonly report: ImportReport = {
    tables: [],
    overview: { geographic: true, points: [], operators: [], bands: [] },
    badRows: [],
    badRowCount: 0,
    notes: [],
    defaults: [],
    bandMHz: null,
    carriers: [],
    boundary: null,
    mappings: {},
    place: null,
    added: { sites: 0, cells: 0, users: 0 },
    scenario: null,
    question: null,
  };
  /** The fields that a default was filled in for. */
  readonly lacking = new Set<Field>();
  private readonly operatorRows = new Map<string, number>();
  private readonly bandRows = new Map<number, number>();
  private readonly tallies = new Map<string, Tally>();
  private pointsSeen = 0;
  private pointStride = 1;

  note(text: string, flag?: string, offers?: Pick<Note, 'answers' | 'unread'>): void {
    if (!this.report.notes.some((note) => note.text === text))
      this.report.notes.push({ text, flag, ...offers });
  }

  /** Counts a row towards one note, which `noteTallies` writes. */
  tally(topic: string, example: string, describe: Tally['describe']): void {
    const tally = this.tallies.get(topic) ?? { rows: 0, examples: new Set(), describe };
    this.tallies.set(topic, tally);
    tally.rows++;
    if (tally.examples.size < MOST_EXAMPLES) tally.examples.add(example);
  }

  noteTallies(): void {
    for (const { rows, examples, describe } of this.tallies.values())
      this.report.notes.push(describe(formatCount(rows, 'row'), listWords([...examples].map(quote))));
    this.tallies.clear();
  }

  countBand(bandMHz: number): void {
    this.bandRows.set(bandMHz, (this.bandRows.get(bandMHz) ?? 0) + 1);
  }

  /** Among equals, the one that came first. */
  bands(): { bandMHz: number; rows: number }[] {
    return [...this.bandRows].map(([bandMHz, rows]) => ({ bandMHz, rows })).sort((a, b) => b.rows - a.rows);
  }

  filledIn(text: string, ...fields: Field[]): void {
    this.report.defaults.push(text);
    for (const field of fields) this.lacking.add(field);
  }

  /** A note that begins with a count, where that is not zero. */
  noteCount(count: number, noun: string, rest: string, flag?: string): void {
    if (count > 0) this.note(`${formatCount(count, noun)} ${rest}`, flag);
  }

  badRow({ layout: { table, index }, number }: RowSource, cause: string): void {
    const shown = this.report.tables[index].preview.find((row) => row.number === number);
    if (shown) shown.bad = true;
    if (++this.report.badRowCount > MOST_BAD_ROWS) return;
    this.report.badRows.push({ table: table.name, place: `${table.rowNoun} ${number}`, cause });
  }

  countOperator(name: string): void {
    const rows = this.operatorRows.get(name) ?? 0;
    if (name !== '' && (rows > 0 || this.operatorRows.size < MOST_OPERATORS))
      this.operatorRows.set(name, rows + 1);
  }

  operators(): { name: string; rows: number }[] {
    return [...this.operatorRows].map(([name, rows]) => ({ name, rows })).sort((a, b) => b.rows - a.rows);
  }

  /** Keeps an even sample of any number of points, by halving it whenever it is full. */
  samplePoint(point: Point): void {
    const { overview } = this.report;
    if (this.pointsSeen++ % this.pointStride === 0) overview.points.push(point);
    if (overview.points.length < MOST_POINTS) return;
    overview.points = overview.points.filter((_, index) => index % 2 === 0);
    this.pointStride *= 2;
  }
}
