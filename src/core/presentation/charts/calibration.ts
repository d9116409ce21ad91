/** A drive test's errors against distance. */
import type { EChartsOption } from 'echarts';
import { correctionDb } from '../../scenario/calibration';
import { formatDistance } from '../../text/units';
import { atMost, type Calibrated, correctionAt, errorsAt, type Stage } from '../calibration';
import { baseOption, type ChartTheme, logAxis, valueAxis } from './theme';

/** More points than this only hide each other, so an even share of them is drawn. */
const MOST_POINTS = 2500;
const LINE_POINTS = 24;

export function errorChart(calibrated: Calibrated, stage: Stage, theme: ChartTheme): EChartsOption {
  const { spots, calibration } = calibrated.result;
  const { nearestM, farthestM } = calibration;
  const correction = correctionAt(calibrated, stage);
  const errorOf = errorsAt(calibrated, stage);
  const shown = atMost(MOST_POINTS, spots);
  const scatter = (name: string, atFloor: boolean, symbol: string, color: string) => ({
    name,
    type: 'scatter' as const,
    symbol,
    symbolSize: atFloor ? 5 : 4,
    silent: true,
    itemStyle: { color, opacity: 0.5 },
    data: shown.filter((spot) => spot.atFloor === atFloor).map((spot) => [spot.distanceM, errorOf(spot)]),
  });
  const fitted = Array.from({ length: LINE_POINTS + 1 }, (_, step) => {
    const distanceM = nearestM * (farthestM / nearestM) ** (step / LINE_POINTS);
    const appliedDb = correction ? correctionDb(correction, distanceM) : 0;
    return [distanceM, correctionDb(calibration, distanceM) - appliedDb];
  });
  const series = [
    scatter('Measured', false, 'circle', theme.accent),
    scatter('At the floor: at least this', true, 'triangle', theme.muted),
    {
      name: 'Common fit',
      type: 'line' as const,
      symbol: 'none',
      z: 3,
      itemStyle: { color: theme.danger },
      lineStyle: { color: theme.danger, width: 2 },
      data: fitted,
    },
  ];
  const axis = logAxis(theme, 'Distance from the mast', formatDistance);
  return {
    ...baseOption(theme),
    xAxis: {
      ...axis,
      axisLabel: { ...axis.axisLabel, showMinLabel: false },
      min: nearestM / 1.1,
      max: Number((farthestM * 1.1).toPrecision(2)),
    },
    yAxis: valueAxis(theme, 'Error (dB)'),
    series: series.filter(({ data }) => data.length > 0),
  };
}
