/** Runs a capacity search: first a rough bracket for every scheme, then their answers one by one. */
import { Bracket } from '@core/analysis/capacity/bracket';
import { buildLadder } from '@core/analysis/capacity/ladder';
import { Probes } from '@core/analysis/capacity/probes';
import { scout, searchCapacity } from '@core/analysis/capacity/search';
import { checkCapacity, redraws, scenarioAt } from '@core/analysis/capacity/spec';
import { checkNetwork } from '@core/analysis/study/sweep';
import type { CapacityResult, CapacitySpec } from '@core/analysis/study/types';
import { checkBeamLimits } from '@core/analysis/service/size';
import { createUserSource } from '@core/channel/drop';
import { InputError } from '@core/model/errors';
import { countUsers } from '@core/scenario/traffic';
import { Findings } from './capacity-findings';
import { probeSource } from './capacity-source';
import { Checkpoint } from './checkpoint';
import type { Solvers } from './chunks';
import { affordableWorkers, keepableDrops } from './memory';

export interface CapacityOptions {
  checkpoint?: Checkpoint<CapacityResult>;
  progress?(share: number, note?: string): void;
}

/** Refuses a search that cannot run. */
export function admitCapacity(spec: CapacitySpec): void {
  checkCapacity(spec);
  const scenario = countUsers(spec.scenario) === 0 ? scenarioAt(spec, 1) : spec.scenario;
  createUserSource(scenario);
  affordableWorkers({ ...spec, scenario }, 1);
}

function isUsable(spec: CapacitySpec, value: number): boolean {
  try {
    const scenario = scenarioAt(spec, value);
    checkNetwork(scenario);
    checkBeamLimits(scenario, spec.schemes);
    affordableWorkers({ ...spec, scenario }, 1);
    if (redraws(spec)) createUserSource(scenario);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export async function runCapacity(
  spec: CapacitySpec,
  solvers: Solvers,
  { checkpoint = new Checkpoint(), progress }: CapacityOptions = {},
): Promise<CapacityResult> {
  const findings = new Findings(spec, checkpoint, progress);
  const ladder = await buildLadder(spec.scenario, spec.vary, (value) => isUsable(spec, value));
  const keeping = redraws(spec)
    ? undefined
    : { key: crypto.randomUUID(), drops: keepableDrops(spec, solvers.count) };
  let solvedAt = performance.now();
  const searches = findings.left.map((scheme) => {
    const source = probeSource(spec, scheme, {
      values: ladder.values,
      solvers,
      keeping,
      known: (findings.known[scheme] ??= {}),
      onRecalled: (solves) => findings.effort.recall(scheme, solves),
      onSolved(solves) {
        const now = performance.now();
        findings.effort.add(scheme, solves, now - solvedAt);
        solvedAt = now;
        search.hasNews = true;
        findings.narrow(scheme, bracket);
      },
    });
    const probes: Probes = new Probes(spec, source);
    const bracket = new Bracket(spec, ladder, probes);
    const search = { scheme, probes, bracket, hasNews: false };
    return search;
  });
  for (const search of searches) {
    await scout(spec, ladder, search.probes);
    await search.bracket.findEnds();
    if (search.hasNews) findings.narrow(search.scheme, search.bracket, true);
  }
  for (const { scheme, probes } of searches)
    findings.answer(scheme, await searchCapacity(spec, ladder, probes.source, probes));
  return findings.result;
}
