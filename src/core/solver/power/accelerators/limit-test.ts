import type { FixedPoint } from './fixed-point';
import { type Iterates, SETTLED } from '../iterates';

/** In iterations since the clusters last changed. */
const FIRST_SEARCH = 4;
/** While powers rise faster than this they are mostly on their way to a budget, and a search would be wasted. */
const SMALL_CHANGE = 0.05;

/** Finds out when power control on fixed clusters may jump to its limit: once no budget can break on the way. */
export class LimitTest {
  private nextSearch = 0;
  private limitKnown = false;

  constructor(
    private readonly iterates: Iterates,
    private readonly fixedPoint: FixedPoint,
  ) {}

  /** The clusters have changed, and the limit with them. */
  reset(): void {
    this.nextSearch = FIRST_SEARCH;
    this.limitKnown = false;
  }

  /** Budgets must hold by the factor `margin`. */
  allowsJump(margin: number): boolean {
    const { iterates } = this;
    if (
      !this.limitKnown &&
      iterates.sinceChange >= this.nextSearch &&
      iterates.changedByUnder(SMALL_CHANGE)
    ) {
      this.limitKnown = this.fixedPoint.find(iterates.previous, SETTLED, iterates.latest);
      this.nextSearch = 2 * iterates.sinceChange + 8;
    }
    return this.limitKnown && this.staysInBudget(margin);
  }

  staysInBudget(margin: number): boolean {
    return this.fixedPoint.isSafeFrom(this.iterates.latest, margin);
  }
}
