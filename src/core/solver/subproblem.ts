import type { Channels, Problem } from '../model/problem';

/** The channels of `users` alone, in their order. `rowsOf` gives a cell's channels to everyone. */
export function channelsOfUsers(
  users: Int32Array,
  rowsOf: (cell: number, rowLength: number) => Float64Array,
): Channels {
  return {
    read(cell, out) {
      const length = out.length / users.length;
      const rows = rowsOf(cell, length);
      for (let row = 0, to = 0; row < users.length; row++) {
        for (let from = users[row] * length, end = from + length; from < end; from += 2, to += 2) {
          out[to] = rows[from];
          out[to + 1] = rows[from + 1];
        }
      }
    },
  };
}

/** The problem of `users` alone, numbered in their order. `channels` are theirs. */
export function problemOfUsers(problem: Problem, users: Int32Array, channels: Channels): Problem {
  const { estimates, customBeams } = problem;
  const sinrTarget = new Float64Array(users.length);
  for (let i = 0; i < users.length; i++) sinrTarget[i] = problem.sinrTarget[users[i]];
  return {
    ...problem,
    channels,
    userCell: users.map((user) => problem.userCell[user]),
    sinrTarget,
    estimates: estimates && {
      ...estimates,
      readError: (user, cell, out) => estimates.readError(users[user], cell, out),
    },
    customBeams: customBeams && { ...customBeams, beamOf: users.map((user) => customBeams.beamOf[user]) },
  };
}
