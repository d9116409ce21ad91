/** How a run was made, in words, and how runs differ. */
import type { Run } from '@core/api/runs';
import { bareSetting } from '@core/presentation/charts/study-scales';
import { diffScenarios } from '@core/scenario/diff';
import { SETTINGS } from '@core/scenario/settings';
import { SCHEMES } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import type { CapacitySpec, StudySpec, Sweep } from '@core/analysis/study/types';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '@core/text/units';
import { capacityQuestion } from '../study/forms';

type Fact = [label: string, value: string];

export const KIND_LABELS: Record<Run['kind'], string> = {
  study: 'Study',
  capacity: 'Capacity',
  drop: 'Kept drop',
};

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const formatMoment = (iso: string): string => MOMENT.format(new Date(iso));

function sweepFact({ name, values }: Sweep): Fact {
  const { label, unit } = SETTINGS[name];
  return [`${label}, swept`, `${values.map((value) => bareSetting(name, value)).join(', ')} ${unit}`.trim()];
}

function studyFacts({ drops, sweeps, tuneAlpha, targetPrecision, channelFile }: StudySpec): Fact[] {
  const facts: Fact[] = [['Drops asked for', formatCount(drops)], ...sweeps.map(sweepFact)];
  facts.push(['α tuned', tuneAlpha ? 'yes' : 'no']);
  if (targetPrecision !== null)
    facts.push(['Stops at', `± ${formatNumber(100 * targetPrecision)} percentage points`]);
  if (channelFile) facts.push(['Channels from', channelFile.name]);
  return facts;
}

function capacityFacts({ drops, vary, measure, maxOutage }: CapacitySpec): Fact[] {
  return [
    ['Drops asked for', formatCount(drops)],
    ['Question', capacityQuestion(vary)],
    ['Target', `${FIGURES[measure].label} within ${formatPercent(maxOutage)}`],
  ];
}

function ownFacts(run: Run): Fact[] {
  if (run.kind === 'drop') return [['Drop', String(run.spec.drop)]];
  return run.kind === 'study' ? studyFacts(run.spec) : capacityFacts(run.spec);
}

export function runFacts(run: Run): Fact[] {
  return [
    ['Kind', KIND_LABELS[run.kind]],
    ['Seed', String(run.spec.seed)],
    ...ownFacts(run),
    ['Schemes', run.spec.schemes.map((id) => SCHEMES[id].shortName).join(', ')],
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
