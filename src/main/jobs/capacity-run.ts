/** Runs a capacity search, scheme by scheme. */
import { createDropSource } from '@core/channel/drop';
import { describeModel, modelWarnings } from '@core/channel/path-loss';
import { InputError } from '@core/model/errors';
import { countUsers, type Scenario } from '@core/scenario/schema';
import { applySettings, SETTINGS } from '@core/scenario/settings';
import { schemeEntries, SCHEMES, type ByScheme, type SchemeId } from '@core/model/schemes';
import { METHODS } from '@core/solver/methods';
import { checkCapacity, dropsToShow, redraws } from '@core/analysis/capacity/spec';
import { buildLadder, type Ladder } from '@core/analysis/capacity/ladder';
import type { ProbeSource } from '@core/analysis/capacity/probes';
import { searchCapacity } from '@core/analysis/capacity/search';
import type { Keeping } from '@core/analysis/study/kept-drops';
import { Summaries } from '@core/analysis/study/summaries';
import { checkNetwork } from '@core/analysis/study/sweep';
import type { CapacityResult, CapacitySpec, SchemeCapacity } from '@core/analysis/study/types';
import { formatCount } from '@core/text/units';
import { randomUUID } from 'node:crypto';
import { solveInOrder, type Solvers } from './chunks';
import { affordableWorkers, keepableDrops } from './memory';

export interface CapacityOptions {
  /** The schemes that an earlier attempt finished. */
  earlier?: ByScheme<SchemeCapacity>;
  onScheme?(result: CapacityResult): void;
  /** `share` is an estimate, since nobody knows how many values a search will try. */
  onProgress?(share: number): void;
}

/** A search solves about this many times its drops. */
const TYPICAL_PASSES = 1.5;

const scenarioAt = (spec: CapacitySpec, value: number): Scenario =>
  applySettings(spec.scenario, { [spec.vary]: value });

/** Refuses a search that cannot run. */
export function admitCapacity(spec: CapacitySpec): void {
  checkCapacity(spec);
  const scenario = countUsers(spec.scenario) === 0 ? scenarioAt(spec, 1) : spec.scenario;
  createDropSource(scenario);
  affordableWorkers(scenario, 1);
}

function isUsable(spec: CapacitySpec, scheme: SchemeId, value: number): boolean {
  try {
    const scenario = scenarioAt(spec, value);
    checkNetwork(scenario);
    affordableWorkers(scenario, 1);
    if (redraws(spec)) createDropSource(scenario);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * On the same channels, easier targets never raise the least power of fixed beams and clusters, nor that of
 * optimal beams, in any number of slots. Regrouping, a search, and beams that depend on the budget, the noise or on
 * estimates can break that rule now and then.
 */
function monotonicity(spec: CapacitySpec, scheme: SchemeId): ProbeSource['monotonic'] {
  const { vary, scenario } = spec;
  if (redraws(spec) || vary === 'maxClusterSize') return 'no';
  const isOptimal = scheme === 'coordinated' && !('link' in scenario);
  const keepsBeams = METHODS[scheme].adapts === 'nothing' && (vary === 'rateMbps' || vary === 'load');
  return isOptimal || keepsBeams ? 'always' : 'mostly';
}

function probeSource(
  spec: CapacitySpec,
  scheme: SchemeId,
  { values }: Ladder,
  solvers: Solvers,
  keeping: Keeping | undefined,
  onSolved: () => void,
): ProbeSource {
  return {
    users: (rung) => countUsers(scenarioAt(spec, values[rung])),
    monotonic: monotonicity(spec, scheme),
    solve(rung, drops, yesOrNo, take) {
      const job = {
        scenario: scenarioAt(spec, values[rung]),
        seed: spec.seed,
        schemes: [scheme],
        points: [{}],
        only: yesOrNo ? ('any' as const) : ('count' as const),
        keeping,
      };
      const count = affordableWorkers(job.scenario, solvers.count);
      const takeEach = (bytes: Uint8Array): boolean => {
        const summaries = new Summaries(bytes, 1, 1);
        for (let row = 0; row < summaries.drops; row++) {
          onSolved();
          if (!take(summaries.get(row, 0, 0).outages)) return false;
        }
        return true;
      };
      return solveInOrder(
        { ...solvers, count },
        { job, count: drops.length, dropAt: (at) => drops[at], take: takeEach },
      );
    },
  };
}

const appliesTo = (spec: CapacitySpec, id: SchemeId): boolean =>
  spec.vary !== 'maxClusterSize' || SCHEMES[id].usesAlpha;

function searchWarnings(spec: CapacitySpec, schemes: ByScheme<SchemeCapacity>): string[] {
  const { drops, maxOutage } = spec;
  const warnings: string[] = [];
  if (!spec.schemes.every((id) => appliesTo(spec, id))) {
    warnings.push('The largest cluster limits only CCUC and PCUC, so the other schemes are left out.');
  }
  if (schemeEntries(schemes).some(([, answer]) => answer.value !== null && answer.interval === null)) {
    const advice =
      maxOutage > 0
        ? `Take at least ${formatCount(Math.max(dropsToShow(maxOutage), 2 * drops), 'drop')}.`
        : 'Only a target above zero can be.';
    warnings.push(
      `An answer without an interval meets the target in these ${formatCount(drops, 'drop')}, but is not shown to meet it at 95% confidence. ${advice}`,
    );
  }
  return warnings;
}

function capacityResult(spec: CapacitySpec, schemes: ByScheme<SchemeCapacity>): CapacityResult {
  const { scenario, seed, drops, vary, maxOutage, measure } = spec;
  return {
    scenario: scenario.name,
    seed,
    drops,
    model: describeModel(scenario),
    warnings: [...modelWarnings(scenario), ...searchWarnings(spec, schemes)],
    vary,
    seeks: SETTINGS[vary].demanding === 'higher' ? 'highest' : 'lowest',
    maxOutage,
    measure,
    schemes,
  };
}

export async function runCapacity(
  spec: CapacitySpec,
  solvers: Solvers,
  options: CapacityOptions = {},
): Promise<CapacityResult> {
  const searched = spec.schemes.filter((id) => appliesTo(spec, id));
  const keeping = redraws(spec)
    ? undefined
    : { key: randomUUID(), drops: keepableDrops(spec.scenario, solvers.count) };
  const answers = { ...options.earlier };
  for (const [index, scheme] of searched.entries()) {
    if (answers[scheme]) continue;
    let solved = 0;
    const onSolved = () =>
      options.onProgress?.((index + Math.tanh(++solved / (TYPICAL_PASSES * spec.drops))) / searched.length);
    const ladder = await buildLadder(spec.scenario, spec.vary, (value) => isUsable(spec, scheme, value));
    answers[scheme] = await searchCapacity(
      spec,
      ladder,
      probeSource(spec, scheme, ladder, solvers, keeping, onSolved),
    );
    options.onScheme?.(capacityResult(spec, answers));
  }
  return capacityResult(spec, answers);
}
