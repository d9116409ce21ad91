/** How far a piece of work has come, and how long the rest should take. */

export interface Progress {
  /** From 0 to 1. */
  share: number;
  /** Such as "12 of 200 drops", or empty. */
  note: string;
  /** Null until there is something to go by. */
  secondsLeft: number | null;
}

interface Mark {
  share: number;
  atMs: number;
}

/** The first steps arrive in a burst, so a shorter stretch says little about the pace. */
const MIN_PACE_MS = 1000;

export class Pace {
  private start: Mark;
  private last: Mark | null = null;
  private note = '';

  constructor(private readonly now = () => performance.now()) {
    this.start = { share: 0, atMs: now() };
  }

  /** The first call gives what was done before this attempt. */
  advance(share: number, note = ''): void {
    const mark = { share, atMs: this.now() };
    if (!this.last) this.start = mark;
    [this.last, this.note] = [mark, note];
  }

  /** Null before the work has said where it stands. */
  get progress(): Progress | null {
    return this.last && { share: this.last.share, note: this.note, secondsLeft: this.secondsLeft(this.last) };
  }

  private secondsLeft({ share, atMs }: Mark): number | null {
    const [done, tookMs] = [share - this.start.share, atMs - this.start.atMs];
    return done > 0 && tookMs >= MIN_PACE_MS ? ((tookMs / 1000) * (1 - share)) / done : null;
  }
}
