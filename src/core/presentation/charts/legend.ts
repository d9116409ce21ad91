/** Text broken into rows that fit a chart's width. ECharts would wrap a legend too, but over the plot. */
import type { LegendComponentOption } from 'echarts';
import { getWidth } from 'zrender/lib/contain/text.js';
import { baseOption, type ChartTheme } from './theme';

const ROW_PX = 18;
const MARGIN_PX = 8;
/** What ECharts leaves between an entry's icon and its name. */
const ICON_GAP_PX = 5;

export type Legend = Omit<LegendComponentOption, 'data' | 'formatter'> & {
  data: string[];
  formatter?: (name: string) => string;
};

export const textWidth = (text: string, { fontSize, fontFamily }: ChartTheme): number =>
  getWidth(text, `${fontSize}px ${fontFamily}`);

function rowsOf(items: string[], widthOf: (item: string) => number, theme: ChartTheme): string[][] {
  const rows: string[][] = [];
  let left = 0;
  for (const item of items) {
    if (rows.length === 0 || widthOf(item) > left) {
      rows.push([]);
      left = theme.size.width - MARGIN_PX;
    }
    rows[rows.length - 1].push(item);
    left -= widthOf(item);
  }
  return rows;
}

export const linesOf = (text: string, theme: ChartTheme): string[] =>
  rowsOf(text.split(' '), (word) => textWidth(`${word} `, theme), theme).map((words) => words.join(' '));

/** The legends, one under another and each in as many rows as it needs, and the top of a plot that clears them. */
export function stackLegends(legends: Legend[], theme: ChartTheme) {
  const rows = legends.flatMap((own) => {
    const legend = { ...baseOption(theme).legend, itemGap: 10, ...own };
    const widthOf = (name: string): number =>
      legend.itemWidth + ICON_GAP_PX + textWidth(own.formatter?.(name) ?? name, theme) + legend.itemGap;
    return rowsOf(own.data, widthOf, theme).map((data) => ({ ...legend, data }));
  });
  return {
    // The width is more than any row takes, so that ECharts wraps none again.
    legend: rows.map((row, index) => ({ ...row, top: ROW_PX * index, padding: [3, 0], width: '200%' })),
    top: 16 + ROW_PX * rows.length,
  };
}
