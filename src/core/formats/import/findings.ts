/** The report of an import, filled in as it goes. */
import type { Point } from '../../geometry/projection';
import { formatCount } from '../../text/units';
import type { Field } from './fields';
import type { Layout } from './layout';
import type { ImportReport, TableReport } from './types';
import { unitOf } from './values';

const MOST_BAD_ROWS = 1000;
const MOST_OPERATORS = 500;
const MOST_POINTS = 4000;
const PREVIEW_ROWS = 30;

/** Where a row came from. */
export interface RowSource {
  layout: Layout;
  number: number;
}

export function describeTable(layout: Layout): TableReport {
  const mapped = Object.entries(layout.columns) as [Field, number[]][];
  return {
    name: layout.table.name,
    role: layout.ignored ? 'ignore' : layout.role,
    shape: layout.shape?.name ?? null,
    columns: layout.header.names.map((header, index) => {
      const field = mapped.find(([, indices]) => indices.includes(index))?.[0] ?? null;
      return { header, field, unit: (field && unitOf(layout, field)) ?? null };
    }),
    preview: layout.sample.slice(0, PREVIEW_ROWS).map(({ number, cells }) => ({ number, cells, bad: false })),
    guessedEncoding: null,
    rows: 0,
    filteredRows: 0,
  };
}

export class Findings {
  readonly report: ImportReport = {
    tables: [],
    overview: { geographic: true, points: [], operators: [] },
    badRows: [],
    badRowCount: 0,
    notes: [],
    defaults: [],
    added: { sites: 0, cells: 0, users: 0 },
    scenario: null,
    question: null,
  };
  private readonly operatorRows = new Map<string, number>();
  private pointsSeen = 0;
  private pointStride = 1;

  note(text: string, flag?: string): void {
    if (!this.report.notes.some((note) => note.text === text)) this.report.notes.push({ text, flag });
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
