import type { EChartsOption } from 'echarts';
import type { DropResult } from '../../analysis/drop/types';
import { rankSchemes } from '../verdicts/drop';
import { schemeEntries } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { formatCount, formatDb, formatPower } from '../../text/units';
import { limitLine, positive, powerAxis } from './drop-axes';
import { baseOption, categoryAxis, schemeStyle, tooltipHtml, type ChartTheme } from './theme';

/** Each scheme's total power against the lower bound, best first. A hollow marker leaves users in outage. */
export function rankingChart(result: DropResult, theme: ChartTheme): EChartsOption {
  const ranked = rankSchemes(result);
  const entries = schemeEntries(result.schemes);
  const { lowerBoundW, users } = result;
  const base = baseOption(theme);
  const axis = powerAxis(theme, 'Total transmit power', [
    lowerBoundW,
    ...entries.map(([, each]) => each.totalPowerW),
  ]);

  const series = entries.map(([id, { totalPowerW, servedUsers, gapDb }]) => {
    const { name, colour } = SCHEME_STYLES[id];
    const lost = users.length - servedUsers;
    const nearRightEdge = Math.log(totalPowerW / axis.min) > 0.6 * Math.log(axis.max / axis.min);
    return {
      ...schemeStyle(id),
      type: 'scatter' as const,
      symbolSize: 12,
      itemStyle: {
        color: lost > 0 ? theme.background : colour,
        borderColor: colour,
        borderWidth: 1.5,
        opacity: 1,
      },
      label: {
        show: true,
        position: nearRightEdge ? ('left' as const) : ('right' as const),
        formatter: `${formatPower(totalPowerW)}${lost > 0 ? `, ${formatCount(lost)} in outage` : ''}`,
        color: theme.text,
        backgroundColor: theme.background,
        padding: [1, 3],
        fontSize: theme.fontSize,
      },
      tooltip: {
        formatter: () =>
          tooltipHtml(name, [
            ['Total power', formatPower(totalPowerW)],
            ['Users served', `${formatCount(servedUsers)} of ${formatCount(users.length)}`],
            ['Above the bound', formatDb(gapDb)],
          ]),
      },
      data: [[positive(totalPowerW), ranked.indexOf(id)]],
    };
  });
  const bound = limitLine(theme, `Lower bound, ${formatPower(lowerBoundW)}`, { xAxis: lowerBoundW });

  return {
    ...base,
    legend: { show: false },
    grid: { ...base.grid, top: 24, right: 24 },
    xAxis: axis,
    yAxis: {
      ...categoryAxis(
        theme,
        '',
        ranked.map((id) => SCHEME_STYLES[id].shortName),
      ),
      inverse: true,
    },
    series: [
      ...series,
      { type: 'scatter', data: [], markLine: { ...bound, label: { ...bound.label, position: 'start' } } },
    ],
  };
}
