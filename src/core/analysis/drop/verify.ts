import { audit, type Names } from '../../reference/audit';
import { withinEffort } from '../../reference/effort';
import { createReferenceEngine, whyTooLarge } from '../../reference/engine';
import type { BeamSchemeId, ByScheme, SchemeId } from '../../model/schemes';
import { planOf, type Problem, type Solution } from '../../model/problem';
import { formatCount } from '../../text/units';
import { hasFixedBeams } from '../../solver/methods';
import { fastEngineOn } from '../service/engines';
import { type Agreement, comparePowers, compareSolutions, difference, POWER_TOLERANCE } from './agreement';
import { hasSwampedSlots, isIllConditioned } from './conditioning';
import { fastAnswers, type LoadedDrop, loadDrop } from './loaded-drop';
import type { DropRequest, SchemeVerification } from './types';

const LISTED_FINDINGS = 10;
const ILL_CONDITIONED =
  'Audited only: this drop is too ill-conditioned to compare the engines. Rounding alone changes its answer, as it can where users’ channels are almost parallel, exactly as good as each other, or vastly unequal in strength.';
const SWAMPED_SLOTS =
  'Audited only: this drop is too ill-conditioned to compare the engines. At rates this high, the costs of a cluster’s positions lie so far apart that rounding decides the assignment.';
const ESTIMATED =
  'The beams are the optimum for the estimated channels only. The reference engine checked that the powers are the least for them.';
const SEARCHED =
  'The beams and clusters come from a search and are no proved optimum. The reference engine checked that the powers are the least for them.';

function solveByReference(problem: Problem, scheme: SchemeId): Solution {
  const reference = createReferenceEngine();
  reference.load(problem);
  return reference.solve(scheme);
}

/** What the reference engine is asked, and how a solution is held against its answer. */
interface Check {
  problem: Problem;
  scheme: BeamSchemeId;
  compare: typeof compareSolutions;
  notes: string[];
}

/** Two searches need not end on the same beams, so there only power control is repeated. The audit sees to the budgets. */
function checkFor(problem: Problem, solution: Solution, scheme: BeamSchemeId): Check {
  if (hasFixedBeams(scheme) || (scheme === 'coordinated' && !problem.estimates))
    return { problem, scheme, compare: compareSolutions, notes: [] };
  const budgetW = problem.budgetW.map((watts) => watts * (1 + POWER_TOLERANCE));
  const replay = { ...problem, budgetW, slots: solution.slots, customBeams: planOf(solution) };
  return {
    problem: replay,
    scheme: 'custom',
    compare: comparePowers,
    notes: [scheme === 'coordinated' ? ESTIMATED : SEARCHED],
  };
}

/** Two numbers of slots can be as good as each other, to within the engines' precision. */
function isAsGood(a: Solution, b: Solution): boolean {
  const lost = ({ users }: Solution): number => users.filter(({ outage }) => outage).length;
  return lost(a) === lost(b) && difference(a.totalPowerW, b.totalPowerW) <= POWER_TOLERANCE;
}

const uncompared = (note: string) => ({ findings: [], notes: [note], largestPowerDifference: null });

function compareWithReference(check: Check, solution: Solution, names: Names): Agreement {
  const tooLarge = whyTooLarge(check.problem, check.scheme);
  if (tooLarge) return uncompared(`Audited only: ${tooLarge}.`);
  return (
    withinEffort(solution.users.length, () => compareEngines(check, solution, names)) ??
    uncompared('Audited only: the reference engine would take too long on this drop.')
  );
}

function compareEngines(
  { problem, scheme, compare, notes }: Check,
  solution: Solution,
  names: Names,
): Agreement {
  let expected = solveByReference(problem, scheme);
  if (expected.slots !== solution.slots && isAsGood(solution, expected))
    expected = solveByReference({ ...problem, slots: solution.slots }, scheme);
  const agreement = compare(solution, expected, names);
  const differ = (a: Solution, b: Solution): boolean => compare(a, b, names).findings.length > 0;
  const engines = [
    (trial: Problem) => fastEngineOn(trial).solve(scheme),
    (trial: Problem) => solveByReference(trial, scheme),
  ];
  if (agreement.findings.length > 0) {
    if (scheme === 'pcuc' && hasSwampedSlots(problem, solution)) return uncompared(SWAMPED_SLOTS);
    if (engines.some((solve) => isIllConditioned(problem, solve, differ))) return uncompared(ILL_CONDITIONED);
  }
  return { ...agreement, notes: [...notes, ...agreement.notes] };
}

/** What the audit finds always counts. A difference between the engines counts unless rounding explains it. */
export function verifySolution(
  problem: Problem,
  solution: Solution,
  scheme: SchemeId,
  names: Names,
): SchemeVerification {
  const audited = audit(problem, solution, scheme, names);
  const agreement =
    scheme === 'scheduled'
      ? compareSolutions(solution, solveByReference(problem, scheme), names)
      : compareWithReference(checkFor(problem, solution, scheme), solution, names);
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

/** Each carrier is checked as a network of its own. */
function verifyScheme(loaded: LoadedDrop, scheme: SchemeId): SchemeVerification {
  const { service, cellIds } = loaded;
  const checks = fastAnswers(loaded, scheme).map(({ part, solution }) =>
    verifySolution(
      part.problem,
      scheme === 'scheduled' ? service.scheduler(part).solve() : solution,
      scheme,
      {
        user: (own) => service.drop.users[part.users[own]].id,
        cell: (own) => cellIds[part.view.cells[own]],
      },
    ),
  );
  const nobody = service.drop.users.length === 0 ? 'This drop has no users' : 'No user can attach';
  const differences = checks.flatMap(({ largestPowerDifference }) => largestPowerDifference ?? []);
  return {
    passed: checks.every(({ passed }) => passed),
    findings: checks.flatMap(({ findings }) => findings),
    notes:
      checks.length > 0
        ? [...new Set(checks.flatMap(({ notes }) => notes))]
        : [`${nobody}, so there is nothing to check.`],
    largestPowerDifference: differences.length > 0 ? Math.max(...differences) : null,
    largestRateShortfall: Math.max(0, ...checks.map(({ largestRateShortfall }) => largestRateShortfall)),
  };
}

/** Audits the fast engine's answer for each scheme, and compares it with the reference engine's. */
export function verifyDrop(request: DropRequest): ByScheme<SchemeVerification> {
  const loaded = loadDrop(request);
  return Object.fromEntries(request.schemes.map((scheme) => [scheme, verifyScheme(loaded, scheme)]));
}
