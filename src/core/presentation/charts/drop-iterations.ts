import type { EChartsOption } from 'echarts';
import type { DropResult } from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { formatPower } from '../../text/units';
import { limitLine, positive, powerAxis } from './drop-axes';
import { stackLegends } from './legend';
import { baseOption, dashOf, tooltipHtml, valueAxis, type ChartTheme } from './theme';

/** The cells that peak highest are drawn; the first few of them are also named. */
export const MOST_TRACED_CELLS = 40;
const MOST_NAMED_CELLS = 7;
/** A budget this many times above every cell would flatten the curves, so the axis stops short of it. */
const DISTANT_BUDGET = 30;

/** ECharts keys plain objects by the names of series, so no id is a name by itself. */
const NAME_PREFIX = 'Cell ';

interface Point {
  seriesName: string;
  value: [number, number | null];
}

const shortened = (id: string): string => (id.length > 12 ? `…${id.slice(-11)}` : id);

function iterationTooltip(points: Point[]): string {
  const rows = points.map(({ seriesName, value }): [string, string] => [
    seriesName,
    formatPower(value[1] ?? 0),
  ]);
  return tooltipHtml(`Iteration ${points[0].value[0]}`, rows);
}

/**
 * Each cell's power after each iteration of one scheme's power control. Needs a result solved with `trace`.
 * With slots the trace is an average over time, which says little about a budget, so none is drawn.
 */
export function iterationChart(result: DropResult, scheme: SchemeId, theme: ChartTheme): EChartsOption {
  const { cells = [], traceW = [], slots = 1 } = result.schemes[scheme] ?? {};
  const traces = cells
    .map((cell, index) => ({ ...cell, powersW: traceW.map((iteration) => iteration[index]) }))
    .map((trace) => ({ ...trace, peakW: Math.max(0, ...trace.powersW) }))
    .filter(({ peakW }) => peakW > 0)
    .sort((a, b) => b.peakW - a.peakW)
    .slice(0, MOST_TRACED_CELLS);
  const named = traces
    .slice(0, MOST_NAMED_CELLS)
    .sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const budgetsW = [...new Set(traces.map((trace) => trace.budgetW))];

  const line = ({ id, powersW }: (typeof traces)[number]) => ({
    name: NAME_PREFIX + id,
    type: 'line' as const,
    symbol: traceW.length > 1 ? 'none' : 'circle',
    itemStyle: { color: SCHEME_STYLES[scheme].colour },
    data: powersW.map((powerW, index) => [index + 1, positive(powerW)]),
  });
  const namedLines = named.map((trace, index) => ({
    ...line(trace),
    z: 3,
    lineStyle: { width: 1.75, type: dashOf(index) },
    emphasis: { focus: 'series' as const },
  }));
  const otherLines = traces.slice(MOST_NAMED_CELLS).map((trace) => ({
    ...line(trace),
    silent: true,
    tooltip: { show: false },
    lineStyle: { width: 1, color: theme.name === 'print' ? theme.grid : theme.axis },
  }));
  const highestBudgetW = Math.max(0, ...budgetsW);
  const budget = limitLine(theme, budgetsW.length > 1 ? 'Largest budget' : 'Budget', {
    yAxis: highestBudgetW,
  });
  const powersW = traces.flatMap((trace) => trace.powersW);
  const showsBudget = slots === 1 && traces.some(({ peakW }) => peakW * DISTANT_BUDGET > highestBudgetW);
  const base = baseOption(theme);
  const key = {
    itemWidth: 26,
    itemStyle: { opacity: 0 },
    formatter: (name: string) => shortened(name.slice(NAME_PREFIX.length)),
    data: named.map(({ id }) => NAME_PREFIX + id),
  };
  const { legend, top } = stackLegends([key], theme);

  return {
    ...base,
    grid: { ...base.grid, top },
    legend,
    tooltip: {
      ...base.tooltip,
      trigger: 'axis',
      formatter: (points) => iterationTooltip(points as unknown as Point[]),
    },
    xAxis: { ...valueAxis(theme, 'Iteration'), min: 1, max: Math.max(2, traceW.length), minInterval: 1 },
    yAxis: powerAxis(
      theme,
      slots > 1 ? `Power, averaged over ${slots} slots` : 'Transmit power of a cell',
      showsBudget ? [highestBudgetW, ...powersW] : powersW,
    ),
    series: [
      ...namedLines,
      ...otherLines,
      { type: 'line', data: [], markLine: showsBudget ? budget : undefined },
    ],
  };
}
