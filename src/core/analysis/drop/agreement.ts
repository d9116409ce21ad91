/** Whether the fast engine's solution is the reference engine's. */
import type { Names } from '../../reference/audit';
import type { Optimality, Solution, UserAllocation } from '../../model/problem';
import { formatCount, formatPercent } from '../../text/units';
import type { SchemeVerification } from './types';

/** Relative, for each user's power under the paper's schemes and for the total of the coordinated optimum. */
export const POWER_TOLERANCE = 1e-4;
const OPTIMUM_TOLERANCE = 1e-3;

export type Agreement = Pick<SchemeVerification, 'findings' | 'notes' | 'largestPowerDifference'>;

const CLAIMS: Record<Optimality, string> = {
  optimal: 'serves everyone',
  impossible: 'proves that no linear beams serve everyone',
  unsettled: 'did not converge',
};

export const difference = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b) / Math.max(a, b));

const describePlace = ({ beam, outage }: UserAllocation): string =>
  outage ? `in outage (${outage})` : `on beam ${beam}`;

function compareUsers(fast: Solution, reference: Solution, names: Names, placeOf = describePlace): Agreement {
  const [slots, expectedSlots] = [fast.slots ?? 1, reference.slots ?? 1];
  if (slots !== expectedSlots) {
    const finding = `It takes ${formatCount(slots, 'slot')}, but the reference engine does best with ${expectedSlots}.`;
    return { findings: [finding], notes: [], largestPowerDifference: null };
  }
  const findings: string[] = [];
  let largestPowerDifference = 0;
  fast.users.forEach((user, index) => {
    const expected = reference.users[index];
    const apart = difference(user.powerW, expected.powerW);
    largestPowerDifference = Math.max(largestPowerDifference, apart);
    const name = names.user(index);
    if (placeOf(user) !== placeOf(expected)) {
      findings.push(
        `User ${name} is ${placeOf(user)}, but the reference engine puts it ${placeOf(expected)}.`,
      );
    } else if (!(apart <= POWER_TOLERANCE)) {
      findings.push(
        `The power of user ${name} differs from the reference engine’s by ${formatPercent(apart)}.`,
      );
    }
  });
  return { findings, notes: [], largestPowerDifference };
}

function compareOptima(
  fast: Solution,
  claim: Optimality,
  reference: Solution,
  expected: Optimality,
): Agreement {
  const uncompared = { findings: [], notes: [], largestPowerDifference: null };
  const claims = `The fast engine ${CLAIMS[claim]}, and the reference engine ${CLAIMS[expected]}`;
  if (claim === 'unsettled' || expected === 'unsettled') {
    return { ...uncompared, notes: [`${claims}, so the solution was audited but not compared.`] };
  }
  if (claim !== expected) return { ...uncompared, findings: [`${claims}.`] };
  if (claim === 'impossible') {
    const note =
      'Both engines prove that no linear beams serve everyone. Which users are then dropped depends on the path of the search, so the solution was audited but not compared.';
    return { ...uncompared, notes: [note] };
  }
  const apart = difference(fast.totalPowerW, reference.totalPowerW);
  const finding = `The total power differs from the reference engine’s by ${formatPercent(apart)}.`;
  return { findings: apart <= OPTIMUM_TOLERANCE ? [] : [finding], notes: [], largestPowerDifference: apart };
}

export function compareSolutions(fast: Solution, reference: Solution, names: Names): Agreement {
  return fast.optimality && reference.optimality
    ? compareOptima(fast, fast.optimality, reference, reference.optimality)
    : compareUsers(fast, reference, names);
}

/** For two runs of power control on the same beams and clusters, which may number the beams differently. */
export function comparePowers(fast: Solution, reference: Solution, names: Names): Agreement {
  return compareUsers(fast, reference, names, ({ outage }) => (outage ? 'in outage' : 'in service'));
}
