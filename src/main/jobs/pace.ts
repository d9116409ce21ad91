/** How far a piece of work has come, and how long the rest should take. */

export interface Progress {
  /** From 0 to 1. */
  share: number;
  /** Such as "12 of 200 drops", or empty. */
  note: string;
  /** Null until there is something to go by. */
  secondsLeft: number | null;
}

/** What is expected before any step has ended. */
export interface Estimate {
  /** For all of the work. */
  seconds: number;
  /** The share of the work that the workers have under way at once. */
  roundShare: number;
}

interface Mark {
  share: number;
  atMs: number;
}

/** The first steps arrive in a burst, so a shorter stretch says little about the pace. */
const MIN_PACE_MS = 1000;
/** Nor do fewer steps, of which the first compiles the engine, unless they took this long. */
const MIN_STEPS = 4;
const SLOW_STEPS_MS = 10_000;
const ROUNDING = 1e-9;

export class Pace {
  estimate: Estimate | null = null;
  private start: Mark;
  private last: Mark;
  private note: string | null = null;
  private steps = 0;

  constructor(
    share = 0,
    private readonly now = () => performance.now(),
  ) {
    this.start = this.last = { share, atMs: now() };
  }

  /** The first call gives what was done before this attempt. */
  advance(share: number, note = ''): void {
    const mark = { share, atMs: this.now() };
    const isFirstStep = this.note !== null && share > this.last.share && ++this.steps === 1;
    // A first step that ends quickly is mostly the start of the workers, so the pace counts from its end.
    if (this.note === null || (isFirstStep && mark.atMs - this.start.atMs < MIN_PACE_MS)) this.start = mark;
    [this.last, this.note] = [mark, note];
  }

  /** Whether steps have ended in this attempt. */
  get isMoving(): boolean {
    return this.last.share > this.start.share;
  }

  get progress(): Progress {
    return { share: this.last.share, note: this.note ?? '', secondsLeft: this.secondsLeft() };
  }

  private secondsLeft(): number | null {
    const { start, last, estimate } = this;
    const [done, tookMs] = [last.share - start.share, last.atMs - start.atMs];
    const spentSeconds = (this.now() - start.atMs) / 1000;
    const isSteady = tookMs >= (this.steps < MIN_STEPS ? SLOW_STEPS_MS : MIN_PACE_MS);
    const isMeasured = done > 0 && isSteady && done + ROUNDING >= (estimate?.roundShare ?? 0);
    if (!isMeasured && !estimate) return null;
    // A first round that is overdue has shown that the estimate was too low.
    const allSeconds =
      isMeasured || !estimate
        ? tookMs / 1000 / done
        : Math.max(estimate.seconds, spentSeconds / estimate.roundShare);
    const left = allSeconds * (1 - start.share) - spentSeconds;
    return left > ROUNDING ? left : null;
  }
}
