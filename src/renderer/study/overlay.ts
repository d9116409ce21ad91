/** Brings studies with different sweeps onto one axis. */
import { liesAt } from '@core/presentation/charts/study-samples';
import { readSetting, type SettingName, type Settings } from '@core/scenario/settings';
import type { StudyResult, StudySpec, Sweep } from '@core/analysis/study/types';

/** Every setting that any of the studies sweeps; first those that most of them do. */
export function sweptSettings(specs: StudySpec[]): SettingName[] {
  const names = specs.flatMap(({ sweeps }) => sweeps.map(({ name }) => name).reverse());
  return [...Map.groupBy(names, (name) => name)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name]) => name);
}

/** The sweeps that must be held at one value for a study to give one curve a scheme. */
export const heldSweeps = ({ sweeps }: StudySpec, along: SettingName | undefined): Sweep[] =>
  sweeps.filter(({ name }) => name !== along);

/** Where each of those is held: as chosen, else at the scenario's own value if it was swept, else at the first. */
export function heldValues(spec: StudySpec, along: SettingName | undefined, chosen: Settings = {}): Settings {
  return Object.fromEntries(
    heldSweeps(spec, along).map(({ name, values }) => {
      const wanted = [chosen[name], readSetting(spec.scenario, name), values[0]];
      return [name, wanted.find((value) => value !== undefined && values.includes(value))];
    }),
  );
}

/** A study as a sweep of `along` alone. One that does not sweep it stands at its scenario's value. */
export function alignStudy(
  spec: StudySpec,
  result: StudyResult,
  along: SettingName | undefined,
  held: Settings,
): StudyResult {
  if (!along) return result;
  const own = { [along]: readSetting(spec.scenario, along) };
  const points = result.points
    .filter((point) => liesAt(point, held))
    .map((point) => ({
      ...point,
      settings: along in point.settings ? { [along]: point.settings[along] } : own,
    }));
  return { ...result, points };
}
