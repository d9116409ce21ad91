/** A row for each scheme: its name on the left, its estimate and interval between, and its value on the right. */
import type { SchemeId } from '../../model/schemes';
import { emptyNote, frame, runLetter, runPens, schemePen } from './study-frame';
import { curveSeries, penSeries, type Curve, type Estimate } from './study-marks';
import { axisOf, withZeroFloor, type Scale } from './study-scales';
import type { ChartOption, ChartTheme } from './theme';

export interface SchemeRow {
  scheme: SchemeId;
  run: number;
  estimate: Omit<Estimate, 'x'>;
  /** The value in words. */
  text: string;
}

interface RowPlot {
  /** From the top, with each scheme's runs together. */
  rows: SchemeRow[];
  runs: { label: string }[];
  scale: Scale;
  notes: string[];
  whyEmpty: string;
}

const ROW_PX = 15;
const VALUE_AXIS_PX = 44;

export function rowChart({ rows, runs, scale, notes, whyEmpty }: RowPlot, theme: ChartTheme): ChartOption {
  if (rows.every(({ estimate }) => estimate.y === null))
    return { ...frame(theme, [], []), title: [emptyNote(whyEmpty, theme)], series: [] };
  const overlaid = runs.length > 1;
  const schemes = [...new Set(rows.map(({ scheme }) => scheme))];
  // Half a row parts one scheme's runs from the next one's.
  const places = rows.map(({ scheme }, index) => index + (overlaid ? schemes.indexOf(scheme) / 2 : 0));
  const height = places[places.length - 1] + 1;
  const curves = rows.map(({ scheme, estimate }, index): Curve => ({
    ...schemePen(scheme, theme),
    estimates: [{ ...estimate, x: places[index] }],
  }));
  const names = rows.map(({ run }, i) => curves[i].name + (overlaid ? `, ${runLetter(run)}` : ''));
  const column = (texts: string[], color: string) => {
    const format = (place: number): string => texts[places.indexOf(place)];
    const axis = axisOf({ name: '', log: false, min: -0.5, max: height - 0.5, ticks: places, format }, theme);
    const axisLabel = { ...axis.axisLabel, color, hideOverlap: false, margin: 10 };
    return { ...axis, inverse: true, axisLabel };
  };
  const values = rows.some(({ estimate }) => estimate.none) ? withZeroFloor(scale) : scale;
  const pens = overlaid ? runPens(runs, theme) : [];
  const key = { data: pens.map(({ name }) => name), itemWidth: 0, itemStyle: { opacity: 0 } };
  const outer = frame(theme, [key], notes);
  const texts = rows.map(({ text }) => text);
  const hidden = { show: false };
  return {
    ...outer,
    grid: { ...outer.grid, top: outer.grid.top - 10 },
    leastHeight: outer.grid.top + ROW_PX * height + VALUE_AXIS_PX + outer.grid.bottom,
    xAxis: axisOf(values, theme),
    yAxis: [
      column(names, theme.muted),
      { ...column(texts, theme.text), position: 'right', axisLine: hidden, splitLine: hidden },
    ],
    series: [
      ...pens.map((pen) => ({ ...penSeries(pen, false), data: [] })),
      ...curveSeries(curves, {
        theme,
        joined: false,
        dense: false,
        floor: values.min,
        panel: 0,
        inRows: true,
      }),
    ],
  };
}
