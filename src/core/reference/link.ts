/** The practical link round any scheme: channel estimates, and slots in time. */
import { BEST_SLOTS, targetInSlot } from '../model/link';
import { type Estimates, jointOptimality, type Problem, type Solution } from '../model/problem';
import { byFalling } from '../model/ties';
import { argMax, range, sum } from './lists';
import { type Network, networkOf } from './network';
import { channelOf, correlation } from './selection';

/** A cell's channel to each user, as interleaved [re, im]. */
export function rowsFrom({ channels, userCell, antennas }: Problem, cell: number): number[][] {
  const length = 2 * antennas[cell];
  const values = new Float64Array(userCell.length * length);
  channels.read(cell, values);
  return range(userCell.length).map((user) => [...values.subarray(user * length, (user + 1) * length)]);
}

/** ĝ = √(1 − τ²) g + τ ‖g‖ e / √N. */
export function estimateOf({ errorShare, readError }: Estimates, g: number[], user: number, cell: number) {
  const e = new Float64Array(g.length);
  readError(user, cell, e);
  const spread = Math.hypot(...g) * Math.sqrt(errorShare / (g.length / 2));
  return g.map((value, i) => Math.sqrt(1 - errorShare) * value + spread * e[i]);
}

/** The problem with ĝ for every channel. */
export function estimated(problem: Problem, estimates: Estimates): Problem {
  const read = (cell: number, out: Float64Array): void =>
    out.set(rowsFrom(problem, cell).flatMap((g, user) => estimateOf(estimates, g, user, cell)));
  return { ...problem, channels: { read }, estimates: undefined };
}

/**
 * Each slot's users, ascending. A cell deals its users out by falling ‖g‖: of the slots that hold fewest of them,
 * to the one where the largest correlation with a user is least.
 */
function deal({ userCell }: Problem, { cells, ownGain }: Network, slots: number): number[][] {
  const slotOf: number[] = [];
  cells.forEach((cell, m) => {
    const held = range(slots).map((): number[] => []);
    const users = range(userCell.length).filter((user) => userCell[user] === m);
    for (const user of users.sort((a, b) => byFalling(ownGain[a], ownGain[b]) || a - b)) {
      const likeness = (other: number): number =>
        ownGain[user] > 0 ? correlation(channelOf(cell, user), channelOf(cell, other)) ** 2 : 0;
      const fewest = Math.min(...held.map(({ length }) => length));
      const open = range(slots).filter((slot) => held[slot].length === fewest);
      slotOf[user] = argMax(open, (slot) => 2 - Math.max(0, ...held[slot].map(likeness)));
      held[slotOf[user]].push(user);
    }
  });
  return range(slots).map((slot) => range(userCell.length).filter((user) => slotOf[user] === slot));
}

function slotProblem(problem: Problem, users: number[], slots: number): Problem {
  const { estimates, customBeams, userCell, sinrTarget, sinrGap } = problem;
  const read = (cell: number, out: Float64Array): void => {
    const rows = rowsFrom(problem, cell);
    out.set(users.flatMap((user) => rows[user]));
  };
  return {
    ...problem,
    channels: { read },
    userCell: Int32Array.from(users, (user) => userCell[user]),
    sinrTarget: Float64Array.from(users, (user) => targetInSlot(sinrTarget[user], slots, sinrGap)),
    slots: 1,
    estimates: estimates && {
      ...estimates,
      readError: (i, cell, out) => estimates.readError(users[i], cell, out),
    },
    customBeams: customBeams && { ...customBeams, beamOf: users.map((user) => customBeams.beamOf[user]) },
  };
}

type SolveSlot = (problem: Problem) => Solution;

function solveInTurns(problem: Problem, known: Network, slots: number, solve: SolveSlot): Solution {
  const parts = deal(problem, known, slots).flatMap((users, slot) => {
    if (users.length === 0) return [];
    const solution = solve(slotProblem(problem, users, slots));
    return [{ users, solution, beams: solution.beams.map((beam) => ({ ...beam, slot })) }];
  });
  const beams = parts.flatMap((part) => part.beams).sort((a, b) => a.cell - b.cell);
  const users: Solution['users'] = [];
  for (const part of parts) {
    part.solution.users.forEach((user, i) => {
      const beam = user.beam === null ? null : beams.indexOf(part.beams[user.beam]);
      users[part.users[i]] = { ...user, beam, powerW: user.powerW / slots };
    });
  }
  return {
    slots,
    totalPowerW: sum(users.map(({ powerW }) => powerW)),
    iterations: Math.max(0, ...parts.map(({ solution }) => solution.iterations)),
    beams,
    users,
    optimality: jointOptimality(parts.map(({ solution }) => solution.optimality)),
  };
}

/** Solves each slot as a network of its own. With `best`, every number of slots is solved in full. */
export function solveInSlots(problem: Problem, solve: SolveSlot): Solution {
  const { slots = 1, estimates } = problem;
  if (slots === 1 && !estimates) return solve(problem);
  const known = networkOf(estimates ? estimated(problem, estimates) : problem);
  const lost = ({ users }: Solution): number => users.filter(({ outage }) => outage).length;
  return (slots === 'best' ? BEST_SLOTS : [slots])
    .map((count) => solveInTurns(problem, known, count, solve))
    .sort((a, b) => lost(a) - lost(b) || a.totalPowerW - b.totalPowerW)[0];
}
