/** A capacity search: each scheme's answer, and the outage at every value that was tried. */
import type { EChartsOption } from 'echarts';
import { formatSetting, SETTINGS } from '../../scenario/settings';
import { SCHEME_IDS, schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import { FIGURES } from '../figures';
import type { CapacityProbe, CapacityResult, SchemeCapacity } from '../../analysis/study/types';
import { formatCount, formatPercent } from '../../text/units';
import {
  BOUND_NOTE,
  dodge,
  dropRange,
  plotChart,
  runLetter,
  runPens,
  schemePen,
  shareScale,
  type Labelled,
} from './study-frame';
import { heightsOf, outageEstimate, type Estimate } from './study-marks';
import { formatInterval } from './study-samples';
import { bareSetting, linearTicks, logTicks, settingPositions, settingTitle, slots } from './study-scales';
import { tooltipHtml, type ChartTheme } from './theme';

/** Answers further apart than this factor go on a logarithmic axis. */
const WIDEST_LINEAR_RATIO = 30;

function probeEstimate(result: CapacityResult, id: SchemeId, probe: CapacityProbe): Omit<Estimate, 'x'> {
  const { value, outage, interval, drops } = probe;
  return {
    ...outageEstimate(outage, interval),
    emphasised: value === result.schemes[id]?.value,
    tooltip: () =>
      tooltipHtml(`${SCHEMES[id].name} at ${formatSetting(result.vary, value)}`, [
        [FIGURES[result.measure].label, outage === 0 ? 'none seen' : formatPercent(outage)],
        ['95% interval', formatInterval(interval, formatPercent)],
        ['Rests on', formatCount(drops, 'drop')],
      ]),
  };
}

/** Of several values in a row without any outage, only the one nearest the crossing says anything. */
function telling(probes: CapacityProbe[]): CapacityProbe[] {
  if (probes.every(({ outage }) => outage === 0)) return probes;
  return probes.filter((_, i) => probes.slice(Math.max(0, i - 1), i + 2).some(({ outage }) => outage > 0));
}

function targetLine(maxOutage: number, theme: ChartTheme) {
  return {
    type: 'line' as const,
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 12,
      lineStyle: { color: theme.text, width: 1, type: [5, 4] },
      label: {
        formatter: `Target ${formatPercent(maxOutage)}`,
        position: 'insideStartTop' as const,
        color: theme.text,
        fontSize: theme.fontSize,
      },
      data: [{ yAxis: maxOutage }],
    },
  };
}

/** Outage against the varied setting, with the target across it. */
export function capacityChart(result: CapacityResult, theme: ChartTheme): EChartsOption {
  const { vary, measure, maxOutage } = result;
  const all = schemeEntries(result.schemes);
  // A scheme without an answer was tried at the far end of the range, which would squeeze the other curves.
  const answered = all.filter(([, { value }]) => value !== null);
  const entries = answered.length > 0 ? answered : all;
  const leftOut = all.filter((entry) => !entries.includes(entry)).map(([id]) => SCHEMES[id].shortName);
  const probes = entries.flatMap(([, answer]) => telling(answer.probes));
  const x = settingPositions(
    vary,
    probes.map((probe) => probe.value),
  );
  const curves = entries.map(([id, answer]) => ({
    ...schemePen(id, theme),
    estimates: telling(answer.probes).map((probe) => ({
      x: x.place(probe.value),
      ...probeEstimate(result, id, probe),
    })),
  }));
  const drops = probes.length > 0 ? dropRange(probes.map((probe) => probe.drops)) : '';
  const chart = plotChart(
    {
      x,
      y: shareScale(FIGURES[measure].label, logTicks([...heightsOf(curves), maxOutage])),
      panels: [{ title: '', curves }],
      keys: [curves],
      notes: [
        `Large markers are the answers. ${drops} a value. Bands are 95% intervals.`,
        ...(probes.some((probe) => probe.outage === 0) ? [BOUND_NOTE] : []),
        ...(leftOut.length > 0 ? [`Not drawn, as no value meets the target: ${leftOut.join(', ')}.`] : []),
      ],
      whyEmpty: 'No value has been tried yet.',
    },
    theme,
  );
  if (probes.length === 0 || maxOutage === 0) return chart;
  return { ...chart, series: [...chart.series, targetLine(maxOutage, theme)] };
}

/** An answer in words: "1.2 Mbit/s", "128 or more", "none". */
export function formatAnswer(
  { vary, seeks }: CapacityResult,
  { value, atSearchLimit }: SchemeCapacity,
): string {
  if (value === null) return 'none';
  const text = formatSetting(vary, value);
  if (!atSearchLimit) return text;
  if (seeks === 'highest') return `${text} or more`;
  // A count's lowest value has nothing below it.
  return SETTINGS[vary].integer ? text : `${text} or less`;
}

function answerEstimate(result: CapacityResult, id: SchemeId, answer: SchemeCapacity): Omit<Estimate, 'x'> {
  const { value, interval } = answer;
  return {
    y: value,
    interval,
    tooltip: () =>
      tooltipHtml(SCHEMES[id].name, [
        [SETTINGS[result.vary].label, formatAnswer(result, answer)],
        ['95% interval', formatInterval(interval, (end) => formatSetting(result.vary, end))],
      ]),
  };
}

/** Each scheme's answer with its interval. Overlaid searches must vary the same setting. */
export function capacityAnswerChart(
  results: CapacityResult | Labelled<CapacityResult>[],
  theme: ChartTheme,
): EChartsOption {
  const runs = Array.isArray(results) ? results : [{ label: '', result: results }];
  const { vary, seeks } = runs[0].result;
  const schemes = SCHEME_IDS.filter((id) => runs.some(({ result }) => result.schemes[id]));
  const x = slots('', schemes, (id) => SCHEMES[id].shortName);
  const curves = runs.flatMap(({ result }, run) =>
    schemeEntries(result.schemes).map(([id, answer]) => {
      const words = runs.length > 1 ? { letter: runLetter(run) } : { label: bareSetting(vary, answer.value) };
      const at = x.place(id) + dodge(run, runs.length);
      return {
        ...schemePen(id, theme),
        estimates: [{ x: at, ...words, ...answerEstimate(result, id, answer) }],
      };
    }),
  );
  const heights = heightsOf(curves);
  const wide = Math.min(...heights) > 0 && Math.max(...heights) > WIDEST_LINEAR_RATIO * Math.min(...heights);
  const unanswered = curves.some(({ estimates }) => estimates[0].y === null);
  return plotChart(
    {
      x,
      y: {
        // A margin keeps the lowest dot and its label off the axis.
        ...(wide ? logTicks([0.9 * Math.min(...heights), ...heights]) : linearTicks(heights)),
        name: settingTitle(vary),
        format: (value) => bareSetting(vary, value),
      },
      panels: [{ title: '', curves }],
      keys: runs.length > 1 ? [runPens(runs, theme)] : [],
      notes: [
        `The ${seeks} value that meets the target. Whiskers are 95% intervals.`,
        ...(unanswered ? ['A scheme without a dot meets the target at no value.'] : []),
      ],
      whyEmpty: 'No scheme meets the target at any value.',
    },
    theme,
  );
}
