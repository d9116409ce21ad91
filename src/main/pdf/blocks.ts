/** The pieces that every report is set from. Sizes are in points. */
import type { Fact } from '@core/presentation/report/assumptions';
import type { MapContent } from '@core/presentation/report/map';
import type { Scenario } from '@core/scenario/schema';
import type { Settings } from '@core/scenario/settings';
import type { SchemeId } from '@core/model/schemes';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { describePoint } from '@core/analysis/study/sweep';
import type { Interval } from '@core/analysis/study/types';
import { formatCount, NO_VALUE } from '@core/text/units';
import type { Content, ContentText, CustomTableLayout, Size, TableCell } from 'pdfmake/interfaces';

export const COLOURS = {
  ink: '#191c24',
  muted: '#5a6170',
  rule: '#c6cad4',
  tint: '#f1f2f8',
  accent: '#3d40b8',
  danger: '#a8121e',
};

/** What one kind of result puts in its report. */
export interface Report<Section extends string = string> {
  /** Such as "One drop", then a few facts for the line under the title. */
  summary: string[];
  verdict: string[];
  ranking: Content;
  map: MapContent;
  mapCaption: string;
  /** How the result was sampled, for the assumptions. */
  sampling: Fact[];
  /** Scenarios to attach besides the spec's own. */
  attachments?: { name: string; description: string; scenario: Scenario }[];
  /** The sections that are its own. One with nothing to show is left out. */
  sections: Record<Exclude<Section, 'coverage' | 'assumptions' | 'reproduce'>, () => Content[]> & {
    /** In place of the usual one. */
    coverage?: () => Content[];
  };
}

/** Longer tables are cut here, and point to the CSV. */
const MOST_ROWS = 1400;

export const caption = (text: string): ContentText => ({
  text,
  fontSize: 7.5,
  color: COLOURS.muted,
  margin: [0, 4, 0, 0],
});

export const paragraph = (text: string): ContentText => ({ text, margin: [0, 0, 0, 6] });

export const figureTitle = (text: string): ContentText => ({
  text,
  bold: true,
  fontSize: 9.5,
  margin: [0, 8, 0, 4],
});

/** A headline level moves a heading to the next page where too little would follow it. */
export const subheading = (text: string): ContentText => ({ ...figureTitle(text), headlineLevel: 2 });

export function figure(title: string, drawing: Content, note: string): Content {
  return {
    stack: [figureTitle(title), { ...caption(note), margin: [0, -3, 0, 4] }, drawing],
    unbreakable: true,
    margin: [0, 0, 0, 6],
  };
}

export function panel(content: Content): Content {
  const layout: CustomTableLayout = {
    hLineWidth: () => 0,
    vLineWidth: (index) => (index === 0 ? 2 : 0),
    vLineColor: COLOURS.accent,
    paddingLeft: () => 10,
    paddingRight: () => 10,
    paddingTop: () => 7,
    paddingBottom: () => 5,
  };
  return {
    table: { widths: ['*'], body: [[{ stack: [content], fillColor: COLOURS.tint }]] },
    layout,
    margin: [0, 0, 0, 6],
  };
}

/** Blocks side by side, `count` to a row. */
export function grid(blocks: Content[], count: number, gap: number): Content[] {
  return Array.from({ length: Math.ceil(blocks.length / count) }, (_, row) => ({
    columns: Array.from({ length: count }, (_, column) => blocks[row * count + column] ?? ''),
    columnGap: gap,
    unbreakable: true,
  }));
}

export interface Column<Row> {
  head: string;
  cell(row: Row, index: number): string | ContentText;
  /** Numbers are aligned right, and text left. */
  text?: boolean;
  width?: Size;
}

const rules = (isStrong: (index: number) => boolean, gap = 4): CustomTableLayout => ({
  vLineWidth: () => 0,
  hLineWidth: (index) => (index === 0 ? 0 : isStrong(index) ? 0.6 : 0.25),
  hLineColor: (index) => (isStrong(index) ? COLOURS.muted : COLOURS.rule),
  paddingLeft: (index) => (index === 0 ? 0 : gap),
  paddingRight: () => 0,
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
});

/** A table whose header repeats on each page. `opensGroup` gives a row a stronger rule above it. */
export function table<Row>(
  allRows: Row[],
  columns: Column<Row>[],
  {
    fontSize = 7.5,
    gap,
    opensGroup,
  }: { fontSize?: number; gap?: number; opensGroup?: (row: Row) => boolean } = {},
): Content {
  const rows = allRows.slice(0, MOST_ROWS);
  const aligned = (content: string | ContentText, { text }: Column<Row>): TableCell => ({
    ...(typeof content === 'string' ? { text: content } : content),
    alignment: text ? 'left' : 'right',
  });
  const body = [
    columns.map((column) => aligned({ text: column.head, bold: true, color: COLOURS.muted }, column)),
    ...rows.map((row, index) => columns.map((column) => aligned(column.cell(row, index), column))),
  ];
  const widths = columns.map(({ width = '*' }) => width);
  const isStrong = (index: number): boolean =>
    index === 1 || index > rows.length || (index > 1 && opensGroup?.(rows[index - 1]) === true);
  const cut = `These are the first ${formatCount(rows.length)} of ${formatCount(allRows.length)} rows. The CSV export has them all.`;
  return [
    {
      table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths, body },
      layout: rules(isStrong, gap),
      fontSize,
    },
    rows.length < allRows.length ? caption(cut) : [],
  ];
}

export function factTable(facts: Fact[]): Content {
  const body = facts.map(([label, value]) => [{ text: label, color: COLOURS.muted }, value]);
  return {
    table: { widths: [112, '*'], body },
    layout: rules(() => false),
    fontSize: 8.5,
    margin: [0, 0, 0, 4],
  };
}

export function schemeLabel(id: SchemeId, name: string = SCHEME_STYLES[id].name): ContentText {
  return { text: [{ text: '■ ', color: SCHEME_STYLES[id].colour }, name], noWrap: true };
}

/** The columns that open every ranked table. */
export function rankColumns<Row extends [SchemeId, unknown]>(): Column<Row>[] {
  return [
    { head: '#', cell: (_, index) => String(index + 1), text: true, width: 10 },
    { head: 'Scheme', cell: ([id]) => schemeLabel(id), text: true, width: 104 },
    {
      head: 'Knowledge',
      cell: ([id]) => (id === 'custom' ? NO_VALUE : SCHEME_STYLES[id].local ? 'Local' : 'All cells'),
      text: true,
      width: 54,
    },
  ];
}

/** " at rate per user 1 Mbit/s", or nothing where no setting is swept. */
export function atPoint({ settings }: { settings: Settings }): string {
  return Object.keys(settings).length > 0 ? ` at ${describePoint(settings)}` : '';
}

/** "2.9 to 3.8 mW", or "900 µW to 1.1 mW". */
export function formatInterval(interval: Interval | null, format: (value: number) => string): string {
  if (!interval) return NO_VALUE;
  const [low, high] = interval.map((end) => format(end));
  const [number, unit] = low.split(' ');
  return `${unit === high.split(' ')[1] ? number : low} to ${high}`;
}

/** A value with a smaller line beneath it. */
export function withDetail(value: string, detail: string): ContentText {
  return {
    text: [value, detail === NO_VALUE ? '' : { text: `\n${detail}`, fontSize: 6.5, color: COLOURS.muted }],
  };
}
