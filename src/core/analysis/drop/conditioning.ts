/** Whether rounding decides a drop's answer. */
import { uniform } from '../../channel/random';
import type { Problem, Solution } from '../../model/problem';

/** A few times the rounding of a double, and well within what counts as a tie. */
const PERTURBATION = 1e-14;
/** Beside a cell's strongest channel, one weaker by this factor has hardly any digits left in a sum or an inverse. */
const SWAMPED = 1e-10;
/** A choice that rounding makes between two comes out the same in all trials once in 256 times. */
const TRIALS = 8;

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
