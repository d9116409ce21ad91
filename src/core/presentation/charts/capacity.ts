/** A capacity search: each scheme's answer, and the outage at every value that was tried. */
import type { EChartsOption } from 'echarts';
import { formatSetting, SETTINGS } from '../../scenario/settings';
import { SCHEME_IDS, schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import { bracketEnds, describeBracket, formatAnswer, formatTotalRate, formatTotalUsers } from '../capacity';
import { FIGURES } from '../figures';
import type {
  CapacityBracket,
  CapacityProbe,
  CapacityResult,
  SchemeCapacity,
} from '../../analysis/study/types';
import { listWords } from '../../text/suggest';
import { formatCount, formatPercent, NO_VALUE } from '../../text/units';
import { rowChart } from './scheme-rows';
import { BOUND_NOTE, dropRange, plotChart, schemePen, shareScale, type Labelled } from './study-frame';
import { extentOf, outageEstimate, type Estimate } from './study-marks';
import { formatInterval } from './study-samples';
import { bareSetting, linearTicks, logTicks, settingPositions, settingTitle } from './study-scales';
import { targetLine } from './target-line';
import { tooltipHtml, type ChartOption, type ChartTheme } from './theme';

/** Answers further apart than this factor go on a logarithmic axis. */
const WIDEST_LINEAR_RATIO = 30;
const TARGET_LABEL_PX = 48;

function probeEstimate(result: CapacityResult, id: SchemeId, probe: CapacityProbe): Omit<Estimate, 'x'> {
  const { value, outage, interval, drops } = probe;
  return {
    ...outageEstimate(outage, interval),
    emphasised: value === result.schemes[id]?.value,
    tooltip: () =>
      tooltipHtml(`${SCHEMES[id].name} at ${formatSetting(result.vary, value)}`, [
        [FIGURES[result.measure].label, outage === 0 ? 'none seen' : formatPercent(outage)],
        ['95% interval', formatInterval(interval, formatPercent)],
        ['Rests on', `n = ${formatCount(drops)}`],
      ]),
  };
}

/** Of several values in a row without any outage, only the one nearest the crossing says anything. */
function telling(probes: CapacityProbe[]): CapacityProbe[] {
  if (probes.every(({ outage }) => outage === 0)) return probes;
  return probes.filter((_, i) => probes.slice(Math.max(0, i - 1), i + 2).some(({ outage }) => outage > 0));
}

/** Outage against the varied setting, with the target across it. */
export function capacityChart(result: CapacityResult, theme: ChartTheme): EChartsOption {
  const { vary, measure, maxOutage } = result;
  const all = schemeEntries(result.schemes);
  // A scheme without an answer was tried at the far end of the range, which would squeeze the other curves.
  const answered = all.filter(([, { value }]) => value !== null);
  // So is one that has met the target nowhere yet.
  const open = schemeEntries(result.searching ?? {}).filter(
    ([, { meets, probes }]) => meets !== null && probes.length > 0,
  );
  const entries = answered.length > 0 || result.searching ? [...answered, ...open] : all;
  const leftOut = all
    .filter(([id]) => !entries.some(([drawn]) => drawn === id))
    .map(([id]) => SCHEMES[id].shortName);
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
      y: shareScale(
        FIGURES[measure].label,
        logTicks([...extentOf(curves.flatMap((curve) => curve.estimates)), maxOutage]),
      ),
      panels: [{ title: '', curves }],
      keys: [curves],
      notes: [
        `Large markers are the answers. ${drops} a value. Bands are 95% intervals.`,
        ...(probes.some((probe) => probe.outage === 0) ? [BOUND_NOTE] : []),
        ...(leftOut.length > 0 ? [`Not drawn, as no value meets the target: ${leftOut.join(', ')}.`] : []),
      ],
      whyEmpty: 'The curves appear as the search closes in.',
    },
    theme,
  );
  if (probes.length === 0 || maxOutage === 0) return chart;
  const grid = { ...chart.grid, right: TARGET_LABEL_PX };
  return { ...chart, grid, series: [...chart.series, targetLine(maxOutage, theme)] };
}

function answerEstimate(result: CapacityResult, id: SchemeId, answer: SchemeCapacity): Omit<Estimate, 'x'> {
  const { value, interval } = answer;
  const demand: [string, string][] =
    answer.totalUsers === undefined
      ? []
      : [
          ['Users', formatTotalUsers(answer)],
          ['Total rate', formatTotalRate(answer)],
        ];
  return {
    y: value,
    interval,
    tooltip: () =>
      tooltipHtml(SCHEMES[id].name, [
        [SETTINGS[result.vary].label, formatAnswer(result, answer)],
        ['95% interval', formatInterval(interval, (end) => formatSetting(result.vary, end))],
        ...demand,
      ]),
  };
}

function bracketEstimate(
  result: CapacityResult,
  id: SchemeId,
  bracket: CapacityBracket,
): Omit<Estimate, 'x'> {
  const { estimate } = bracket;
  const { low, high } = bracketEnds(result, bracket);
  return {
    y: estimate ?? low ?? high,
    interval: estimate === null ? null : [low ?? estimate, high ?? estimate],
    tooltip: () => tooltipHtml(SCHEMES[id].name, [['Unfinished', describeBracket(result, bracket) ?? '']]),
  };
}

function bracketLabel(result: CapacityResult, bracket: CapacityBracket): string {
  const { low, high } = bracketEnds(result, bracket);
  const sign = bracket.estimate !== null ? '≈' : low !== null ? '≥' : '≤';
  return `${sign} ${bareSetting(result.vary, bracket.estimate ?? low ?? high)}`;
}

/** A scheme's answer or else its bracket, and the words for its value. */
function answerRow(result: CapacityResult, id: SchemeId) {
  const [answer, bracket] = [result.schemes[id], result.searching?.[id]];
  if (answer) {
    const text = answer.value === null ? NO_VALUE : bareSetting(result.vary, answer.value);
    return { estimate: answerEstimate(result, id, answer), text };
  }
  if (!bracket) return null;
  const estimate = bracketEstimate(result, id, bracket);
  return { estimate, text: estimate.y === null ? NO_VALUE : bracketLabel(result, bracket) };
}

/** Why schemes have no dot. */
function withoutDot(results: CapacityResult[]): string[] {
  const failed = SCHEME_IDS.filter((id) => results.some(({ schemes }) => schemes[id]?.value === null));
  const names = failed.map((id) => SCHEMES[id].shortName);
  return failed.length > 0 ? [`No value meets the target with ${listWords(names, 'and')}.`] : [];
}

/** Each scheme's answer with its interval. Overlaid searches must vary the same setting. */
export function capacityAnswerChart(
  results: CapacityResult | Labelled<CapacityResult>[],
  theme: ChartTheme,
): ChartOption {
  const runs = Array.isArray(results) ? results : [{ label: '', result: results }];
  const { vary, seeks } = runs[0].result;
  const rows = SCHEME_IDS.flatMap((scheme) =>
    runs.flatMap(({ result }, run) => {
      const row = answerRow(result, scheme);
      return row ? [{ scheme, run, ...row }] : [];
    }),
  );
  const extent = extentOf(rows.map(({ estimate }) => estimate));
  const wide = Math.min(...extent) > 0 && Math.max(...extent) > WIDEST_LINEAR_RATIO * Math.min(...extent);
  const failures = withoutDot(runs.map(({ result }) => result));
  const isUnfinished = runs.some(({ result }) => result.searching);
  return rowChart(
    {
      rows,
      runs,
      scale: {
        // A margin keeps the lowest dot off the axis.
        ...(wide ? logTicks([0.9 * Math.min(...extent), ...extent]) : linearTicks(extent)),
        name: settingTitle(vary),
        format: (value) => bareSetting(vary, value),
      },
      notes: [
        `The ${seeks} value that meets the target. Whiskers are 95% intervals.`,
        ...(isUnfinished
          ? ['An unfinished scheme shows its estimate (≈) and bracket so far, or one end of that.']
          : []),
        ...failures,
      ],
      whyEmpty: isUnfinished ? 'The answers appear as the search closes in.' : failures.join(''),
    },
    theme,
  );
}
