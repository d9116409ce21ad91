import { audit, type Names } from '../../reference/audit';
import { createReferenceEngine, whyTooLarge } from '../../reference/engine';
import type { ByScheme, SchemeId } from '../../model/schemes';
import type { Problem, Solution } from '../../model/problem';
import { formatCount } from '../../text/units';
import { type Agreement, compareSolutions } from './agreement';
import { fastSolution, type LoadedDrop, loadDrop, problemFor } from './loaded-drop';
import type { DropRequest, SchemeVerification } from './types';

const LISTED_FINDINGS = 10;

function compareWithReference(
  problem: Problem,
  solution: Solution,
  scheme: SchemeId,
  names: Names,
): Agreement {
  const tooLarge = whyTooLarge(problem, scheme);
  if (tooLarge) return { findings: [], notes: [`Audited only: ${tooLarge}.`], largestPowerDifference: null };
  const reference = createReferenceEngine();
  reference.load(problem);
  return compareSolutions(solution, reference.solve(scheme), names);
}

function verifyScheme(loaded: LoadedDrop, request: DropRequest, scheme: SchemeId): SchemeVerification {
  if (loaded.users.length === 0) {
    const notes = ['This drop has no users, so there is nothing to check.'];
    return { passed: true, findings: [], notes, largestPowerDifference: null, largestRateShortfall: 0 };
  }
  const names: Names = { user: (index) => loaded.users[index].id, cell: (index) => loaded.cellIds[index] };
  const problem = problemFor(loaded, request, scheme);
  const solution = fastSolution(loaded, request, scheme);
  const audited = audit(problem, solution, scheme, names);
  const agreement = compareWithReference(problem, solution, scheme, names);
  const findings = [...audited.findings, ...agreement.findings];
  const unlisted = findings.splice(LISTED_FINDINGS).length;
  if (unlisted > 0) findings.push(`And ${formatCount(unlisted, 'more finding')}.`);
  return {
    ...agreement,
    passed: findings.length === 0,
    findings,
    largestRateShortfall: audited.largestRateShortfall,
  };
}

/** Audits the fast engine's answer for each scheme, and compares it with the reference engine's. */
export function verifyDrop(request: DropRequest): ByScheme<SchemeVerification> {
  const loaded = loadDrop(request);
  return Object.fromEntries(request.schemes.map((scheme) => [scheme, verifyScheme(loaded, request, scheme)]));
}
