import { formatPower } from '../../text/units';
import { logAxis, type ChartTheme } from './theme';

const MOST_DECADES = 8;

/** A log axis that holds every positive power, with a tick at each decade, or at each third where there are many. */
export function powerAxis(theme: ChartTheme, name: string, powersW: number[]) {
  const logs = powersW.filter((powerW) => powerW > 0).map(Math.log10);
  const lowest = logs.reduce((a, b) => Math.min(a, b), logs[0] ?? 0) - 0.05;
  const highest = logs.reduce((a, b) => Math.max(a, b), logs[0] ?? 0) + 0.05;
  const step = highest - lowest > MOST_DECADES ? 3 : 1;
  return {
    ...logAxis(theme, name, formatPower),
    logBase: 10 ** step,
    min: 10 ** (step * Math.floor(lowest / step)),
    max: 10 ** (step * Math.ceil(highest / step)),
  };
}

/** A labelled line across the chart, such as a budget. */
export function limitLine(theme: ChartTheme, text: string, at: { xAxis: number } | { yAxis: number }) {
  return {
    silent: true,
    symbol: 'none',
    precision: 20,
    lineStyle: { color: theme.text, type: 'dashed' as const, width: 1 },
    label: {
      formatter: text,
      position: 'xAxis' in at ? ('end' as const) : ('insideStartTop' as const),
      color: theme.text,
      fontSize: theme.fontSize,
    },
    data: [at],
  };
}

/** A log axis has no place for zero. */
export const positive = (value: number): number | null => (value > 0 ? value : null);
