/** Whether rounding decides a drop's answer. */
import { uniform } from '../../channel/random';
import { targetInSlot } from '../../model/link';
import type { Problem, Solution } from '../../model/problem';

/** A few times the rounding of a double, and well within what counts as a tie. */
const PERTURBATION = 1e-14;
/** Beside a cell's strongest channel, one weaker by this factor has hardly any digits left in a sum or an inverse. */
const SWAMPED = 1e-10;
/** A choice that rounding makes between two comes out the same in all trials once in 256 times. */
const TRIALS = 8;

/** A sum that holds a cost this many times another keeps at most four digits of the lesser. */
const WIDEST_COSTS = 1e12;

function perturbed(problem: Problem, trial: number): Problem {
  const read = (cell: number, out: Float64Array): void => {
    problem.channels.read(cell, out);
    const least = SWAMPED * out.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (let i = 0; i < out.length; i++)
      out[i] *= 1 + (Math.abs(out[i]) < least ? 0.5 : PERTURBATION) * (2 * uniform(trial, cell, i) - 1);
  };
  return { ...problem, channels: { read } };
}

/** Whether `solve` disagrees with itself once the channels change by no more than rounding does. */
export function isIllConditioned(
  problem: Problem,
  solve: (problem: Problem) => Solution,
  differ: (a: Solution, b: Solution) => boolean,
): boolean {
  const exact = solve(problem);
  for (let trial = 1; trial <= TRIALS; trial++)
    if (differ(exact, solve(perturbed(problem, trial)))) return true;
  return false;
}

/**
 * Whether PCUC must fill positions whose weights (1 + γ̄)^position swamp the first ones. Each engine then rounds its
 * assignment in its own way, whatever the last digits of the channels.
 */
export function hasSwampedSlots(problem: Problem, { slots = 1, beams }: Solution): boolean {
  const { userCell, sinrTarget, sinrGap, maxClusterSize } = problem;
  return [...Map.groupBy(userCell.keys(), (user) => userCell[user])].some(([cell, users]) => {
    const total = users.reduce((sum, user) => sum + targetInSlot(sinrTarget[user], slots, sinrGap), 0);
    const beamCount = Math.max(beams.filter((beam) => beam.cell === cell).length, 1);
    const depth = Math.min(Math.ceil(users.length / beamCount), maxClusterSize ?? Infinity);
    return (1 + total / users.length) ** (depth - 1) > WIDEST_COSTS;
  });
}
