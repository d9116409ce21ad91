import type { Channels, Problem } from '../../../model/problem';

/** Renumbers a drop's users so that each cell's are consecutive. Within a cell they keep their order, and so their ties. */
export class CellOrder {
  /** Each renumbered user's index in the drop. */
  private readonly original: Int32Array;
  private readonly channels: Channels;

  /** Null where the users are in that order already. */
  static of(problem: Problem): CellOrder | null {
    const { userCell } = problem;
    return userCell.every((cell, user) => user === 0 || cell >= userCell[user - 1])
      ? null
      : new CellOrder(problem);
  }

  private constructor({ userCell, channels }: Problem) {
    const original = Int32Array.from(userCell.keys()).sort((a, b) => userCell[a] - userCell[b] || a - b);
    let unsorted = new Float64Array(0);
    this.original = original;
    this.channels = {
      read(cell, out) {
        if (unsorted.length < out.length) unsorted = new Float64Array(out.length);
        channels.read(cell, unsorted.subarray(0, out.length));
        gather(unsorted, original, out);
      },
    };
  }

  /** A problem on this drop, renumbered. */
  apply(problem: Problem): Problem {
    const { original, channels } = this;
    const userCell = original.map((user) => problem.userCell[user]);
    const sinrTarget = Float64Array.from(original, (user) => problem.sinrTarget[user]);
    return { ...problem, channels, userCell, sinrTarget };
  }

  /** A value for each renumbered user, in the drop's order. */
  restoreValues<T>(values: ArrayLike<T>): T[] {
    const restored = new Array<T>(values.length);
    this.original.forEach((user, renumbered) => (restored[user] = values[renumbered]));
    return restored;
  }

  /** Renumbered users as the drop's, ascending. */
  restoreUsers(users: number[]): number[] {
    return users.map((user) => this.original[user]).sort((a, b) => a - b);
  }
}

function gather(rows: Float64Array, picks: Int32Array, out: Float64Array): void {
  const length = out.length / picks.length;
  for (let row = 0, to = 0; row < picks.length; row++) {
    for (let from = picks[row] * length, end = from + length; from < end;) out[to++] = rows[from++];
  }
}
