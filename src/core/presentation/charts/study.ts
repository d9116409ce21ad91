/** One figure of a study against the swept setting, with its 95% intervals. */
import { SETTINGS, type SettingName } from '../../scenario/settings';
import { LISTED_SCHEME_IDS } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { FIGURES } from '../figures';
import { MIN_DROPS_FOR_MEAN } from '../../analysis/study/figures';
import { describePoint } from '../../analysis/study/sweep';
import type { FigureName, StudyResult, Sweep } from '../../analysis/study/types';
import { formatCount, formatNumber } from '../../text/units';
import { rowChart } from './scheme-rows';
import {
  BOUND_NOTE,
  dodge,
  dropRange,
  plotChart,
  runDash,
  runLetter,
  runPens,
  schemePen,
  type Labelled,
  type Plot,
} from './study-frame';
import { extentOf, outageEstimate, type Curve, type Estimate, type Pen } from './study-marks';
import {
  dropsBehind,
  figureInterval,
  isOutage,
  samplesOf,
  sweepsOf,
  type Sample,
  type StudyView,
} from './study-samples';
import {
  bareSetting,
  linearTicks,
  logTicks,
  settingPositions,
  settingTitle,
  type Positions,
  type Scale,
} from './study-scales';
import { dashOf, tooltipHtml, type ChartOption, type ChartTheme } from './theme';

interface Context {
  runs: Labelled<StudyResult>[];
  figure: FigureName;
  theme: ChartTheme;
  view: StudyView;
}

interface SweepContext extends Context {
  x: Positions<Sample>;
}

/** Steps of viridis, which keep their order in greyscale; on a dark ground, its lighter end. */
const RAMP = ['#440154', '#46307e', '#38598c', '#2a7a8e', '#1f9a8a', '#3fbc73', '#84cf45', '#c9bd1c'];
const DARK_RAMP = ['#9a6fd0', '#6f7fdc', '#3f97c9', '#26abae', '#35c088', '#74d055', '#bade28', '#fde725'];

/** A narrower chart heads its panels with the schemes' short names. */
const FULL_NAMES_PX = 600;

const RESTS_ON: Partial<Record<FigureName, string>> = {
  meanPowerW: 'Each mean rests on the drops that all compared schemes serve fully',
  medianPowerW: 'Each median rests on the drops that its scheme serves fully',
  gapDb: 'Each mean rests on the drops that its scheme serves fully',
};

const schemesIn = (samples: Sample[]) =>
  LISTED_SCHEME_IDS.filter((id) => samples.some((s) => s.scheme === id));

function positionsOf(samples: Sample[], along: SettingName): Positions<Sample> {
  const valueOf = ({ point }: Sample) => point.settings[along] ?? null;
  const byValues = settingPositions(along, samples.map(valueOf));
  return { ...byValues, place: (sample) => byValues.place(valueOf(sample)) };
}

const valueText = ({ figures }: Sample, figure: FigureName): string =>
  figures[figure] === 0 && isOutage(figure) ? 'none' : FIGURES[figure].format(figures[figure]);

function tooltipOf(sample: Sample, { runs, figure }: Context): string {
  const { run, point, scheme, figures } = sample;
  const title = [SCHEME_STYLES[scheme].name, describePoint(point.settings)].filter(Boolean).join(' at ');
  const rows: [string, string][] = [
    [FIGURES[figure].label, valueText(sample, figure)],
    ['95% interval', figureInterval(figures, figure)],
    ['Rests on', `n = ${formatCount(dropsBehind(sample, figure))}`],
  ];
  if (figures.alpha !== null) rows.push(['α', formatNumber(figures.alpha)]);
  if (runs.length > 1) rows.push(['Run', runs[run].label]);
  return tooltipHtml(title, rows);
}

function estimateOf(sample: Sample, context: Context): Omit<Estimate, 'x'> {
  const { figure, view } = context;
  const value = sample.figures[figure] ?? null;
  const interval = sample.figures.intervals[figure];
  const plain = { y: value === 0 && FIGURES[figure].logAxis ? null : value, interval };
  return {
    ...(isOutage(figure) && value !== null ? outageEstimate(value, interval) : plain),
    emphasised: view.picked?.point === sample.index && view.picked.scheme === sample.scheme,
    pick: { point: sample.index, scheme: sample.scheme },
    tooltip: () => tooltipOf(sample, context),
  };
}

/** One curve for each pen and run. Curves that share a slot stand side by side in it. */
function curvesOf(samples: Sample[], penOf: (sample: Sample) => Pen, context: SweepContext): Curve[] {
  const { runs, x } = context;
  const groups = [...Map.groupBy(samples, (sample) => `${penOf(sample).name} ${sample.run}`).values()];
  const slotMates = Map.groupBy(samples, x.place);
  const shiftOf = (sample: Sample): number => {
    const mates = slotMates.get(x.place(sample)) ?? [];
    return x.continuous ? 0 : dodge(mates.indexOf(sample), mates.length);
  };
  const placed = (sample: Sample): Estimate => {
    const estimate = estimateOf(sample, context);
    const lettered = runs.length > 1 && (!x.continuous || estimate.none);
    return {
      ...estimate,
      x: x.place(sample) + shiftOf(sample),
      letter: lettered ? runLetter(sample.run) : undefined,
    };
  };
  return groups.map((group) => ({
    ...penOf(group[0]),
    ...(runs.length > 1 && { dash: runDash(group[0].run) }),
    estimates: group.map(placed).sort((a, b) => a.x - b.x),
  }));
}

type Layout = Pick<Plot, 'panels' | 'keys' | 'notes'>;

function curvePerScheme(samples: Sample[], context: SweepContext): Layout {
  const { theme } = context;
  const curves = curvesOf(samples, ({ scheme }) => schemePen(scheme, theme), context);
  const keys = [schemesIn(samples).map((id) => schemePen(id, theme))];
  return { panels: [{ title: '', curves }], keys, notes: [] };
}

/** `count` of the items, evenly spread from the first to the last. */
function spread<T>(items: T[], count: number): T[] {
  const step = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => items[Math.round(i * step)]);
}

function panelPerScheme(samples: Sample[], { name, values }: Sweep, context: SweepContext): Layout {
  const { theme } = context;
  const shown = spread(values, Math.min(values.length, RAMP.length));
  const colours = spread(
    (theme.name === 'dark' ? DARK_RAMP : RAMP).slice(0, shown.length < 5 ? -1 : undefined),
    shown.length,
  );
  const pens = shown.map((value, i): Pen => {
    const dash = theme.name === 'print' ? dashOf(i) : 'solid';
    return { name: bareSetting(name, value), colour: colours[i], symbol: 'none', dash };
  });
  const placeOf = ({ point }: Sample): number => shown.indexOf(point.settings[name] ?? null);
  const panels = schemesIn(samples).map((id) => {
    const own = samples.filter((sample) => sample.scheme === id && placeOf(sample) >= 0);
    const penOf = (sample: Sample): Pen => ({ ...pens[placeOf(sample)], symbol: SCHEME_STYLES[id].marker });
    const title = SCHEME_STYLES[id][theme.size.width < FULL_NAMES_PX ? 'shortName' : 'name'];
    return { title, curves: curvesOf(own, penOf, context) };
  });
  const subject = panels.length === 1 ? `${panels[0].title}. ` : '';
  const heading: Pen = {
    name: `${subject}${settingTitle(name)}:`,
    colour: theme.background,
    symbol: 'none',
    dash: 'solid',
  };
  const thinned = `${SETTINGS[name].label}: ${shown.length} of ${values.length} values are drawn.`;
  const keyPens = context.x.continuous ? pens : pens.map((pen) => ({ ...pen, symbol: 'roundRect' }));
  return { panels, keys: [[heading, ...keyPens]], notes: shown.length < values.length ? [thinned] : [] };
}

/** Writes under each tick how many drops its estimates rest on, where that differs from tick to tick. */
function withCounts(samples: Sample[], { x, figure }: SweepContext): Positions<Sample> {
  const counts = new Map(
    [...Map.groupBy(samples, x.place)].map(([at, mates]) => {
      return [at, [...new Set(mates.map((sample) => dropsBehind(sample, figure)))]];
    }),
  );
  const telling = RESTS_ON[figure] && x.ticks.every((tick) => counts.get(tick)?.length === 1);
  if (!telling) return x;
  return { ...x, format: (tick) => `${x.format(tick)}\nn = ${formatCount(counts.get(tick)?.[0] ?? 0)}` };
}

function notesOn(samples: Sample[], figure: FigureName, marks: 'Bands' | 'Whiskers'): string[] {
  const drawn = samples.filter(({ figures }) => figures[figure] != null);
  if (drawn.length === 0) return [];
  const drops = dropRange(drawn.map((sample) => dropsBehind(sample, figure)));
  const intervals = `${marks} are 95% intervals.`;
  const restsOn = RESTS_ON[figure];
  const missing =
    figure === 'meanPowerW' && drawn.length < samples.length
      ? ` Under ${MIN_DROPS_FOR_MEAN} drops give no mean.`
      : '';
  return restsOn ? [`${restsOn}: ${drops}.`, intervals + missing] : [`${drops} a point. ${intervals}`];
}

function figureScale(figure: FigureName, estimates: Omit<Estimate, 'x'>[]): Scale {
  const { label, unit, logAxis, format } = FIGURES[figure];
  const ticks = (logAxis ? logTicks : linearTicks)(extentOf(estimates));
  const prefixed = isOutage(figure) || unit === 'W' || unit === 'bit/J';
  if (prefixed) return { ...ticks, name: label, format };
  return { ...ticks, name: `${label} (${unit})`, format: (value) => formatNumber(value) };
}

function whyEmpty(samples: Sample[], figure: FigureName): string {
  if (samples.length === 0) return 'No results to show.';
  return figure === 'meanPowerW'
    ? `No mean power: the compared schemes have under ${MIN_DROPS_FOR_MEAN} fully served drops in common.\nSee the median power, or run fewer schemes or more drops.`
    : 'Nothing to show: no drop was served fully.';
}

function rowPerScheme(samples: Sample[], context: Context): ChartOption {
  const { runs, figure, theme } = context;
  const countsDiffer = new Set(samples.map((sample) => dropsBehind(sample, figure))).size > 1;
  const count = (sample: Sample): string =>
    RESTS_ON[figure] && countsDiffer ? ` (n = ${formatCount(dropsBehind(sample, figure))})` : '';
  const rows = schemesIn(samples)
    .flatMap((id) => samples.filter(({ scheme }) => scheme === id))
    .map((sample) => ({
      scheme: sample.scheme,
      run: sample.run,
      estimate: estimateOf(sample, context),
      text: valueText(sample, figure) + count(sample),
    }));
  const estimates = rows.map(({ estimate }) => estimate);
  const notes = [
    ...notesOn(samples, figure, 'Whiskers'),
    ...(estimates.some(({ none }) => none) ? ['Hollow marker: no outage seen.'] : []),
  ];
  const scale = figureScale(figure, estimates);
  return rowChart({ rows, runs, scale, notes, whyEmpty: whyEmpty(samples, figure) }, theme);
}

/**
 * With no sweep, a row for each scheme. With one, a curve for each scheme. With two, a panel for each scheme
 * and a curve for each value of the other setting. Overlaid runs differ by their dashes.
 */
export function studyChart(
  results: StudyResult | Labelled<StudyResult>[],
  figure: FigureName,
  theme: ChartTheme,
  view: StudyView = {},
): ChartOption {
  const runs = Array.isArray(results) ? results : [{ label: '', result: results }];
  const samples = samplesOf(
    runs.map(({ result }) => result),
    view,
  );
  const sweeps = sweepsOf([...new Set(samples.map((sample) => sample.point))]);
  const varying = sweeps.filter(({ values }) => values.length > 1);
  const along = view.along ?? (varying.at(-1) ?? sweeps.at(-1))?.name;
  if (!along) return rowPerScheme(samples, { runs, figure, theme, view });
  const across = varying.find(({ name }) => name !== along);
  const context = { runs, figure, theme, view, x: positionsOf(samples, along) };
  const { panels, keys, notes } = across
    ? panelPerScheme(samples, across, context)
    : curvePerScheme(samples, context);
  const estimates = panels.flatMap((panel) => panel.curves).flatMap((curve) => curve.estimates);
  const slice = describePoint(view.at ?? {});
  return plotChart(
    {
      x: withCounts(samples, context),
      y: figureScale(figure, estimates),
      panels,
      keys: runs.length > 1 ? [...keys, runPens(runs, theme)] : keys,
      notes: [
        ...(slice ? [`At ${slice}.`] : []),
        ...notes,
        ...notesOn(samples, figure, context.x.continuous ? 'Bands' : 'Whiskers'),
        ...(estimates.some(({ none }) => none) ? [BOUND_NOTE] : []),
      ],
      whyEmpty: whyEmpty(samples, figure),
    },
    theme,
  );
}
