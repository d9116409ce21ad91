import type { EChartsOption } from 'echarts';
import {
  type CellResult,
  type DropResult,
  hasSlots,
  peakPowerW,
  type SchemeResult,
} from '../../analysis/drop/types';
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { formatCount, formatNumber, formatPercent, formatPower, toDb } from '../../text/units';
import { limitLine, positive, powerAxis } from './drop-axes';
import { stackLegends } from './legend';
import {
  baseOption,
  categoryAxis,
  schemeLine,
  schemeStyle,
  tooltipHtml,
  valueAxis,
  type ChartTheme,
} from './theme';

type Entries = [SchemeId, SchemeResult][];

/** Beyond this many cells, a column for each would be unreadable. */
export const MOST_CELL_COLUMNS = 21;
/** What fits side by side under the narrowest chart. */
const MOST_LABEL_CHARACTERS = 64;
const MOST_HOVERABLE_CELLS = 150;
const MARKERS_PER_LINE = 8;
const POWER_AXIS_PX = 100;

const inTurns = (entries: Entries): boolean => hasSlots(entries.map(([, scheme]) => scheme));

function cellTooltip(id: SchemeId, cells: CellResult[]) {
  return {
    formatter({ dataIndex }: { dataIndex: number }): string {
      const cell = cells[dataIndex];
      const powers: [string, string][] = cell.peakPowerW
        ? [
            ['Average power', formatPower(cell.powerW)],
            ['In its busiest slot', formatPower(cell.peakPowerW)],
          ]
        : [['Power', formatPower(cell.powerW)]];
      return tooltipHtml(`Cell ${cell.id}, ${SCHEME_STYLES[id].name}`, [
        ...powers,
        ['Budget', `${formatPercent(peakPowerW(cell) / cell.budgetW)} of ${formatPower(cell.budgetW)}`],
        ['Users served', `${formatCount(cell.servedUsers)} of ${formatCount(cell.users)}`],
      ]);
    },
  };
}

function columns(entries: Entries, cells: CellResult[], theme: ChartTheme): EChartsOption {
  const powersW = entries.flatMap(([, scheme]) =>
    scheme.cells.flatMap((cell) => [peakPowerW(cell), cell.budgetW]),
  );
  const columnPx = (theme.size.width - POWER_AXIS_PX) / cells.length;
  const places = Math.max(entries.length, 7);
  const stepPx = Math.min(6, (0.6 * columnPx) / places);
  const markers = entries.map(([id, scheme], index) => ({
    ...schemeStyle(id),
    type: 'scatter' as const,
    itemStyle: { color: SCHEME_STYLES[id].colour, opacity: 1 },
    symbolSize: 9,
    symbolOffset: [(index - (entries.length - 1) / 2) * stepPx, 0],
    tooltip: cellTooltip(id, scheme.cells),
    data: scheme.cells.map((cell, column) => ({
      name: cell.id,
      value: [column, positive(peakPowerW(cell))],
    })),
  }));
  const budgets = {
    name: 'Budget',
    type: 'scatter' as const,
    symbol: 'path://M0,0H20V2H0Z',
    symbolKeepAspect: false,
    symbolSize: [places * stepPx + 4, 2],
    itemStyle: { color: theme.text, opacity: 1 },
    silent: true,
    data: cells.map((cell, column) => [column, cell.budgetW]),
  };
  const crowded = cells.length * Math.max(...cells.map(({ id }) => id.length + 1)) > MOST_LABEL_CHARACTERS;
  const labels = {
    interval: 0,
    hideOverlap: false,
    width: crowded ? 64 : undefined,
    rotate: crowded ? 45 : 0,
  };
  const xAxis = categoryAxis(
    theme,
    'Cell',
    cells.map((cell) => cell.id),
  );
  return {
    xAxis: {
      ...xAxis,
      splitLine: { ...xAxis.splitLine, show: true, interval: 0 },
      axisLabel: { ...xAxis.axisLabel, ...labels, overflow: 'truncate' },
    },
    yAxis: powerAxis(theme, inTurns(entries) ? 'Power in the busiest slot' : 'Transmit power', powersW),
    series: [...markers, budgets],
  };
}

/** Each scheme's cells, fullest first: how many are near their budget reads straight off the curve. */
function loadCurves(entries: Entries, cellCount: number, theme: ChartTheme): EChartsOption {
  const shareOf = (cell: CellResult) => peakPowerW(cell) / cell.budgetW;
  const every = Math.ceil(cellCount / MARKERS_PER_LINE);
  // A clear marker gives a cell its tooltip, at the price of one more shape to draw.
  const hoverable = theme.name !== 'print' && cellCount <= MOST_HOVERABLE_CELLS;
  const unmarked = hoverable ? { itemStyle: { color: 'transparent' } } : { symbol: 'none' };
  const curves = entries.map(([id, scheme], index) => {
    const cells = scheme.cells.filter((cell) => cell.powerW > 0).sort((a, b) => shareOf(b) - shareOf(a));
    const marked = (rank: number) => (rank + Math.floor((index * every) / entries.length)) % every === 0;
    return {
      ...schemeLine(id, theme),
      tooltip: cellTooltip(id, cells),
      data: cells.map((cell, rank) => ({
        name: cell.id,
        value: [rank + 1, toDb(shareOf(cell))],
        ...(!marked(rank) && unmarked),
      })),
    };
  });
  const name = `${inTurns(entries) ? 'Busiest slot' : 'Power'} against the budget`;
  return {
    xAxis: { ...valueAxis(theme, 'Cells, fullest first'), min: 1, max: cellCount, minInterval: 1 },
    yAxis: { ...valueAxis(theme, name, (db) => `${formatNumber(db)} dB`), max: 0 },
    series: [...curves, { type: 'line', data: [], markLine: limitLine(theme, 'Budget', { yAxis: 0 }) }],
  };
}

/** Each cell's power under each scheme, against its budget. A point's `name` is its cell's id. */
export function cellPowerChart(result: DropResult, theme: ChartTheme): EChartsOption {
  const entries = schemeEntries(result.schemes);
  const cells = entries[0]?.[1].cells ?? [];
  const base = baseOption(theme);
  const names = entries.map(([id]) => SCHEME_STYLES[id].shortName);
  const many = cells.length > MOST_CELL_COLUMNS;
  const key = many ? { data: names } : { data: [...names, 'Budget'], itemWidth: 10, itemHeight: 10 };
  const { legend, top } = stackLegends([key], theme);
  return {
    ...base,
    legend,
    grid: { ...base.grid, top },
    ...(many ? loadCurves(entries, cells.length, theme) : columns(entries, cells, theme)),
  };
}
