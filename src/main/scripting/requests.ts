/** From options to what is run, with the defaults. Scripts and the command line both come through here. */
import { defaultCapacityDrops } from '@core/analysis/capacity/spec';
import type { CoverageRequest } from '@core/analysis/coverage/result';
import type { DropRequest } from '@core/analysis/drop/types';
import { parseSweep } from '@core/analysis/study/sweep';
import type { CapacitySpec, StudySpec, Sweep } from '@core/analysis/study/types';
import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { defaultDiffDrops } from '@core/planning/diff/spec';
import type { DiffSpec } from '@core/planning/diff/types';
import type { Scenario } from '@core/scenario/schema';
import { applySettings } from '@core/scenario/settings';
import { usualSchemes } from '@core/analysis/service/usual-schemes';
import type {
  CapacityOptions,
  CommonOptions,
  CoverageOptions,
  DiffOptions,
  RunOptions,
  SchemeOptions,
  SolveOptions,
  SweepOption,
} from './options';

export const DEFAULT_DROPS = 1000;
export const DEFAULT_SAMPLES = 50_000;

export function seeded(
  given: Scenario,
  { set = {}, seed }: CommonOptions,
): { scenario: Scenario; seed: number } {
  const scenario = applySettings(given, set);
  return { scenario, seed: seed ?? scenario.seed };
}

/** In the table's order, so that the order given does not change the result. */
export function schemesOf({ schemes }: SchemeOptions, fallback: SchemeId[]): SchemeId[] {
  if (schemes === undefined) return fallback;
  return SCHEME_IDS.filter((id) => schemes === 'all' || schemes.includes(id));
}

function sweepsOf(option: SweepOption): Sweep[] {
  if (typeof option === 'string') return [parseSweep(option)];
  const entries = 'values' in option ? [[option.name, option.values]] : Object.entries(option);
  return entries.map(([name, values]) => ({ name, values }) as Sweep);
}

export function dropRequest(given: Scenario, options: SolveOptions): DropRequest {
  const { scenario, seed } = seeded(given, options);
  return {
    scenario,
    seed,
    schemes: schemesOf(options, usualSchemes(scenario, 'one')),
    drop: options.drop ?? 0,
  };
}

export function studySpec(given: Scenario, options: RunOptions): StudySpec {
  const { drops = DEFAULT_DROPS, sweep = [], tuneAlpha, tuningDrops, precision = null } = options;
  const { scenario, seed } = seeded(given, options);
  return {
    scenario,
    seed,
    drops,
    schemes: schemesOf(options, usualSchemes(scenario, 'many')),
    sweeps: [sweep].flat().flatMap(sweepsOf),
    tuneAlpha: tuneAlpha ?? tuningDrops !== undefined,
    tuningDrops,
    targetPrecision: precision,
  };
}

export function capacitySpec(given: Scenario, options: CapacityOptions): CapacitySpec {
  const { scenario, seed } = seeded(given, options);
  const { vary, maxOutage, measure = 'system', drops = defaultCapacityDrops(scenario, maxOutage) } = options;
  const schemes = schemesOf(options, usualSchemes(scenario, 'many'));
  return { scenario, seed, schemes, drops, vary, maxOutage, measure: `${measure}Outage` };
}

export function coverageRequest(given: Scenario, options: CoverageOptions): CoverageRequest {
  const { samples = DEFAULT_SAMPLES, thresholds, probability, carrier, terminal } = options;
  const choices = { thresholds, probability, carrier, terminal };
  return { ...seeded(given, options), samples, ...choices };
}

/** Settings apply to both, and the seed is the baseline's. */
export function diffSpec(before: Scenario, after: Scenario, options: DiffOptions): DiffSpec {
  const { scenario: baseline, seed } = seeded(before, options);
  const { scenario } = seeded(after, options);
  const schemes = schemesOf(options, usualSchemes(scenario, 'many'));
  const { drops = defaultDiffDrops(baseline, schemes) } = options;
  return { baseline, scenario, seed, drops, schemes };
}
