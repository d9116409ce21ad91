/** A path from the side: ground, clutter, line of sight and first Fresnel zone. */
import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { LinkReport } from '../../analysis/link/types';
import { formatDistance, formatNumber } from '../../text/units';
import { formatHeight } from '../link';
import { baseOption, tooltipHtml, valueAxis, type ChartTheme } from './theme';

const COLOURS = {
  light: { ground: '#cdbfa6', outline: '#85745a', clutter: '#5d9c6b' },
  dark: { ground: '#4d4536', outline: '#a89778', clutter: '#5aa56d' },
};

/** Round ends for the axis of heights, with some ground under the lowest point. */
function heightScale(lowM: number, highM: number) {
  const roughM = Math.max(highM - lowM, 10) / 4;
  const power = 10 ** Math.floor(Math.log10(roughM));
  const interval = power * ([1, 2, 5].find((step) => step * power >= roughM) ?? 10);
  return {
    interval,
    min: Math.floor(lowM / interval - 0.1) * interval,
    max: Math.ceil(highM / interval) * interval,
  };
}

export function pathProfileChart(
  { profile, from, to, obstacle }: LinkReport,
  theme: ChartTheme,
): EChartsOption {
  const { distanceM, groundM, clutterM, lineOfSightM, fresnelRadiusM } = profile;
  const colours = COLOURS[theme.name === 'dark' ? 'dark' : 'light'];
  const lengthM = distanceM[distanceM.length - 1];
  const [unit, perUnitM] = lengthM < 2000 ? ['m', 1] : ['km', 1000];
  const topM = groundM.map((heightM, point) => heightM + clutterM[point]);
  const zoneEdgeM = (side: number) =>
    lineOfSightM.map((heightM, point) => heightM + side * fresnelRadiusM[point]);
  const line = (name: string, heightsM: number[], color: string, width: number): LineSeriesOption => ({
    type: 'line',
    name,
    data: heightsM.map((heightM, point) => [distanceM[point] / perUnitM, heightM]),
    symbol: 'none',
    silent: true,
    itemStyle: { color },
    lineStyle: { color, width },
  });
  const area = (color: string) => ({ areaStyle: { color, opacity: 1, origin: 'start' as const } });
  const mast = (x: number, { groundM: footM, heightM }: LinkReport['from']): LineSeriesOption => ({
    ...line('', [], theme.text, 2),
    data: [{ value: [x, footM], symbol: 'none' }, [x, footM + heightM]],
    symbol: 'circle',
    symbolSize: 6,
    clip: false,
    z: 4,
  });
  const zone = (side: number): LineSeriesOption => ({
    ...line('Fresnel zone', zoneEdgeM(side), theme.accent, 1),
    lineStyle: { color: theme.accent, width: 1, type: [3, 2], opacity: 0.8 },
  });
  const hasClutter = clutterM.some((heightM) => heightM > 0);
  const worst = distanceM.indexOf(obstacle.distanceM);
  const base = baseOption(theme);
  return {
    ...base,
    grid: { ...base.grid, top: 28, left: 0, right: 8 },
    legend: {
      ...base.legend,
      itemGap: 8,
      itemWidth: 12,
      selectedMode: false,
      data: [
        ...(hasClutter ? [{ name: 'Clutter', icon: 'rect' }] : []),
        ...['Line of sight', 'Fresnel zone'].map((name) => ({ name, itemStyle: { opacity: 0 } })),
      ],
    },
    tooltip: {
      ...base.tooltip,
      trigger: 'axis',
      formatter(params) {
        const point = [params].flat().find(({ seriesName }) => seriesName === 'Ground')?.dataIndex ?? 0;
        return tooltipHtml(`${formatDistance(distanceM[point])} from the mast`, [
          ['Ground', formatHeight(groundM[point])],
          ...(hasClutter ? [['Clutter', formatHeight(clutterM[point])] as [string, string]] : []),
          ['Clearance', formatHeight(lineOfSightM[point] - topM[point])],
          ['Fresnel radius', formatHeight(fresnelRadiusM[point])],
        ]);
      },
    },
    xAxis: {
      ...valueAxis(theme, `From the mast (${unit})`, (value) => formatNumber(value)),
      max: Math.max(lengthM, 1) / perUnitM,
      splitNumber: 4,
      axisLine: { onZero: false, lineStyle: { color: theme.axis } },
    },
    yAxis: {
      ...valueAxis(theme, 'Height (m)', (value) => formatNumber(value, 5)),
      ...heightScale(Math.min(...groundM), Math.max(...topM, ...zoneEdgeM(1))),
    },
    series: [
      ...(hasClutter ? [{ ...line('Clutter', topM, colours.clutter, 0), ...area(colours.clutter) }] : []),
      { ...line('Ground', groundM, colours.outline, 1), ...area(colours.ground) },
      zone(1),
      zone(-1),
      line('Line of sight', lineOfSightM, theme.accent, 1.75),
      mast(0, from),
      mast(lengthM / perUnitM, to),
      {
        type: 'scatter',
        data: obstacle.clearanceM < 0 ? [[obstacle.distanceM / perUnitM, topM[worst]]] : [],
        symbolSize: 7,
        silent: true,
        itemStyle: { color: theme.danger, opacity: 1 },
        z: 5,
      },
    ],
  };
}
