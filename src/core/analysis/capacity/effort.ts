/** How much of a capacity search is done. That is an estimate, since nobody knows how many values it will try. */
import type { SchemeId } from '../../model/schemes';
import { sum } from '../statistics/estimates';
import type { CapacitySpec } from '../study/types';
import { redraws } from './spec';

/** Those of the first rough search. */
const SCOUTING_SOLVES = 50;
/** However many solves a scheme has taken, this share of its expected ones is thought to be left. */
const LEAST_LEFT = 0.15;
const STEPS_TIMED = 25;
const LEAST_MS = 0.001;

/** About how many solves one scheme takes. For system outage most drops are decided by one, unless they are redrawn. */
export function expectedSolves(spec: CapacitySpec): number {
  const passes = spec.measure === 'userOutage' || redraws(spec) ? 7 : 2.5;
  return Math.round(passes * spec.drops) + SCOUTING_SOLVES;
}

/** A scheme's solves so far, and the time of one in each of its latest steps. */
interface Spent {
  solves: number;
  msEach: number[];
}

/** The median, since the first steps are slowed by the start of the workers. 0 before any step. */
const typicalMs = ({ msEach }: Spent): number =>
  msEach.toSorted((a, b) => a - b).at((msEach.length - 1) >> 1) ?? 0;

export class Effort {
  private readonly open: Map<SchemeId, Spent>;
  private readonly expected: number;

  /** `share` is what was done before, and `schemes` are those that are left. */
  constructor(
    spec: CapacitySpec,
    schemes: SchemeId[],
    public share: number,
  ) {
    this.open = new Map(schemes.map((id) => [id, { solves: 0, msEach: [] }]));
    this.expected = expectedSolves(spec);
  }

  recall(scheme: SchemeId, solves: number): void {
    const spent = this.open.get(scheme);
    if (spent) spent.solves += solves;
  }

  /** Every step takes its share of what is now thought to be left, so progress neither stops nor goes back. */
  add(scheme: SchemeId, solves: number, ms: number): void {
    const spent = this.open.get(scheme);
    if (!spent) return;
    spent.solves += solves;
    spent.msEach = [...spent.msEach.slice(1 - STEPS_TIMED), Math.max(ms / solves, LEAST_MS)];
    const doneMs = solves * typicalMs(spent);
    this.share += ((1 - this.share) * doneMs) / (doneMs + this.msLeft());
  }

  close(scheme: SchemeId): void {
    this.open.delete(scheme);
  }

  /** A scheme that has not been timed is taken to be as slow as the slowest. */
  private msLeft(): number {
    const all = [...this.open.values()];
    const slowestMs = Math.max(...all.map(typicalMs));
    const solvesLeft = ({ solves }: Spent) => Math.max(this.expected - solves, LEAST_LEFT * this.expected);
    return sum(all.map((spent) => solvesLeft(spent) * (typicalMs(spent) || slowestMs)));
  }
}
