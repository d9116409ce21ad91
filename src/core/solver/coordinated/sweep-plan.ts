/** Sweeps on a sketch go on until they change λ by this share of the tolerance, or of the last exact sweep's change. */
const SHARE_OF_TOLERANCE = 0.25;
const SHARE_OF_CHANGE = 1e-4;
const MAX_SKETCHED = 16;
/** A round of sweeps on a sketch is expected to shrink the next exact sweep's change at least this far. */
const SHRINKAGE = 1e-3;

/** Which sweeps of the dual are exact, and which run on a sketch. It only steers effort. */
export class SweepPlan {
  private sketched = 0;
  private exactChange = Infinity;

  constructor(
    private readonly hasSketch: boolean,
    private readonly tolerance: number,
  ) {}

  /** Of the sweep to come, as is `mayBeLast`. */
  get isExact(): boolean {
    return this.sketched === 0;
  }

  get mayBeLast(): boolean {
    return this.hasSketch && this.isExact && this.exactChange * SHRINKAGE <= this.tolerance;
  }

  /** After a sweep that changed no λ by more than the share `change`. */
  advance(change: number): void {
    if (!this.hasSketch) return;
    if (this.isExact) this.exactChange = change;
    const enough = Math.max(SHARE_OF_TOLERANCE * this.tolerance, SHARE_OF_CHANGE * this.exactChange);
    this.sketched = change > enough && this.sketched < MAX_SKETCHED ? this.sketched + 1 : 0;
  }

  /** Makes the next sweep exact. */
  confirm(): void {
    this.sketched = 0;
  }
}
