import type { Allocation } from '../allocation';

/** Iterations remembered: enough to compare two differences of two steps each, which evens out pairs that take turns. */
const DEPTH = 5;
/** Pairs of iterations for which a rise is expected to keep its pace at most. */
const HORIZON = 30;
/**
 * Among this many cells some rise has always just begun, and so is not slowing; there its pace must be a threat too.
 * Smaller networks do not need that, and it would move the last digits of their saved studies.
 */
const MANY_CELLS = 50;

/** Each cell's power in the last few iterations, and where that trend leads. It only steers effort, never a result. */
export class BudgetForecast {
  private readonly history: Float64Array[];

  constructor(private readonly allocation: Allocation) {
    this.history = Array.from({ length: DEPTH }, () => new Float64Array(allocation.network.cells));
  }

  /** Iteration 0 is q = 0. */
  begin(): void {
    this.history[0].fill(0);
  }

  record(iteration: number): void {
    const { cellPowerW } = this.allocation;
    const row = this.history[iteration % DEPTH];
    for (let cell = 0; cell < row.length; cell++) row[cell] = cellPowerW[cell];
  }

  /** Whether every cell looks set to stay within its budget. Needs the five iterations up to this one. */
  looksSafe(iteration: number): boolean {
    const { budgetW } = this.allocation.network.problem;
    const now = this.history[iteration % DEPTH];
    const before = this.history[(iteration - 2) % DEPTH];
    const earlier = this.history[(iteration - 4) % DEPTH];
    for (let cell = 0; cell < now.length; cell++) {
      const rise = now[cell] - before[cell];
      if (rise <= 1e-9 * now[cell]) continue;
      const ratio = rise / Math.abs(before[cell] - earlier[cell]);
      if (ratio < 1 && now[cell] + (rise * ratio) / (1 - ratio) <= budgetW[cell]) continue;
      if (now.length < MANY_CELLS || now[cell] * (now[cell] / before[cell]) ** HORIZON > budgetW[cell])
        return false;
    }
    return true;
  }
}
