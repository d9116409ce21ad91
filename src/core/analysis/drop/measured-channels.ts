import type { Channels } from '../../model/problem';
import { energyOf } from '../../solver/link/estimates';

/** Notes each user's ‖g‖² from its own cell as the engine reads it. A large drop's channels are slow to make again. */
export class MeasuredChannels implements Channels {
  /** NaN until its cell has been read. */
  private readonly energies: Float64Array;
  private readonly usersOfCell: Map<number, number[]>;

  constructor(
    private readonly channels: Channels,
    private readonly userCell: Int32Array,
    private readonly antennas: Int32Array,
  ) {
    this.energies = new Float64Array(userCell.length).fill(NaN);
    this.usersOfCell = Map.groupBy(userCell.keys(), (user) => userCell[user]);
  }

  read(cell: number, out: Float64Array): void {
    this.channels.read(cell, out);
    const length = 2 * this.antennas[cell];
    for (const user of this.usersOfCell.get(cell) ?? []) {
      if (Number.isNaN(this.energies[user])) this.energies[user] = energyOf(out, user * length, length);
    }
  }

  ownEnergy(user: number): number {
    const cell = this.userCell[user];
    if (Number.isNaN(this.energies[user]))
      this.read(cell, new Float64Array(2 * this.antennas[cell] * this.userCell.length));
    return this.energies[user];
  }
}
