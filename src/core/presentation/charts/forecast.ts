/** Each scheme's outage over the years, against the target. */
import type { EChartsOption } from 'echarts';
import { schemeEntries } from '../../model/schemes';
import type { ForecastResult } from '../../planning/forecast/types';
import { capitalised } from '../../text/suggest';
import { formatPercent, formatRate } from '../../text/units';
import { busyHourIn, formatYear, leadScheme } from '../forecast';
import { stackLegends } from './legend';
import { targetLine } from './target-line';
import { baseOption, categoryAxis, type ChartTheme, schemeLine, tooltipHtml, valueAxis } from './theme';

export function forecastChart(result: ForecastResult, theme: ChartTheme): EChartsOption {
  const { years, maxOutage } = result;
  const unreached = years.map(({ year }) => busyHourIn(result, leadScheme(result), year).outOfReach);
  const reach = {
    name: 'No signal or uplink',
    type: 'line' as const,
    symbol: 'none',
    itemStyle: { color: theme.muted },
    lineStyle: { color: theme.muted, width: 1.5, type: [1, 3] },
    data: unreached,
  };
  const lines = [
    ...schemeEntries(result.schemes).map(([id]) => ({
      ...schemeLine(id, theme),
      data: years.map(({ year }) => busyHourIn(result, id, year).userOutage),
    })),
    ...(unreached.some((share) => share > maxOutage / 20) ? [reach] : []),
  ];
  const base = baseOption(theme);
  const { legend, top } = stackLegends([{ data: lines.map(({ name }) => name) }], theme);
  const describeYear = (year: number) =>
    tooltipHtml(capitalised(formatYear(year)), [
      ['Traffic', formatRate(years[year].trafficMbps)],
      ...lines.map(({ name, data }): [string, string] => [name, formatPercent(data[year])]),
    ]);
  const highest = Math.max(...lines.flatMap(({ data }) => data));
  return {
    ...base,
    legend,
    grid: { ...base.grid, top, right: 48 },
    tooltip: {
      ...base.tooltip,
      trigger: 'axis',
      formatter: (points) => describeYear([points].flat()[0].dataIndex),
    },
    xAxis: categoryAxis(
      theme,
      'Year',
      years.map(({ year }) => (year === 0 ? 'Now' : String(year))),
    ),
    yAxis: {
      ...valueAxis(theme, 'Users in outage', formatPercent),
      min: 0,
      // The target stays in view.
      max: highest < maxOutage ? Number((1.25 * maxOutage).toPrecision(2)) : undefined,
    },
    series: [...lines, targetLine(maxOutage, theme)],
  };
}
