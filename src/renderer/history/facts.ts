/** How a run was made, in words, and how runs differ. */
import type { Run } from '@core/api/runs';
import { SCHEMES } from '@core/model/schemes';
import type { Fact } from '@core/presentation/report/assumptions';
import { diffScenarios } from '@core/scenario/diff';
import { NO_VALUE } from '@core/text/units';
import { viewOf } from '../kinds';

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const formatMoment = (iso: string): string => MOMENT.format(new Date(iso));

export function runFacts(run: Run): Fact[] {
  return [
    ['Kind', viewOf(run).label],
    ['Seed', String(run.spec.seed)],
    ...viewOf(run).facts(run.spec),
    ['Schemes', run.spec.schemes.map((id) => SCHEMES[id].shortName).join(', ') || NO_VALUE],
    ['Program version', run.programVersion],
  ];
}

/** Each setting, of the run or of its scenario, that is not the same in all. */
export function differences(runs: Run[]): { label: string; values: string[] }[] {
  const facts = runs.map((run) => new Map(runFacts(run)));
  const ofRuns = [...new Set(facts.flatMap((each) => [...each.keys()]))]
    .map((label) => ({ label, values: facts.map((each) => each.get(label) ?? NO_VALUE) }))
    .filter(({ values }) => new Set(values).size > 1);
  return [...ofRuns, ...diffScenarios(runs.map(({ spec }) => spec.scenario))];
}
