/** The steps of a comparison that workers carry out. */
import { createUserSource } from '../../channel/drop';
import { describeModel, modelWarnings } from '../../channel/path-loss';
import type { DrawnUser } from '../../channel/types';
import type { Point } from '../../geometry/polygon';
import { describeLink, linkNote, linkOf } from '../../scenario/link';
import { formatCount } from '../../text/units';
import { createDropSolver } from '../outcome';
import type { Outcome } from '../paired';
import { compareCoverage } from './coverage';
import { otherEdits, siteEdits } from './edits';
import { scenarioAfter } from './spec';
import type { DiffResult, DiffSpec } from './types';

/** The part of the result that takes no drops. */
export type DiffHead = Omit<DiffResult, 'drops' | 'schemes'>;

const placeOf = ({ xM, yM }: DrawnUser): Point => [Math.round(xM) || 0, Math.round(yM) || 0];

export function describeDiff(spec: DiffSpec): DiffHead {
  const { baseline, scenario, seed } = spec;
  const after = scenarioAfter(spec);
  const [was, is, alone] = [baseline, after, scenario].map((each) =>
    createUserSource(each)(seed, 0).map((user) => `${placeOf(user)} ${user.id}`),
  );
  const known = new Set(was);
  const strangers = Math.max(was.length, is.length) - is.filter((user) => known.has(user)).length;
  const unlike = `The demand differs too: ${formatCount(strangers, 'user')} of each drop ${strangers === 1 ? 'is' : 'are'} new, gone or elsewhere. The figures show the effect of that as well.`;
  const [modelBefore, model] = [baseline, after].map(describeModel);
  const [linkBefore, link] = [baseline, scenario].map((each) => describeLink(linkOf(each)));
  return {
    baseline: baseline.name,
    scenario: scenario.name,
    seed,
    model: model === modelBefore ? model : `${model}; before: ${modelBefore}`,
    ...(link === linkBefore ? linkNote([scenario]) : { link: `${link}. The baseline is on ${linkBefore}` }),
    warnings: [...new Set([...(strangers > 0 ? [unlike] : []), ...[baseline, after].flatMap(modelWarnings)])],
    demandHeld: is.join() !== alone.join(),
    edits: siteEdits(baseline, scenario),
    settings: otherEdits(baseline, scenario),
    coverage: compareCoverage(baseline, after, seed),
  };
}

/** One scheme in one drop. Users are told by their ids, and one that only one side has is neither gained nor lost. */
export interface DropPair {
  before: Outcome;
  after: Outcome;
  gained: Point[];
  lost: Point[];
}

export interface DiffChunk {
  /** Names the comparison, so that a thread prepares it once for all its chunks. */
  key: string;
  spec: DiffSpec;
  firstDrop: number;
  drops: number;
}

const sidesOf = (spec: DiffSpec) =>
  [spec.baseline, scenarioAfter(spec)].map((scenario) => createDropSolver(scenario, spec.schemes));

let prepared: { key: string; sides: ReturnType<typeof sidesOf> } | undefined;

/** Shaped [drop][scheme]. */
export function solvePairs({ key, spec, firstDrop, drops }: DiffChunk): DropPair[][] {
  if (prepared?.key !== key) prepared = { key, sides: sidesOf(spec) };
  const { sides } = prepared;
  return Array.from({ length: drops }, (_, index) => {
    const [before, after] = sides.map((solve) => {
      const { users, answers } = solve(spec.seed, firstDrop + index);
      return answers.map(({ outcome, lost }) => {
        const served = new Set(users.map(({ id }) => id));
        for (const user of lost) served.delete(users[user].id);
        return { outcome, served, failed: lost.map((user) => users[user]) };
      });
    });
    return before.map((was, scheme) => ({
      before: was.outcome,
      after: after[scheme].outcome,
      gained: was.failed.filter(({ id }) => after[scheme].served.has(id)).map(placeOf),
      lost: after[scheme].failed.filter(({ id }) => was.served.has(id)).map(placeOf),
    }));
  });
}
