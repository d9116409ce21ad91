/** The frame around a study's curves: legend, axes, one or several panels, and footnotes. */
import type { EChartsOption, TitleComponentOption } from 'echarts';
import type { SchemeId } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { formatCount, formatPercent } from '../../text/units';
import { linesOf, stackLegends, type Legend } from './legend';
import { curveSeries, penSeries, type Curve, type Pen } from './study-marks';
import { axisOf, withZeroFloor, type Scale } from './study-scales';
import { baseOption, schemeLine, type ChartTheme } from './theme';

/** One of several results in a chart. */
export interface Labelled<T> {
  label: string;
  result: T;
}

export interface Plot {
  x: Scale & { continuous: boolean };
  y: Scale;
  /** Titled where there are several. */
  panels: { title: string; curves: Curve[] }[];
  /** Rows of the legend. */
  keys: Pen[][];
  notes: string[];
  /** Shown where there is nothing to draw. */
  whyEmpty: string;
}

export const BOUND_NOTE = 'Hollow marker: no outage seen, drawn at the floor.';

const NOTE_LINE_PX = 14;
const MOST_LARGE_MARKERS = 10;
const RUN_DASHES: Pen['dash'][] = ['solid', [7, 4], [2, 3], [9, 3, 2, 3]];
export const MOST_OVERLAID = RUN_DASHES.length;

export function schemePen(id: SchemeId, theme: ChartTheme): Pen {
  const { shortName, colour, marker } = SCHEME_STYLES[id];
  return { name: shortName, colour, symbol: marker, dash: schemeLine(id, theme).lineStyle.type };
}

export const runDash = (run: number): Pen['dash'] => RUN_DASHES[run % MOST_OVERLAID];

/** Overlaid runs go by letter: in the legend, beside their dots and in the list of differences. */
export const runLetter = (run: number): string => String.fromCharCode(65 + run);

export function runPens(runs: { label: string }[], theme: ChartTheme): Pen[] {
  const longest = Math.floor(80 / runs.length);
  return runs.map(({ label }, run) => ({
    name: `${runLetter(run)}: ${label.length > longest ? `${label.slice(0, longest - 1)}…` : label}`,
    colour: theme.text,
    symbol: 'none',
    dash: runDash(run),
  }));
}

/** Moves the curves that share a slot apart. */
export function dodge(index: number, count: number): number {
  return (index - (count - 1) / 2) * Math.min(0.22, 0.7 / count);
}

/** "1,000 drops", or "12 to 1,000 drops". */
export function dropRange(counts: number[]): string {
  const least = counts.reduce((a, b) => Math.min(a, b));
  const most = counts.reduce((a, b) => Math.max(a, b));
  return `${least < most ? `${formatCount(least)} to ` : ''}${formatCount(most, 'drop')}`;
}

export const shareScale = (name: string, ticks: Omit<Scale, 'name' | 'format'>): Scale => ({
  ...ticks,
  name,
  format: formatPercent,
});

function caption(text: string, theme: ChartTheme, place: TitleComponentOption): TitleComponentOption {
  const { muted: color, fontSize, fontFamily } = theme;
  const textStyle = { color, fontSize, fontFamily, fontWeight: 'normal' as const, lineHeight: NOTE_LINE_PX };
  return { text, padding: 0, ...place, textStyle: { ...textStyle, ...place.textStyle } };
}

/** Legend rows on top and footnotes below, with the grid between them. */
export function frame(theme: ChartTheme, keys: Legend[], notes: string[]) {
  const base = baseOption(theme);
  const { legend, top } = stackLegends(keys, theme);
  const lines = notes.flatMap((note) => linesOf(theme.reword?.(note) ?? note, theme));
  return {
    ...base,
    grid: { ...base.grid, top, bottom: 8 + NOTE_LINE_PX * lines.length },
    legend: legend.map((row) => ({ ...row, selectedMode: false })),
    title: [caption(lines.join('\n'), theme, { left: 8, bottom: 0 })],
  };
}

export const emptyNote = (text: string, theme: ChartTheme): TitleComponentOption =>
  caption(theme.reword?.(text) ?? text, theme, { left: 'center', top: 'middle' });

/** Rows of panels for this many of them. */
export const panelRows = (count: number): number => (count > 6 ? 3 : count > 2 ? 2 : 1);

/** Each panel's box and title, in percent of the chart. */
function tiles(titles: string[], margins: { top: number; bottom: number }, theme: ChartTheme) {
  const rows = panelRows(titles.length);
  const columns = Math.ceil(titles.length / rows);
  const [above, below] = [margins.top - 10, margins.bottom - 8].map((px) => (100 * px) / theme.size.height);
  const [width, height] = [100 / columns, (100 - above - below) / rows];
  return titles.map((text, index) => {
    const left = width * (index % columns);
    const top = above + height * Math.floor(index / columns);
    const head = height * 0.11;
    const grid = { left: left + 1, top: top + head, width: width - 3, height: height - 1.7 * head };
    return {
      grid: Object.fromEntries(Object.entries(grid).map(([side, percent]) => [side, `${percent}%`])),
      title: caption(text, theme, {
        left: `${left + 0.57 * width}%`,
        top: `${top}%`,
        textAlign: 'center',
        textStyle: { color: theme.text, fontWeight: 'bold' },
      }),
    };
  });
}

export function plotChart({ x, y: scale, panels, keys, notes, whyEmpty }: Plot, theme: ChartTheme) {
  const anyNone = panels.some(({ curves }) => curves.some((c) => c.estimates.some((each) => each.none)));
  const y = anyNone ? withZeroFloor(scale) : scale;
  const rows = keys.filter((pens) => pens.length > 0);
  const drawn = panels.some(({ curves }) => curves.some((c) => c.estimates.some((each) => each.y !== null)));
  if (!drawn) return { ...frame(theme, [], []), title: [emptyNote(whyEmpty, theme)], series: [] };
  const joined = x.continuous;
  const legends = rows.map((pens) => ({
    data: pens.map((pen) => pen.name),
    // Without markers in the way, the dashes show.
    ...(pens.every((pen) => pen.symbol === 'none') && {
      itemWidth: joined ? 26 : 0,
      itemStyle: { opacity: 0 },
    }),
  }));
  const outer = frame(theme, legends, notes);
  const titles = panels.map((panel) => panel.title);
  const tiled = panels.length > 1 ? tiles(titles, outer.grid, theme) : [];
  const { outerBoundsMode, outerBoundsContain } = outer.grid;
  const dense =
    panels.length > 1 || panels[0].curves.some(({ estimates }) => estimates.length > MOST_LARGE_MARKERS);
  return {
    ...outer,
    title: [...outer.title, ...tiled.map((tile) => tile.title)],
    grid:
      tiled.length > 0
        ? tiled.map(({ grid }) => ({ ...grid, outerBoundsMode, outerBoundsContain }))
        : outer.grid,
    xAxis: panels.map((_, gridIndex) => ({ ...axisOf(x, theme), gridIndex, splitLine: { show: false } })),
    yAxis: panels.map((_, gridIndex) => ({ ...axisOf(y, theme), gridIndex })),
    series: [
      // A legend entry takes its look from the first series of its name.
      ...rows.flat().map((pen) => ({ ...penSeries(pen, joined), data: [] })),
      ...panels.flatMap(({ curves }, panel) =>
        curveSeries(curves, { theme, joined, dense, floor: y.min, panel }),
      ),
    ],
  } satisfies EChartsOption;
}
