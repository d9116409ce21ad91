/** A study's result, flattened to what a chart shows of it. */
import type { SettingName, Settings, SettingValue } from '../../scenario/settings';
import { schemeEntries, type SchemeId } from '../../model/schemes';
import { FIGURES } from '../figures';
import type {
  FigureName,
  Interval,
  SchemeFigures,
  StudyPoint,
  StudyResult,
  Sweep,
} from '../../analysis/study/types';
import type { PointPick } from './study-marks';

export interface StudyView {
  /** The setting on the x axis; by default the last one swept. */
  along?: SettingName;
  /** Keeps only the points with these settings. */
  at?: Settings;
  schemes?: SchemeId[];
  picked?: PointPick | null;
}

/** One scheme at one point of one run. */
export interface Sample {
  run: number;
  index: number;
  point: StudyPoint;
  scheme: SchemeId;
  figures: SchemeFigures;
}

/** The sweeps that these points came from. */
export function sweepsOf(points: StudyPoint[]): Sweep[] {
  const names = new Set(points.flatMap(({ settings }) => Object.keys(settings) as SettingName[]));
  return [...names].map((name) => ({
    name,
    values: [...new Set(points.map(({ settings }) => settings[name]))].filter((value) => value !== undefined),
  }));
}

export function liesAt({ settings }: StudyPoint, at: Settings): boolean {
  return (Object.entries(at) as [SettingName, SettingValue][]).every(
    ([name, value]) => settings[name] === value,
  );
}

export function samplesOf(results: StudyResult[], { at = {}, schemes }: StudyView = {}): Sample[] {
  return results.flatMap(({ points }, run) =>
    points.flatMap((point, index) =>
      schemeEntries(point.schemes)
        .filter(([scheme]) => liesAt(point, at) && (!schemes || schemes.includes(scheme)))
        .map(([scheme, figures]) => ({ run, index, point, scheme, figures })),
    ),
  );
}

/** How many drops a figure rests on. */
export function dropsBehind(
  { point, figures }: Pick<Sample, 'point' | 'figures'>,
  figure: FigureName,
): number {
  if (figure === 'meanPowerW') return point.commonDrops;
  return figure === 'medianPowerW' || figure === 'gapDb' ? figures.servedDrops : point.drops;
}

export const isOutage = (figure: FigureName): boolean => figure === 'systemOutage' || figure === 'userOutage';

export function formatInterval(interval: Interval | null, format: (value: number) => string): string {
  return interval ? `${format(interval[0])} to ${format(interval[1])}` : 'no interval';
}

export const figureInterval = (figures: SchemeFigures, figure: FigureName): string =>
  formatInterval(figures.intervals[figure], FIGURES[figure].format);
