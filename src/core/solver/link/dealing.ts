/** Which slot each of a cell's users is served in. */
import { TIE } from '../../model/ties';

/** A cell's users in order of falling ‖ĝ‖, ties to the lower index, and their ĝ at unit norm, a row each. */
export interface RankedCell {
  users: number[];
  directions: Float64Array;
}

function squaredCorrelation(rows: Float64Array, a: number, b: number, length: number): number {
  let re = 0;
  let im = 0;
  for (let i = a * length, j = b * length, end = i + length; i < end; i += 2, j += 2) {
    re += rows[i] * rows[j] + rows[i + 1] * rows[j + 1];
    im += rows[i + 1] * rows[j] - rows[i] * rows[j + 1];
  }
  return re * re + im * im;
}

/**
 * Fills `slotOf` for a cell's users, strongest first. Each goes, of the slots that hold fewest of them, to the one
 * where its largest correlation with a user is least.
 */
export function deal({ users, directions }: RankedCell, slots: number, slotOf: Int32Array): void {
  const length = directions.length / users.length;
  /** Infinite for a slot that has had its user in this round. */
  const largest = new Float64Array(slots);
  for (let rank = 0; rank < users.length; rank++) {
    const roundStart = rank - (rank % slots);
    largest.fill(0);
    for (let other = roundStart; other < rank; other++) largest[slotOf[users[other]]] = Infinity;
    for (let other = 0; other < roundStart && rank % slots < slots - 1; other++) {
      const slot = slotOf[users[other]];
      if (largest[slot] === Infinity) continue;
      largest[slot] = Math.max(largest[slot], squaredCorrelation(directions, rank, other, length));
    }
    let best = 0;
    for (let slot = 1; slot < slots; slot++) if (largest[slot] < largest[best] - TIE) best = slot;
    slotOf[users[rank]] = best;
  }
}
