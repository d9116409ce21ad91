/** Estimates with their 95% intervals as ECharts series: a line with a band, or dots with whiskers. */
import type {
  CustomSeriesOption,
  CustomSeriesRenderItem,
  LineSeriesOption,
  ScatterSeriesOption,
} from 'echarts';
import type { SchemeId } from '../../model/schemes';
import type { Interval } from '../../analysis/study/types';
import type { ChartTheme } from './theme';

/** What a click on a chart chose. It comes back as the `pick` of the event's data. */
export interface PointPick {
  point: number;
  scheme: SchemeId;
}

export interface Estimate {
  x: number;
  /** Null breaks the line. */
  y: number | null;
  interval: Interval | null;
  /** No outage was counted. It is drawn at the floor of the axis. */
  none?: boolean;
  emphasised?: boolean;
  /** Written beside the marker, and above it. */
  label?: string;
  letter?: string;
  pick?: PointPick;
  tooltip(): string;
}

export interface Pen {
  name: string;
  colour: string;
  symbol: string;
  dash: number[] | 'solid';
}

export interface Curve extends Pen {
  /** Ascending in x. */
  estimates: Estimate[];
}

type Series = LineSeriesOption | ScatterSeriesOption | CustomSeriesOption;

interface Drawing {
  theme: ChartTheme;
  /** Whether estimates are joined by a line and a band. */
  joined: boolean;
  /** The bottom of the y axis, where an interval that reaches zero is cut. */
  floor: number;
  panel: number;
  /** Small markers, for a crowded chart. */
  dense: boolean;
}

type Span = [x: number, low: number, high: number];

const MARKER_PX = 8;
const MOST_MARKERS = 40;
const WHISKER_CAP_PX = 3;
const BAND_OPACITY = { light: 0.14, dark: 0.2, print: 0.14 };

export const outageEstimate = (outage: number, interval: Interval | null) => ({
  y: outage,
  interval,
  none: outage === 0,
});

/** The unbroken stretches of a curve's intervals. */
function stretches(estimates: Estimate[], floor: number): Span[][] {
  const all: Span[][] = [[]];
  for (const { x, y, interval } of estimates) {
    if (y === null || !interval) all.push([]);
    else all[all.length - 1].push([x, Math.max(floor, interval[0]), Math.max(floor, interval[1])]);
  }
  return all.filter((spans) => spans.length > 0);
}

function whisker([x, low]: number[], [, high]: number[], colour: string) {
  const cap = (y: number) => [x - WHISKER_CAP_PX, x + WHISKER_CAP_PX, x].map((along) => [along, y]);
  const style = { stroke: colour, lineWidth: 1.25, fill: 'none' };
  return { type: 'polyline' as const, shape: { points: [...cap(low), ...cap(high).reverse()] }, style };
}

function intervalSeries({ name, colour, estimates }: Curve, { theme, joined, floor }: Drawing) {
  const runs = stretches(estimates, floor);
  const parts = joined ? runs : runs.flat().map((span) => [span]);
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const lows = parts[dataIndex].map(([x, low]) => api.coord([x, low]));
    const highs = parts[dataIndex].map(([x, , high]) => api.coord([x, high]));
    if (lows.length === 1) return whisker(lows[0], highs[0], colour);
    const style = { fill: colour, opacity: BAND_OPACITY[theme.name] };
    return { type: 'polygon', shape: { points: [...lows, ...highs.reverse()] }, style };
  };
  const data = parts.map(([span]) => span);
  return { type: 'custom', name, renderItem, data, silent: true, clip: true, z: 1 } satisfies Series;
}

/** Pixels by which to move each marker sideways, so that those on one spot all show. */
function sidesteps(curves: Curve[]): Map<Estimate, number> {
  const estimates = curves.flatMap((curve) => curve.estimates);
  const spots = [...Map.groupBy(estimates, ({ x, y }) => `${x} ${y}`).values()];
  return new Map(
    spots.flatMap((spot) => spot.map((each, i) => [each, (i - (spot.length - 1) / 2) * MARKER_PX] as const)),
  );
}

function marker(estimate: Estimate, colour: string, { theme, dense }: Drawing, sidestep: number) {
  const { x, y, none, emphasised, label, letter, pick, tooltip } = estimate;
  return {
    value: [x, y],
    pick,
    symbolSize: MARKER_PX * (emphasised ? 1.6 : dense ? 0.75 : 1),
    symbolOffset: [sidestep, 0],
    itemStyle: {
      color: none ? theme.background : colour,
      borderColor: emphasised ? theme.text : colour,
      borderWidth: none || emphasised ? 1.25 : 0,
    },
    label: {
      show: Boolean(letter ?? label),
      formatter: () => letter ?? label ?? '',
      position: letter ? ('top' as const) : ('right' as const),
      distance: letter ? 2 : 5,
    },
    tooltip: { formatter: tooltip },
  };
}

export function penSeries({ name, colour, symbol, dash }: Pen, joined: boolean) {
  return {
    type: 'line',
    name,
    symbol,
    symbolSize: MARKER_PX,
    itemStyle: { color: colour },
    lineStyle: { color: colour, type: dash, width: 1.75, opacity: joined ? 1 : 0 },
  } satisfies Series;
}

type Step = (estimate: Estimate) => number;

/** A long curve has a marker on only some of its estimates, and on any that is unlike both neighbours. */
function markedOf(estimates: Estimate[]): Set<Estimate> {
  const every = Math.ceil(estimates.length / MOST_MARKERS);
  const kind = (each?: Estimate) => (each?.y == null ? null : Boolean(each.none));
  const alone = (i: number): boolean =>
    [i - 1, i + 1].every((next) => kind(estimates[next]) !== kind(estimates[i]));
  return new Set(estimates.filter((each, i) => i % every === 0 || each.emphasised || alone(i)));
}

function markerSeries(curve: Curve, drawing: Drawing, step: Step): Series {
  const { theme, joined } = drawing;
  const marked = markedOf(curve.estimates);
  return {
    ...penSeries(curve, joined),
    label: {
      color: theme.text,
      fontSize: theme.fontSize,
      backgroundColor: theme.background,
      lineHeight: theme.fontSize,
    },
    clip: false,
    data: curve.estimates.map((each) => {
      if (joined && !marked.has(each)) return { value: [each.x, each.y], symbol: 'none' };
      return marker(each, curve.colour, drawing, step(each));
    }),
  };
}

export function curveSeries(given: Curve[], drawing: Drawing): Series[] {
  const curves = given.map((curve) => ({
    ...curve,
    estimates: curve.estimates.map((each) => (each.none ? { ...each, y: drawing.floor } : each)),
  }));
  const steps = sidesteps(drawing.dense ? [] : curves);
  const step: Step = (estimate) => steps.get(estimate) ?? 0;
  return curves
    .flatMap((curve) => [markerSeries(curve, drawing, step), intervalSeries(curve, drawing)])
    .map((series) => ({ ...series, xAxisIndex: drawing.panel, yAxisIndex: drawing.panel }));
}

/** Every height that the y axis must reach. */
export function heightsOf(curves: Curve[]): number[] {
  return curves
    .flatMap((curve) => curve.estimates)
    .flatMap(({ y, interval, none }) => {
      if (y === null) return [];
      if (none) return interval ? [interval[1]] : [];
      return interval ? [Math.max(interval[0], Math.min(y, y / 4)), y, interval[1]] : [y];
    });
}
