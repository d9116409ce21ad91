/** What cells know of the channels. */
import type { Estimates, Problem } from '../../model/problem';

/** By antennas. */
const errorBuffers: Float64Array[] = [];

/** Replaces the link's channel g, which starts at rows[at], by ĝ = √(1 − τ²) g + τ ‖g‖ e / √N. */
export function estimateInPlace(
  estimates: Estimates,
  user: number,
  cell: number,
  antennas: number,
  rows: Float64Array,
  at: number,
): void {
  const error = (errorBuffers[antennas] ??= new Float64Array(2 * antennas));
  estimates.readError(user, cell, error);
  const kept = Math.sqrt(1 - estimates.errorShare);
  const spread = Math.sqrt((estimates.errorShare * energyOf(rows, at, error.length)) / antennas);
  for (let i = 0; i < error.length; i++) rows[at + i] = kept * rows[at + i] + spread * error[i];
}

/** ‖g‖² of the `length` reals from rows[at] on. */
export function energyOf(rows: Float64Array, at: number, length: number): number {
  let energy = 0;
  for (let i = at; i < at + length; i++) energy += rows[i] * rows[i];
  return energy;
}

/** The problem that the cells believe they have: every link's estimate taken for the truth. */
export function asEstimated(problem: Problem, estimates: Estimates): Problem {
  const read = (cell: number, out: Float64Array): void => {
    const antennas = problem.antennas[cell];
    problem.channels.read(cell, out);
    for (let user = 0; user < problem.userCell.length; user++)
      estimateInPlace(estimates, user, cell, antennas, out, 2 * antennas * user);
  };
  return { ...problem, channels: { read }, estimates: undefined };
}
