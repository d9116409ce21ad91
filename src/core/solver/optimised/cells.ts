/** The network as the search holds it. Users are the engine's members, in its order, and the noise is 1. */
import { type Arena, evenUp } from '../../kernels/arena';
import type { Network } from '../network';
import { Clusters } from './clusters';

/** Up to this many users, and this much memory, every cell keeps its channels to all of them. */
const MOST_LISTENERS = 1024;
const MOST_CHANNEL_BYTES = 48 * 2 ** 20;
/** Otherwise it keeps those of its own users and of the others that it disturbs most, between these numbers. */
const FEWEST_NEIGHBOURS = 32;
const MOST_NEIGHBOURS = 256;

export class Cell {
  /** Its own users first, then the others whose channels it keeps. */
  readonly listeners: Int32Array;
  /** Shaped (listeners, antennas). */
  readonly channels: Float64Array;
  /** Per user of the network: the mean gain of a beam that takes no notice of it, ‖g‖² / N, or 0 for a listener. */
  readonly farGain: Float64Array | null;
  /** conj(w) of each cluster, of unit norm. */
  readonly beams: Float64Array;
  /** Shaped (beams, stride): 0 for a beam's own users, whose gain is in `ownGain`. */
  readonly gain: Float64Array;
  readonly stride: number;
  /** Per beam. */
  readonly power: Float64Array;

  /** Per user of the cell, as in a `CellDesign`. */
  readonly target: Float64Array;
  readonly ownGain: Float64Array;
  readonly mix: Float64Array;
  readonly price: Float64Array;
  readonly heard: Float64Array;
  readonly outside: Float64Array;
  /** c / G, the power that a unit of interference there adds to its beam. */
  readonly need: Float64Array;

  readonly clusters: Clusters;

  budgetW = 0;
  powerW = 0;
  /** What a watt costs here: 1, or more where the budget binds. */
  multiplier = 1;
  /** The share of what its users need that the budget allows. */
  share = 1;
  /** Its total when no change of clusters paid, or 0. */
  restingTotal = 0;
  /** Users left out for good. */
  readonly hopeless = new Set<number>();

  constructor(
    arena: Arena,
    all: Cells,
    readonly index: number,
    readonly first: number,
    readonly users: number,
    readonly antennas: number,
    listeners: number,
  ) {
    const own = (values: Float64Array): Float64Array => values.subarray(first, first + users);
    this.stride = evenUp(listeners);
    this.listeners = arena.integers(listeners);
    this.channels = arena.complexes(listeners * antennas);
    this.farGain = listeners < all.users ? arena.reals(evenUp(all.users)).fill(0) : null;
    this.beams = arena.complexes(users * antennas);
    this.gain = arena.reals(users * this.stride);
    this.power = arena.reals(users);
    this.clusters = new Clusters(arena, users);
    this.target = arena.reals(users);
    this.ownGain = arena.reals(users);
    this.mix = arena.complexes(users).fill(0);
    this.need = arena.reals(users);
    this.price = own(all.price);
    this.heard = own(all.heard);
    this.outside = own(all.outside);
  }

  private get arrays(): Float64Array[] {
    return [this.beams, this.mix, this.price, this.heard, this.outside];
  }

  save(): CellState {
    const { clusters, multiplier, arrays } = this;
    return { clusters: clusters.list, multiplier, arrays: arrays.map((array) => array.slice()) };
  }

  /** Of a state within the budget. The gains must then be measured again. */
  restore({ clusters, multiplier, arrays }: CellState): void {
    this.arrays.forEach((array, i) => array.set(arrays[i]));
    this.clusters.set(clusters);
    this.multiplier = multiplier;
    this.share = 1;
  }
}

/** What a cell's search has reached, to go back to. */
export interface CellState {
  clusters: number[][];
  multiplier: number;
  /** Its beams, mix, prices and interference. */
  arrays: Float64Array[];
}

/** The cells that have users. */
export class Cells {
  readonly list: Cell[] = [];
  readonly users: number;
  readonly mostUsers: number;
  readonly mostListeners: number;
  /** Per user: λ, J, and the part of J that is noise and other cells. */
  readonly price: Float64Array;
  readonly heard: Float64Array;
  readonly outside: Float64Array;

  /** Takes the arena for its own, leaving `spareBytes(mostUsers, mostListeners)` for others. */
  constructor(
    private readonly arena: Arena,
    network: Network,
    spareBytes: (users: number, listeners: number) => number,
  ) {
    const { firstMember, problem } = network;
    const users = (this.users = firstMember[network.cells]);
    const indices = [...problem.antennas.keys()].filter((cell) => network.memberCount(cell) > 0);
    const ports = indices.reduce((sum, cell) => sum + problem.antennas[cell], 0);
    const affordable = Math.floor(MOST_CHANNEL_BYTES / (16 * ports));
    const neighbours =
      users <= Math.min(MOST_LISTENERS, affordable)
        ? users
        : Math.max(FEWEST_NEIGHBOURS, Math.min(MOST_NEIGHBOURS, affordable));
    this.mostUsers = indices.reduce((most, cell) => Math.max(most, network.memberCount(cell)), 0);
    const listeners = (this.mostListeners = Math.min(users, this.mostUsers + neighbours));
    const farBytes = listeners < users ? 8 * (users + 1) : 0;
    arena.reset(
      16 * listeners * ports +
        indices.length * (4 * listeners + farBytes + 1024) +
        users * (16 * network.shape.antennas + 8 * listeners + 112) +
        spareBytes(this.mostUsers, listeners),
    );
    this.price = arena.reals(evenUp(users)).fill(0);
    this.heard = arena.reals(evenUp(users));
    this.outside = arena.reals(evenUp(users));
    for (const index of indices) {
      const [first, count] = [firstMember[index], network.memberCount(index)];
      const cell = new Cell(arena, this, index, first, count, problem.antennas[index], listeners);
      readChannels(cell, network, users);
      this.list.push(cell);
    }
  }

  /** Σλ·‖g‖²/N over the users whose channels a cell does not keep: what any of its beams costs them. */
  farPrice({ farGain }: Cell): number {
    return farGain ? this.arena.kernels.dot(farGain.byteOffset, this.price.byteOffset, farGain.length) : 0;
  }
}

function readChannels(cell: Cell, network: Network, users: number): void {
  const { listeners, channels, farGain, first } = cell;
  const { members, problem, kernels } = network;
  const length = 2 * cell.antennas;
  const all = new Float64Array(kernels.memory.buffer, network.channelsAt(cell.index), network.users * length);
  const isOwn = (user: number): boolean => user >= first && user < first + cell.users;
  for (let user = 0; farGain && user < users; user++) {
    let energy = 0;
    for (let at = members[user] * length, end = at + length; at < end; at++) energy += all[at] ** 2;
    farGain[user] = isOwn(user) ? 0 : energy / (cell.antennas * problem.noiseW);
  }
  // A user's price is about inverse to its own channel's strength.
  const exposure = farGain?.subarray(0, users).map((gain, user) => gain / network.ownEnergy[user]);
  const least = exposure?.toSorted()[users - (listeners.length - cell.users) - 1] ?? 0;
  let count = 0;
  for (; count < cell.users; count++) listeners[count] = first + count;
  for (let user = 0; user < users; user++) {
    if (!isOwn(user) && (!exposure || exposure[user] > least)) listeners[count++] = user;
  }
  for (let user = 0; count < listeners.length; user++) {
    if (!isOwn(user) && exposure?.[user] === least) listeners[count++] = user;
  }
  const scale = 1 / Math.sqrt(problem.noiseW);
  for (let i = 0, to = 0; i < count; i++) {
    for (let at = members[listeners[i]] * length, end = at + length; at < end; at++)
      channels[to++] = scale * all[at];
    if (farGain) farGain[listeners[i]] = 0;
  }
}
