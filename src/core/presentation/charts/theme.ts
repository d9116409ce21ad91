/** What every chart shares, on the screen and in the PDF. Builders are pure: `(data, theme) => EChartsOption`. */
import type { EChartsOption, LineSeriesOption } from 'echarts';
import { LISTED_SCHEME_IDS, type SchemeId } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import './text-cache';

export interface ChartTheme {
  name: 'light' | 'dark' | 'print';
  background: string;
  text: string;
  muted: string;
  axis: string;
  grid: string;
  accent: string;
  danger: string;
  fontFamily: string;
  fontSize: number;
  /** Of the drawing, in pixels. Legends and notes wrap to it. */
  size: { width: number; height: number };
  /** Puts notes in the reader's words, before they are wrapped. */
  reword?: (note: string) => string;
}

/** A chart may ask for more height than it was offered, in pixels. */
export type ChartOption = EChartsOption & { leastHeight?: number };

const LIGHT: ChartTheme = {
  name: 'light',
  background: '#ffffff',
  text: '#191c24',
  muted: '#5a6170',
  axis: '#c6cad4',
  grid: '#eceef2',
  accent: '#4f52d9',
  danger: '#bd2430',
  fontFamily: "'Inter Variable', sans-serif",
  fontSize: 11,
  size: { width: 720, height: 440 },
};

export const CHART_THEMES: Record<ChartTheme['name'], ChartTheme> = {
  light: LIGHT,
  dark: {
    ...LIGHT,
    name: 'dark',
    background: '#191b21',
    text: '#e9ebf0',
    muted: '#a0a6b5',
    axis: '#444957',
    grid: '#262932',
    accent: '#a5a9ff',
    danger: '#ff8d94',
  },
  print: {
    ...LIGHT,
    name: 'print',
    text: '#000000',
    muted: '#333333',
    axis: '#777777',
    grid: '#dddddd',
    fontFamily: 'sans-serif',
    fontSize: 10,
  },
};

/** Dash patterns that tell lines apart in greyscale. */
const DASHES = [
  [20, 3],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
  [12, 4],
  [4, 2, 1, 2],
  [],
  [8, 2, 1, 2, 1, 2],
  [3, 5],
  [1, 3],
  [14, 2, 4, 2],
  [5, 2, 5, 6],
];

export function dashOf(index: number): number[] | 'solid' {
  const dash = DASHES[index % DASHES.length];
  return dash.length > 0 ? dash : 'solid';
}

/** Fonts, margins, a legend on top and an item tooltip. Spread it, then add axes and series. */
export function baseOption(theme: ChartTheme) {
  const { fontFamily, fontSize } = theme;
  return {
    animation: false,
    textStyle: { fontFamily, fontSize, color: theme.text },
    grid: { left: 8, right: 16, top: 36, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    legend: {
      top: 0,
      left: 'center',
      itemGap: 14,
      itemWidth: theme.name === 'print' ? 28 : 18,
      itemHeight: 9,
      inactiveColor: theme.axis,
      textStyle: { color: theme.text, fontFamily, fontSize },
    },
    tooltip: {
      trigger: 'item',
      confine: true,
      backgroundColor: theme.background,
      borderColor: theme.axis,
      padding: [6, 10],
      textStyle: { color: theme.text, fontFamily, fontSize: 12 },
    },
  } satisfies EChartsOption;
}

function axisStyle(theme: ChartTheme, name: string) {
  return {
    name,
    nameLocation: 'middle' as const,
    nameGap: 26,
    nameTextStyle: { color: theme.muted, fontSize: theme.fontSize },
    axisLine: { lineStyle: { color: theme.axis } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: theme.grid } },
  };
}

const labelStyle = (theme: ChartTheme) => ({
  color: theme.muted,
  fontSize: theme.fontSize,
  hideOverlap: true,
});

export function valueAxis(theme: ChartTheme, name: string, formatter?: (value: number) => string) {
  return {
    ...axisStyle(theme, name),
    type: 'value' as const,
    axisLabel: { ...labelStyle(theme), formatter },
  };
}

export function logAxis(theme: ChartTheme, name: string, formatter?: (value: number) => string) {
  return { ...valueAxis(theme, name, formatter), type: 'log' as const };
}

export function categoryAxis(theme: ChartTheme, name: string, data: string[]) {
  return { ...axisStyle(theme, name), type: 'category' as const, data, axisLabel: labelStyle(theme) };
}

/** A scheme's name, colour and marker, for a series of any type. */
export function schemeStyle(id: SchemeId) {
  const { shortName, colour, marker } = SCHEME_STYLES[id];
  return { name: shortName, symbol: marker as string, symbolSize: 8, itemStyle: { color: colour as string } };
}

/** A scheme's line, without its data. In print each scheme also has its own dashes. */
export function schemeLine(id: SchemeId, theme: ChartTheme) {
  const type = theme.name === 'print' ? dashOf(LISTED_SCHEME_IDS.indexOf(id)) : 'solid';
  return {
    ...schemeStyle(id),
    type: 'line',
    lineStyle: { color: SCHEME_STYLES[id].colour as string, width: 1.75, type },
  } satisfies LineSeriesOption;
}

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A tooltip's content. ECharts reads a formatter's result as HTML, so every formatter returns through here. */
export function tooltipHtml(title: string, rows: [label: string, value: string][] = []): string {
  const lines = rows.map(([label, value]) => `<dt>${escapeHtml(label)}</dt><dd>${escapeHtml(value)}</dd>`);
  return `<strong>${escapeHtml(title)}</strong><dl class="facts">${lines.join('')}</dl>`;
}
