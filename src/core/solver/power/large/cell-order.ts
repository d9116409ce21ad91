import type { Channels, Problem } from '../../../model/problem';
import { channelsOfUsers, problemOfUsers } from '../../subproblem';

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
    this.channels = channelsOfUsers(original, (cell, rowLength) => {
      const length = rowLength * original.length;
      if (unsorted.length < length) unsorted = new Float64Array(length);
      channels.read(cell, unsorted.subarray(0, length));
      return unsorted;
    });
  }

  /** A problem on this drop, renumbered. */
  apply(problem: Problem): Problem {
    return problemOfUsers(problem, this.original, this.channels);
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
