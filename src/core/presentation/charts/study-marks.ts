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
  /** Written above the marker. */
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
  /** Whether x runs down the chart and y across it. */
  inRows?: boolean;
}

type Span = [x: number, low: number, high: number];

const MARKER_PX = 8;
const MOST_MARKERS = 40;
const WHISKER_CAP_PX = 3;
const BAND_OPACITY = { light: 0.14, dark: 0.2, print: 0.14 };
/** What any number of bands add up to where they overlap. */
const MOST_STACKED_OPACITY = 0.25;

const oriented = <T>(x: T, y: T, { inRows }: Drawing): T[] => (inRows ? [y, x] : [x, y]);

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

function whisker(low: number[], high: number[], colour: string, drawing: Drawing) {
  const [dx, dy] = oriented(WHISKER_CAP_PX, 0, drawing);
  const cap = ([x, y]: number[]) => [-1, 1, 0].map((side) => [x + side * dx, y + side * dy]);
  const style = { stroke: colour, lineWidth: 1.25, fill: 'none' };
  return { type: 'polyline' as const, shape: { points: [...cap(low), ...cap(high).reverse()] }, style };
}

/** Each curve's band is the fainter, the more bands may lie on it. */
function bandOpacities(curves: Curve[], { theme, floor }: Drawing): number[] {
  const boxes = curves.map(({ estimates }) => {
    const spans = stretches(estimates, floor).flatMap((run) => (run.length > 1 ? run : []));
    const [xs, ys] = [spans.map(([x]) => x), spans.flatMap(([, ...ends]) => ends)];
    return [xs, ys].map((values) => ({ low: Math.min(...values), high: Math.max(...values) }));
  });
  return boxes.map((box) => {
    const met = boxes.filter((other) =>
      box.every(({ low, high }, i) => low < other[i].high && other[i].low < high),
    );
    return Math.min(BAND_OPACITY[theme.name], 1 - (1 - MOST_STACKED_OPACITY) ** (1 / met.length));
  });
}

function intervalSeries({ name, colour, estimates }: Curve, drawing: Drawing, opacity: number) {
  const { joined, floor } = drawing;
  const runs = stretches(estimates, floor);
  const parts = joined ? runs : runs.flat().map((span) => [span]);
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const lows = parts[dataIndex].map(([x, low]) => api.coord(oriented(x, low, drawing)));
    const highs = parts[dataIndex].map(([x, , high]) => api.coord(oriented(x, high, drawing)));
    if (lows.length === 1) return whisker(lows[0], highs[0], colour, drawing);
    const style = { fill: colour, opacity };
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

function marker(estimate: Estimate, colour: string, drawing: Drawing, sidestep: number) {
  const { theme, dense } = drawing;
  const { x, y, none, emphasised, letter, pick, tooltip } = estimate;
  return {
    value: oriented(x, y, drawing),
    pick,
    symbolSize: MARKER_PX * (emphasised ? 1.6 : dense ? 0.75 : 1),
    symbolOffset: [sidestep, 0],
    itemStyle: {
      color: none ? theme.background : colour,
      borderColor: emphasised ? theme.text : colour,
      borderWidth: none || emphasised ? 1.25 : 0,
    },
    label: { show: Boolean(letter), formatter: () => letter ?? '', position: 'top' as const, distance: 2 },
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
  const opacities = bandOpacities(curves, drawing);
  return curves
    .flatMap((curve, i) => [markerSeries(curve, drawing, step), intervalSeries(curve, drawing, opacities[i])])
    .map((series) => ({ ...series, xAxisIndex: drawing.panel, yAxisIndex: drawing.panel }));
}

/** Every value that the axis of these estimates must reach. */
export function extentOf(estimates: Omit<Estimate, 'x'>[]): number[] {
  return estimates.flatMap(({ y, interval, none }) => {
    if (y === null) return [];
    if (none) return interval ? [interval[1]] : [];
    return interval ? [Math.max(interval[0], Math.min(y, y / 4)), y, interval[1]] : [y];
  });
}
