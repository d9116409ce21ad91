/** What the tables of a study share. */
import { isOutage } from '@core/presentation/charts/study-samples';
import { formatSetting, SETTINGS } from '@core/scenario/settings';
import { FIGURES } from '@core/presentation/figures';
import type { FigureName, SchemeFigures, StudyPoint, Sweep } from '@core/analysis/study/types';
import { NO_VALUE } from '@core/text/units';
import type { Column } from '../ui';

export function sweepColumns<Row extends { point: StudyPoint }>(sweeps: Sweep[]): Column<Row>[] {
  return sweeps.map(({ name }) => ({
    key: name,
    // Side by side, two have room for “Antennas” but not for “Antennas per cell”.
    label: sweeps.length > 1 ? SETTINGS[name].label.replace(/ per \w+$/, '') : SETTINGS[name].label,
    help: SETTINGS[name].label,
    value: ({ point }) => point.settings[name],
    format: ({ point }) => formatSetting(name, point.settings[name] ?? null),
    width: '1fr',
  }));
}

/** An interval to stand under its value: "1.2–1.4", with units only where they are not the value's. */
export function shortInterval(figures: SchemeFigures, figure: FigureName): string {
  const { format } = FIGURES[figure];
  const interval = figures.intervals[figure];
  if (!interval) return NO_VALUE;
  if (isOutage(figure) && figures[figure] === 0) return `under ${format(interval[1])}`;
  const unit = /(%| \S+)$/;
  const ends = interval.map((end) => format(end));
  const units = new Set([format(figures[figure]), ...ends].map((text) => unit.exec(text)?.[0]));
  if (units.size > 1) return ends.map((end) => end.replace(' ', '\u00a0')).join(' to ');
  return ends.map((end) => end.replace(unit, '')).join(interval[0] < 0 ? ' to ' : '–');
}
