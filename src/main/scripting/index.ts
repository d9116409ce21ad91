/**
 * What `import … from 'beamplan'` gives. All of it is a promise to users' scripts, so add sparingly.
 * `scripts/build-declarations.js` writes the package's declarations from this file, comments included.
 */
import '../node-20';
import type { CoverageResult } from '@core/analysis/coverage/result';
import type { DropResult } from '@core/analysis/drop/types';
import type { CapacityResult, StudyResult } from '@core/analysis/study/types';
import type { DiffResult } from '@core/planning/diff/types';
import type { ForecastResult } from '@core/planning/forecast/types';
import { applyCheckedChanges, proposalSchema } from '@core/planning/optimise/check-changes';
import { optimiseSpec } from '@core/planning/optimise/spec';
import type { OptimiseResult } from '@core/planning/optimise/types';
import { parseScenario } from '@core/scenario/parse';
import type { Scenario } from '@core/scenario/schema';
import { z } from 'zod';
import { readSource } from '../scenario-source';
import { solveOne } from '../jobs/solve-one';
import { coverageOnWorker } from '../jobs/coverage';
import { asJson, checked, scriptJob, shortCalls } from './calls';
import { forecastOptions, forecastRequest, type ForecastOptions } from './forecast';
import {
  capacityOptions,
  coverageOptions,
  diffOptions,
  optimiseOptions,
  runOptions,
  solveOptions,
  type CapacityOptions,
  type CoverageOptions,
  type DiffOptions,
  type OptimiseOptions,
  type RunOptions,
  type SolveOptions,
} from './options';
import { capacitySpec, coverageRequest, diffSpec, dropRequest, seeded, studySpec } from './requests';
import { spillBlobs } from './spilled-blobs';

export { InputError } from '@core/model/errors';
export type { SchemeId } from '@core/model/schemes';
export type { Progress } from '../jobs/pace';
export type { CapacityOptions, CapacityResult, CoverageOptions, CoverageResult, DropResult };
export type { DiffOptions, DiffResult, ForecastOptions, ForecastResult, OptimiseOptions, OptimiseResult };
export type { RunOptions, Scenario, SolveOptions, StudyResult };

/** Reads and checks a scenario file, or `example:NAME`. The scenario is plain data, which a script may change. */
export async function loadScenario(pathOrExample: string): Promise<Scenario> {
  const { scenario } = readSource(checked('loadScenario', z.string(), pathOrExample));
  spillBlobs();
  return scenario;
}

/** One drop, every scheme side by side: what `beamplan solve --json` prints. */
export async function solve(scenario: Scenario, options: SolveOptions = {}): Promise<DropResult> {
  const asked = checked('solve', solveOptions, options);
  return asJson(await solveOne(dropRequest(parseScenario(scenario), asked), { ...asked, pool: shortCalls }));
}

/** A study over many drops: what `beamplan run --json` prints. */
export async function run(scenario: Scenario, options: RunOptions = {}): Promise<StudyResult> {
  const asked = checked('run', runOptions, options);
  return scriptJob({ kind: 'study', spec: studySpec(parseScenario(scenario), asked) }, asked);
}

/** The most load that each scheme carries within an outage target: what `beamplan capacity --json` prints. */
export async function capacity(scenario: Scenario, options: CapacityOptions): Promise<CapacityResult> {
  const asked = checked('capacity', capacityOptions, options);
  return scriptJob({ kind: 'capacity', spec: capacitySpec(parseScenario(scenario), asked) }, asked);
}

/** The busy hour now and in each year, cell by cell: what `beamplan forecast --json` prints. */
export async function forecast(scenario: Scenario, options: ForecastOptions = {}): Promise<ForecastResult> {
  const asked = checked('forecast', forecastOptions, options);
  return scriptJob(forecastRequest(parseScenario(scenario), asked), asked);
}

/** The shares that are covered, and the distributions of loss, SINR and SIR: what `beamplan coverage --json` prints. */
export async function coverage(scenario: Scenario, options: CoverageOptions = {}): Promise<CoverageResult> {
  const asked = checked('coverage', coverageOptions, options);
  const request = coverageRequest(parseScenario(scenario), asked);
  return asJson(await coverageOnWorker(request, { ...asked, pool: shortCalls }));
}

/** What a change does, on the same drops before and after it: what `beamplan diff --json` prints. */
export async function diff(
  before: Scenario,
  after: Scenario,
  options: DiffOptions = {},
): Promise<DiffResult> {
  const asked = checked('diff', diffOptions, options);
  return scriptJob(
    { kind: 'diff', spec: diffSpec(parseScenario(before), parseScenario(after), asked) },
    asked,
  );
}

/** The changes that improve a network most, best first: what `beamplan optimise --json` prints. */
export async function optimise(scenario: Scenario, options: OptimiseOptions): Promise<OptimiseResult> {
  const asked = checked('optimise', optimiseOptions, options);
  const spec = optimiseSpec(seeded(parseScenario(scenario), asked).scenario, asked);
  return scriptJob({ kind: 'optimise', spec }, asked);
}

export { optimise as optimize };

/** The scenario with an optimisation's changes made and its users where they were. Cut `changes` to make only some. */
export function applyChanges(
  scenario: Scenario,
  result: Pick<OptimiseResult, 'changes' | 'newSites'>,
): Scenario {
  const proposal = checked('applyChanges', proposalSchema, result);
  return parseScenario(applyCheckedChanges(parseScenario(scenario), proposal));
}
