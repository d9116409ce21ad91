/** The distribution of total power at one point of a study. */
import type { EChartsOption } from 'echarts';
import { schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import type { StudyPoint } from '../../analysis/study/types';
import { formatCount, formatPercent, formatPower } from '../../text/units';
import { dropRange, emptyNote, frame, shareScale } from './study-frame';
import { axisOf, linearTicks, logTicks } from './study-scales';
import { schemeLine, tooltipHtml, type ChartTheme } from './theme';

const MARKED_PERCENTILES = [10, 30, 50, 70, 90];

function percentile(id: SchemeId, powerW: number, percent: number, drops: number) {
  const formatter = () =>
    tooltipHtml(SCHEMES[id].name, [
      [`${formatPercent(percent / 100)} need at most`, formatPower(powerW)],
      ['Rests on', `n = ${formatCount(drops)}`],
    ]);
  const marked = MARKED_PERCENTILES.includes(percent);
  return { value: [powerW, percent / 100], tooltip: { formatter }, ...(!marked && { symbol: 'none' }) };
}

export function distributionChart(point: StudyPoint, theme: ChartTheme, schemes?: SchemeId[]): EChartsOption {
  const curves = schemeEntries(point.schemes).flatMap(([id, { powerPercentilesW, servedDrops }]) =>
    powerPercentilesW && (!schemes || schemes.includes(id)) ? [{ id, powerPercentilesW, servedDrops }] : [],
  );
  if (curves.length === 0) {
    return { ...frame(theme, [], []), title: emptyNote('No drop was served fully at this point.', theme) };
  }
  const drops = dropRange(curves.map((curve) => curve.servedDrops));
  const powers = logTicks(curves.flatMap((curve) => curve.powerPercentilesW));
  return {
    ...frame(
      theme,
      [{ data: curves.map(({ id }) => SCHEMES[id].shortName) }],
      [`Each curve rests on the drops that its scheme serves fully: ${drops}.`],
    ),
    xAxis: axisOf({ ...powers, name: 'Total power', format: formatPower }, theme),
    yAxis: axisOf(shareScale('Share that needs no more', linearTicks([1])), theme),
    series: curves.map(({ id, powerPercentilesW, servedDrops }) => ({
      ...schemeLine(id, theme),
      data: powerPercentilesW.map((powerW, percent) => percentile(id, powerW, percent, servedDrops)),
    })),
  };
}
