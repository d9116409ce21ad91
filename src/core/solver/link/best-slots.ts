/** The best number of slots, by branch and bound. The order of the tries changes the work, never the answer. */
import type { Summary } from '../../model/problem';
import type { Score, Slot } from './slotted-drop';

export interface Solved<T> {
  slots: number;
  parts: { slot: Slot; summary: Summary; detail: T }[];
}

/** Solves a slot, or returns null once it is sure to lose more than `mostOutages`. */
type SolveSlot<T> = (slot: Slot, mostOutages: number) => { summary: Summary; detail: T } | null;

type Candidate = Score & { slots: number };

const compare = (a: Candidate, b: Candidate): number =>
  a.outages - b.outages || a.powerW - b.powerW || a.slots - b.slots;

/** With the power averaged over time. */
function total(scores: Score[], slots: number): Candidate {
  let [outages, powerW] = [0, 0];
  for (const score of scores) {
    outages += score.outages;
    powerW += score.powerW;
  }
  return { outages, powerW: powerW / slots, slots };
}

/**
 * `splits` are the drop in each number of slots, the likeliest to win first. A split is given up as soon as its
 * solved slots and the bounds of its others cannot beat the best so far.
 */
export function solveBest<T>(splits: [slots: number, Slot[]][], solve: SolveSlot<T>): Solved<T> {
  let best: Solved<T> = { slots: 1, parts: [] };
  let record: Candidate = { outages: Infinity, powerW: Infinity, slots: Infinity };
  for (const [slots, split] of splits) {
    const scores = split.map(({ bound }) => bound);
    const parts: Solved<T>['parts'] = [];
    let hope = total(scores, slots);
    for (const [index, slot] of split.entries()) {
      if (compare(hope, record) > 0) break;
      const answer = solve(slot, record.outages - hope.outages + slot.bound.outages);
      if (!answer) break;
      parts.push({ slot, ...answer });
      scores[index] = { outages: answer.summary.outages.length, powerW: answer.summary.totalPowerW };
      hope = total(scores, slots);
    }
    if (parts.length === split.length && compare(hope, record) < 0) [best, record] = [{ slots, parts }, hope];
  }
  return best;
}
