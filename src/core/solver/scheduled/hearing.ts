/** What `scheduled` needs of a problem's channels. Where they are only a matrix, as from a file, it is worked out from that. */
import type { AudibleCells, Problem } from '../../model/problem';
import { energyOf } from '../link/estimates';

/** Each cell's users, ascending. */
export function usersOfCells({ userCell, budgetW }: Problem): number[][] {
  const users = Array.from(budgetW, (): number[] => []);
  for (let user = 0; user < userCell.length; user++) users[userCell[user]].push(user);
  return users;
}

function readAll({ channels, userCell, antennas }: Problem, cell: number): Float64Array {
  const rows = new Float64Array(2 * userCell.length * antennas[cell]);
  channels.read(cell, rows);
  return rows;
}

/** A cell's channels to some of its own users, shaped (users, antennas, [re, im]), until the next call. */
export function ownChannels(problem: Problem, cell: number, users: number[]): Float64Array {
  if (problem.channels.readOwn) return problem.channels.readOwn(cell, users);
  const length = 2 * problem.antennas[cell];
  const [all, own] = [readAll(problem, cell), new Float64Array(users.length * length)];
  users.forEach((user, row) => own.set(all.subarray(user * length, (user + 1) * length), row * length));
  return own;
}

/** Gives a user's ‖g‖² from its own cell. It reads a cell when one of its users is first asked for. */
export function ownEnergyOf(problem: Problem): (user: number) => number {
  const energies = new Float64Array(problem.userCell.length).fill(NaN);
  const members = usersOfCells(problem);
  return (user) => {
    const cell = problem.userCell[user];
    if (Number.isNaN(energies[user])) {
      const [rows, length] = [ownChannels(problem, cell, members[cell]), 2 * problem.antennas[cell]];
      members[cell].forEach((member, row) => (energies[member] = energyOf(rows, row * length, length)));
    }
    return energies[user];
  };
}

/** From a matrix, β = ‖g‖² / N. */
export function audibleCells(problem: Problem): AudibleCells {
  const { channels, userCell, antennas } = problem;
  if (channels.audible) return channels.audible;
  const start = userCell.map((_, user) => user * (antennas.length - 1));
  const end = start.slice();
  const cell = new Int32Array(userCell.length * (antennas.length - 1));
  const gain = new Float64Array(cell.length);
  antennas.forEach((ports, other) => {
    const rows = readAll(problem, other);
    userCell.forEach((own, user) => {
      if (own === other) return;
      cell[end[user]] = other;
      gain[end[user]++] = energyOf(rows, 2 * ports * user, 2 * ports) / ports;
    });
  });
  return { start, end, cell, gain };
}

/** Σ over the other cells of what each sends × β. */
export function interferenceAt({ start, end, cell, gain }: AudibleCells, user: number, sentW: Float64Array) {
  let heardW = 0;
  for (let at = start[user], stop = end[user]; at < stop; at++) heardW += sentW[cell[at]] * gain[at];
  return heardW;
}
