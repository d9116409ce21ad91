import { type Arena, evenUp } from '../kernels/arena';
import type { Kernels } from '../kernels/kernels';
import { energyOf, estimateInPlace } from './link/estimates';
import type { Layout, Shape } from './memory';
import type { Problem } from '../model/problem';

/** Below this ‖g‖² a channel counts as zero: products of two such energies would underflow. */
export const LEAST_ENERGY = 1e-150;

/** The cells from `cell` up to `endCell`, and the users from `user` up to `endUser`, who are all of theirs. */
export interface Block {
  cell: number;
  endCell: number;
  user: number;
  endUser: number;
}

/** Whether two problems have the same channels, known as well, and each user in the same cell. */
export function isSameDrop(a: Problem, b: Problem): boolean {
  return (
    a.channels === b.channels &&
    a.estimates?.errorShare === b.estimates?.errorShare &&
    a.userCell.every((cell, user) => cell === b.userCell[user])
  );
}

/** A problem's channels in the kernels' memory, and who belongs to which cell. */
export class Network {
  readonly kernels: Kernels;
  readonly users: number;
  readonly cells: number;
  /** The length of a row of the gain matrix. */
  readonly stride: number;
  readonly whole: Block;
  /** Cell m's users are members[firstMember[m]] up to members[firstMember[m + 1]], ascending. Those without signal are left out. */
  readonly members: Int32Array;
  readonly firstMember: Int32Array;
  /** Each member's channel from its own cell, as that cell knows it, and that channel's ‖g‖². */
  private readonly ownChannels: Float64Array;
  readonly ownEnergy: Float64Array;

  /** Per cell, shaped (users, antennas). In a large drop they are all one buffer, filled on demand. */
  private readonly cellChannels: Float64Array[];
  private lastRead = -1;
  /** One cell's channels as the kernel for gains takes them. */
  private readonly tiles: Float64Array;
  private lastTiled = -1;
  private readonly firstInCell: Int32Array;
  private readonly nextInCell: Int32Array;

  constructor(
    arena: Arena,
    readonly shape: Shape,
    readonly layout: Layout,
    public problem: Problem,
  ) {
    const { users, cells, antennas } = shape;
    this.kernels = arena.kernels;
    this.users = users;
    this.cells = cells;
    this.stride = evenUp(users);
    this.whole = { cell: 0, endCell: cells, user: 0, endUser: users };
    this.members = arena.integers(users);
    this.firstMember = arena.integers(cells + 1);
    this.ownChannels = arena.complexes(users * antennas);
    this.ownEnergy = arena.reals(users);
    const first = arena.complexes(users * antennas);
    this.cellChannels = Array.from({ length: cells }, (_, cell) =>
      layout.holdsAllChannels && cell > 0 ? arena.complexes(users * antennas) : first,
    );
    this.tiles = arena.complexes((users + 3) * antennas);
    this.firstInCell = new Int32Array(cells);
    this.nextInCell = new Int32Array(users);
  }

  /** Reads a cell's channels from a new `problem`. Cells come in order, from the first. */
  read(cell: number): void {
    if (cell === 0) this.listUsers();
    this.lastTiled = -1;
    this.firstMember[cell + 1] = this.firstMember[cell];
    if (this.firstInCell[cell] < 0) return;
    this.fetch(cell);
    this.enrol(cell);
  }

  memberCount(cell: number): number {
    return this.firstMember[cell + 1] - this.firstMember[cell];
  }

  /** The address of a cell's channels to every user. In a large drop it holds until the next call. */
  channelsAt(cell: number): number {
    if (!this.layout.holdsAllChannels && cell !== this.lastRead) this.fetch(cell);
    return this.cellChannels[cell].byteOffset;
  }

  /** The address of the same in tiles. It holds until the next call. */
  tilesAt(cell: number): number {
    const at = this.tiles.byteOffset;
    if (cell !== this.lastTiled)
      this.kernels.packTiles(this.channelsAt(cell), this.users, this.problem.antennas[cell], at);
    this.lastTiled = cell;
    return at;
  }

  /** Where a cell's rows begin in an array that has room for one row of the most antennas per member. */
  rowsOffset(cell: number): number {
    return 2 * this.firstMember[cell] * this.shape.antennas;
  }

  /** The address of H, shaped (members, antennas). */
  ownChannelsAt(cell: number): number {
    return this.ownChannels.byteOffset + 8 * this.rowsOffset(cell);
  }

  lowerBoundW(): number {
    const { sinrTarget, noiseW } = this.problem;
    let sum = 0;
    for (let i = 0; i < this.firstMember[this.cells]; i++)
      sum += sinrTarget[this.members[i]] / this.ownEnergy[i];
    return sum * noiseW;
  }

  private listUsers(): void {
    const { userCell } = this.problem;
    this.firstMember[0] = 0;
    this.firstInCell.fill(-1);
    for (let user = this.users - 1; user >= 0; user--) {
      this.nextInCell[user] = this.firstInCell[userCell[user]];
      this.firstInCell[userCell[user]] = user;
    }
  }

  private fetch(cell: number): void {
    const whole = this.cellChannels[cell];
    const length = 2 * this.users * this.problem.antennas[cell];
    this.problem.channels.read(cell, length === whole.length ? whole : whole.subarray(0, length));
    this.lastRead = cell;
  }

  private enrol(cell: number): void {
    const { kernels, members, ownEnergy } = this;
    const antennas = this.problem.antennas[cell];
    const channels = this.cellChannels[cell].byteOffset;
    const first = this.firstMember[cell];
    let end = first;
    for (let user = this.firstInCell[cell]; user >= 0; user = this.nextInCell[user]) {
      const row = channels + 16 * antennas * user;
      kernels.rowProjections(row, row, 1, antennas, ownEnergy.byteOffset + 8 * end);
      if (ownEnergy[end] > LEAST_ENERGY) members[end++] = user;
    }
    this.firstMember[cell + 1] = end;
    kernels.gatherRows(
      channels,
      members.byteOffset + 4 * first,
      end - first,
      antennas,
      this.ownChannelsAt(cell),
    );
    const { estimates } = this.problem;
    for (let i = first, at = this.rowsOffset(cell); estimates && i < end; i++, at += 2 * antennas) {
      estimateInPlace(estimates, members[i], cell, antennas, this.ownChannels, at);
      ownEnergy[i] = energyOf(this.ownChannels, at, 2 * antennas);
    }
  }
}
