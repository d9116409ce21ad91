/**
 * Bounds the work of a check. A drop's size does not: twenty users whose budgets lie orders of magnitude apart can take
 * longer than a thousand. Work is counted, in rough multiplications, so that the outcome is the same on every machine.
 */
const BASE_EFFORT = 2e9;
/** A large drop is allowed what about 2,000 iterations of power control take. */
const EFFORT_PER_PAIR = 2e4;

class EffortSpent extends Error {}

let left = Infinity;

/** The reference engine's loops report here. */
export function spend(multiplications: number): void {
  if ((left -= multiplications) < 0) throw new EffortSpent();
}

/** What `check` gives, or null if the reference engine's work in it passes the allowance for so many users. */
export function withinEffort<T>(users: number, check: () => T): T | null {
  left = BASE_EFFORT + EFFORT_PER_PAIR * users ** 2;
  try {
    return check();
  } catch (error) {
    if (error instanceof EffortSpent) return null;
    throw error;
  } finally {
    left = Infinity;
  }
}
