/** The curve of gain against the number of changes, or against spending. */
import type { EChartsOption } from 'echarts';
import type { OptimiseResult } from '../../planning/optimise/types';
import type { Paired } from '../../planning/paired';
import { formatCount, formatNumber } from '../../text/units';
import { formatChangeInterval, PAIRED_LOOKS, signed } from '../paired';
import { formatMoney, type GainFigure } from '../proposal';
import { baseOption, tooltipHtml, valueAxis, type ChartTheme } from './theme';

const TICKS: Record<GainFigure, (value: number) => string> = {
  userOutage: (share) => `${formatNumber(100 * share, 4)}%`,
  radiatedPowerDbw: PAIRED_LOOKS.radiatedPowerDbw.value,
  electricalPowerW: PAIRED_LOOKS.electricalPowerW.value,
};

export const gainTitle = ({ goal }: OptimiseResult, name: GainFigure): string =>
  `${PAIRED_LOOKS[name].label} against ${goal === 'cost' ? 'spending' : 'the number of changes'}`;

/** The third value of a point is its number of changes. The band is the 95% interval of the change, drawn about the figure. */
export function gainChart(result: OptimiseResult, name: GainFigure, theme: ChartTheme): EChartsOption {
  const look = PAIRED_LOOKS[name];
  const { before } = result[name] ?? result.userOutage;
  const start: Paired = { before, after: before, change: 0, interval: null };
  const points = [
    { changes: 0, cost: 0, paired: start },
    ...result.curve.flatMap((point) =>
      point[name] ? [{ changes: point.changes, cost: point.cost ?? 0, paired: point[name] }] : [],
    ),
  ];
  const along = result.goal === 'cost' ? 'cost' : 'changes';
  const end = points[points.length - 1][along];
  const least = name === 'userOutage' ? 0 : -Infinity;
  const ends = ({ before, change, interval }: Paired) =>
    (interval ?? [change, change]).map((each) => Math.max(least, before + each));
  const edge = (side: number) => ({
    type: 'line' as const,
    silent: true,
    symbol: 'none',
    lineStyle: { color: theme.accent, width: 1, type: 'dotted' as const, opacity: 0.7 },
    data: points.map((point) => [point[along], ends(point.paired)[side]]),
  });
  const { maxOutage } = result;
  const goal = name === 'userOutage' && maxOutage !== null ? [maxOutage] : [];
  const base = baseOption(theme);
  return {
    ...base,
    grid: { ...base.grid, top: 12 },
    legend: { show: false },
    xAxis:
      along === 'cost'
        ? valueAxis(theme, result.currency ? `Spent (${result.currency})` : 'Spent', (amount) =>
            formatMoney(amount),
          )
        : { ...valueAxis(theme, 'Changes made'), minInterval: 1, max: end },
    yAxis: { ...valueAxis(theme, look.label, TICKS[name]), scale: name !== 'userOutage' },
    series: [
      edge(0),
      edge(1),
      ...goal.map((share) => ({
        ...edge(0),
        lineStyle: { color: theme.danger, width: 1, type: 'dashed' as const },
        data: [0, end].map((at) => [at, share]),
      })),
      {
        type: 'line',
        symbol: 'circle',
        symbolSize: 7,
        itemStyle: { color: theme.accent },
        lineStyle: { color: theme.accent, width: 2 },
        data: points.map(({ changes, cost, paired }) => ({
          value: [{ changes, cost }[along], paired.after, changes],
          tooltip: {
            formatter: () =>
              tooltipHtml(formatCount(changes, 'change'), [
                ...(along === 'cost'
                  ? [['Spent', formatMoney(cost, result.currency)] as [string, string]]
                  : []),
                [look.label, look.value(paired.after)],
                ['Change', signed(paired.change, look.amount)],
                ['95% interval', formatChangeInterval(paired, look.amount)],
              ]),
          },
        })),
      },
    ],
  };
}
