import type { Allocation } from '../allocation';
import type { FixedPoint } from './fixed-point';
import { type Iterates, SETTLED } from '../iterates';
import { BudgetForecast } from './budget-forecast';
import type { Regrouper } from '../regrouper';

/** In iterations since the clusters last changed. */
const FIRST_SEARCH = 4;
/** Clusters seldom hold until an iteration changes powers by less than this, or while they are this far from their limit. */
const SMALL_CHANGE = 2e-3;
const FIRST_SPREAD = 1.01;

/** Finds out when power control may jump to its limit: once no budget can break and no user regroup on the way. */
export class LimitTest {
  private readonly forecast: BudgetForecast;
  private nextSearch = 0;
  private limitKnown = false;
  private spreadToTest = 0;

  constructor(
    private readonly allocation: Allocation,
    private readonly iterates: Iterates,
    private readonly fixedPoint: FixedPoint,
    private readonly regrouper: Regrouper,
  ) {
    this.forecast = new BudgetForecast(allocation);
  }

  begin(): void {
    this.forecast.begin();
  }

  /** The clusters have changed, and the limit with them. */
  reset(): void {
    this.nextSearch = FIRST_SEARCH;
    this.limitKnown = false;
    this.spreadToTest = FIRST_SPREAD;
  }

  /** Call after every iteration. Budgets must hold by the factor `margin`. */
  allowsJump(mayRegroup: boolean, margin: number): boolean {
    const { iterates, forecast } = this;
    forecast.record(iterates.count);
    if (!this.limitKnown && iterates.sinceChange >= this.nextSearch) {
      if ((mayRegroup && !iterates.changedByUnder(SMALL_CHANGE)) || !forecast.looksSafe(iterates.count))
        return false;
      this.limitKnown = this.fixedPoint.find(iterates.previous, SETTLED, iterates.latest);
      this.nextSearch = 2 * iterates.sinceChange + 8;
    }
    return this.limitKnown && this.staysInBudget(margin) && (!mayRegroup || this.clustersHold());
  }

  staysInBudget(margin: number): boolean {
    return this.fixedPoint.isSafeFrom(this.iterates.latest, margin);
  }

  /** The test costs an iteration, so after a failure it waits until the powers are much nearer their limit. */
  private clustersHold(): boolean {
    const { fixedPoint } = this;
    const spread = fixedPoint.spreadFrom(this.iterates.latest);
    if (!(spread <= this.spreadToTest)) return false;
    this.spreadToTest = 1 + (spread - 1) / 3;
    this.allocation.heardW.set(fixedPoint.heardW);
    return this.regrouper.holdsWithin(fixedPoint.beamPowerW, spread);
  }
}
