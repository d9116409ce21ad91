import { formatPercent } from '../../text/units';
import type { ChartTheme } from './theme';

/** A dashed line across a chart of outage, labelled at its right end. */
export function targetLine(maxOutage: number, theme: ChartTheme) {
  return {
    type: 'line' as const,
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 12,
      lineStyle: { color: theme.text, width: 1, type: [5, 4] },
      label: {
        formatter: `Target\n${formatPercent(maxOutage)}`,
        position: 'end' as const,
        color: theme.text,
        fontSize: theme.fontSize,
        lineHeight: theme.fontSize + 2,
      },
      data: [{ yAxis: maxOutage }],
    },
  };
}
