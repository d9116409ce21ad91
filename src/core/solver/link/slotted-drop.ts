import { targetInSlot } from '../../model/link';
import type { Channels, Problem } from '../../model/problem';
import { byFalling } from '../../model/ties';
import { channelBytes, MOST_CHANNEL_BYTES, shapeOf } from '../memory';
import { LEAST_ENERGY } from '../network';
import { channelsOfUsers, problemOfUsers } from '../subproblem';
import { deal, type RankedCell } from './dealing';
import { energyOf, estimateInPlace } from './estimates';

/** Keeps a bound below the truth whatever rounding does. */
const SAFETY = 1 - 1e-6;

/** Fewer outages are better, and then less power. */
export interface Score {
  outages: number;
  powerW: number;
}

/** A network of its own, on the drop's channels. */
export interface Slot {
  index: number;
  /** Its users' indices in the drop, ascending. */
  users: Int32Array;
  problem: Problem;
  /** No scheme does better in this slot. */
  bound: Score;
}

type Deal = Pick<Slot, 'index' | 'users'> & { channels: Channels };

/** One drop's channels, generated once where they fit in memory, and its users dealt into any number of slots. */
export class SlottedDrop {
  /** Each user's true ‖g‖² from its own cell, or 0 where it has no signal. */
  private readonly ownEnergy: Float64Array;
  private readonly ranked: RankedCell[] = [];
  private readonly deals = new Map<number, Deal[]>();
  private readonly holdsAll: boolean;
  private readonly cellLength: number;
  readonly buffer: Float64Array;

  /** `spare` is the buffer of a drop that is no longer used. */
  constructor(
    private readonly first: Problem,
    spare?: Float64Array,
  ) {
    const shape = shapeOf(first);
    this.holdsAll = channelBytes(shape) <= MOST_CHANNEL_BYTES;
    this.cellLength = 2 * shape.users * shape.antennas;
    const length = this.cellLength * (this.holdsAll ? shape.cells : 1);
    this.buffer = spare?.length === length ? spare : new Float64Array(length);
    this.ownEnergy = new Float64Array(shape.users);
    for (const [cell, users] of Map.groupBy(first.userCell.keys(), (user) => first.userCell[user]))
      this.ranked.push(this.rank(cell, users));
  }

  /** That of one slot, which more slots only raise. */
  lowerBoundW({ sinrTarget, noiseW }: Problem): number {
    return (
      noiseW * this.ownEnergy.reduce((sum, energy, i) => (energy > 0 ? sum + sinrTarget[i] / energy : sum), 0)
    );
  }

  /** The slots that hold anyone, for a problem on this drop. */
  split(problem: Problem, slots: number): Slot[] {
    return this.dealt(slots).map(({ index, users, channels }) => {
      const own = problemOfUsers(problem, users, channels);
      // Neighbours in the list mostly share a target.
      for (let i = 0, given = NaN, raised = NaN; i < users.length; i++) {
        if (own.sinrTarget[i] !== given)
          raised = targetInSlot((given = own.sinrTarget[i]), slots, own.sinrGap);
        own.sinrTarget[i] = raised;
      }
      own.slots = 1;
      return { index, users, problem: own, bound: this.bound(own, users) };
    });
  }

  /** Without any interference a user needs γσ² / ‖g‖², and a cell serves most by taking its cheapest users. */
  private bound({ sinrTarget, noiseW, userCell, budgetW }: Problem, users: Int32Array): Score {
    const aloneW = sinrTarget.map((target, i) => (SAFETY * target * noiseW) / this.ownEnergy[users[i]]);
    const spentW = new Float64Array(budgetW.length);
    aloneW.forEach((powerW, i) => (spentW[userCell[i]] += powerW));
    const order = [...users.keys()];
    if (spentW.some((powerW, cell) => powerW > budgetW[cell]))
      order.sort((a, b) => aloneW[a] - aloneW[b] || 0);
    const score = { outages: 0, powerW: 0 };
    spentW.fill(0);
    for (const i of order) {
      if ((spentW[userCell[i]] += aloneW[i]) > budgetW[userCell[i]]) score.outages++;
      else score.powerW += aloneW[i];
    }
    return score;
  }

  private dealt(slots: number): Deal[] {
    let deals = this.deals.get(slots);
    if (deals) return deals;
    const slotOf = new Int32Array(this.ownEnergy.length);
    for (const cell of this.ranked) deal(cell, slots, slotOf);
    const members = Array.from({ length: slots }, (): number[] => []);
    slotOf.forEach((slot, user) => members[slot].push(user));
    deals = members.flatMap((list, index) => {
      const users = new Int32Array(list);
      const rowsOf = (cell: number) => (this.holdsAll ? this.rowsOf(cell) : this.read(cell));
      return list.length > 0 ? [{ index, users, channels: channelsOfUsers(users, rowsOf) }] : [];
    });
    this.deals.set(slots, deals);
    return deals;
  }

  private rowsOf(cell: number): Float64Array {
    const at = this.holdsAll ? cell * this.cellLength : 0;
    return this.buffer.subarray(at, at + 2 * this.ownEnergy.length * this.first.antennas[cell]);
  }

  private read(cell: number): Float64Array {
    const rows = this.rowsOf(cell);
    this.first.channels.read(cell, rows);
    return rows;
  }

  /** Reads a cell's channels. Those of a cell without users are never needed. */
  private rank(cell: number, users: number[]): RankedCell {
    const { antennas, estimates } = this.first;
    const length = 2 * antennas[cell];
    const rows = this.read(cell);
    const known = users.map((user) => {
      const row = rows.slice(user * length, (user + 1) * length);
      const energy = energyOf(row, 0, length);
      if (energy > LEAST_ENERGY) this.ownEnergy[user] = energy;
      if (estimates) estimateInPlace(estimates, user, cell, antennas[cell], row, 0);
      return { user, row, norm: energy > LEAST_ENERGY ? Math.sqrt(energyOf(row, 0, length)) : 0 };
    });
    known.sort((a, b) => byFalling(a.norm ** 2, b.norm ** 2) || a.user - b.user);
    const directions = new Float64Array(users.length * length);
    known.forEach(({ row, norm }, rank) => {
      for (let i = 0; i < length && norm > 0; i++) directions[rank * length + i] = row[i] / norm;
    });
    return { users: known.map(({ user }) => user), directions };
  }
}
