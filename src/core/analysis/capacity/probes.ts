/** One scheme's outage at the rungs of a ladder, found with as few solves as each question needs. */
import { binomialShare, clusteredShare, sum, type Share } from '../statistics/estimates';
import type { CapacityProbe, CapacitySpec } from '../study/types';

export interface ProbeSource {
  /** In each drop. */
  users(rung: number): number;
  /** Gives `take` each drop's users in outage, in order, until it returns false. With `yesOrNo`, 1 stands for any. */
  solve(rung: number, drops: number[], yesOrNo: boolean, take: (outages: number) => boolean): Promise<void>;
  /** Whether a drop that is served at one rung is served at the easier ones. If only `mostly`, the answer is checked. */
  monotonic: 'always' | 'mostly' | 'no';
}

export interface Finding {
  rung: number;
  /** Whether outage is over the target in the drops solved so far. */
  misses: boolean;
  /** Whether that holds at 95%, or on all the drops. */
  isShown: boolean;
}

type Measure = CapacitySpec['measure'];

/** The drops of the first rough search. */
export const SCOUTING_DROPS = 6;

const UNKNOWN = -1;
/** Far stricter than the 95% intervals, because a probe is looked at many times on its way. */
const CLEAR_FAILURE_TAIL = 0.0005;
const CHECK_GROWTH = 1.25;

class Probe {
  /** Users in outage, by drop. */
  readonly outages: Int32Array;
  /** The drops taken as served because they were at a harder rung. */
  assumed: number[] = [];
  exact = false;
  /** How many drops, from the first on, its figures rest on. */
  counted = 0;
  clearlyFailed = false;
  private nextCheck = 2;
  /** Failed drops or users in outage, as the measure has it, among those counted. */
  private lost = 0;

  constructor(
    private readonly spec: CapacitySpec,
    private readonly users: number,
  ) {
    this.outages = new Int32Array(spec.drops).fill(UNKNOWN);
  }

  share(measure: Measure, tail?: number): Share {
    const outages = this.outages.subarray(0, this.counted);
    if (measure === 'userOutage') return clusteredShare(outages, this.users, tail);
    return binomialShare(sum(outages.map(Math.sign)), this.counted, tail);
  }

  /** Whether the outages so far already exceed what the target allows in this many drops. */
  exceeds(drops: number): boolean {
    const trials = this.spec.measure === 'userOutage' ? drops * this.users : drops;
    return this.lost / trials > this.spec.maxOutage;
  }

  get hasEnded(): boolean {
    return this.clearlyFailed || this.counted === this.spec.drops;
  }

  /** Null while it says less than the first rough search would. */
  finding(): Omit<Finding, 'rung'> | null {
    const { drops, measure, maxOutage } = this.spec;
    const misses = this.exceeds(this.counted);
    if (this.hasEnded || this.exceeds(drops)) return { misses, isShown: true };
    if (this.counted < SCOUTING_DROPS && !this.exceeds(SCOUTING_DROPS)) return null;
    const [low, high] = this.share(measure).interval;
    return { misses, isShown: low > maxOutage || high <= maxOutage };
  }

  /** Counts the drops that are known, up to `limit`, while the question stays open. Returns whether it does. */
  count(limit: number, isAnswered: () => boolean): boolean {
    const { measure, maxOutage } = this.spec;
    while (this.counted < limit && !this.clearlyFailed && !isAnswered()) {
      const outages = this.outages[this.counted];
      if (outages === UNKNOWN) return true;
      this.lost += measure === 'userOutage' ? outages : Math.sign(outages);
      if (++this.counted < this.nextCheck) continue;
      this.nextCheck = Math.ceil(this.counted * CHECK_GROWTH);
      this.clearlyFailed =
        this.exceeds(this.counted) && this.share(measure, CLEAR_FAILURE_TAIL).interval[0] > maxOutage;
    }
    return false;
  }

  /** Forgets what was assumed, and the outages that were found but not counted. */
  makeExact(): void {
    if (this.spec.measure === 'systemOutage')
      this.outages.set(this.outages.map((lost) => (lost > 0 ? UNKNOWN : lost)));
    for (const drop of this.assumed) this.outages[drop] = UNKNOWN;
    [this.assumed, this.exact, this.counted, this.lost, this.nextCheck] = [[], true, 0, 0, 2];
  }
}

export class Probes {
  private readonly probes = new Map<number, Probe>();
  /** By drop, the hardest rung at which it was solved and served. */
  private readonly hardestServed: Int32Array;

  constructor(
    private readonly spec: CapacitySpec,
    readonly source: ProbeSource,
  ) {
    this.hardestServed = new Int32Array(spec.drops).fill(-1);
  }

  /** Whether outage over the first `drops` drops is within the target. */
  async passes(rung: number, drops = this.spec.drops): Promise<boolean> {
    const probe = this.at(rung);
    await this.advance(rung, drops, () => probe.exceeds(drops));
    return !probe.clearlyFailed && !probe.exceeds(drops);
  }

  /** The same over all drops, resting on nothing that is only mostly true. */
  confirm(rung: number): Promise<boolean> {
    this.at(rung).makeExact();
    return this.passes(rung);
  }

  /** Over all drops, or over those up to a clear failure. */
  async measure(rung: number, measure = this.spec.measure): Promise<Share> {
    await this.advance(rung, this.spec.drops, () => false);
    return this.at(rung).share(measure);
  }

  /** The same over the first `drops` drops. */
  async sample(rung: number, drops: number): Promise<Share> {
    await this.advance(rung, drops, () => false);
    return this.at(rung).share(this.spec.measure);
  }

  /** How many drops `measure` rests on. */
  async dropsToDecide(rung: number): Promise<number> {
    await this.measure(rung);
    return this.at(rung).counted;
  }

  /** The probes that ran to their end, ascending by value. */
  list(values: number[]): CapacityProbe[] {
    return [...this.probes]
      .filter(([, probe]) => probe.hasEnded)
      .map(([rung, probe]) => {
        const { value: outage, interval } = probe.share(this.spec.measure);
        return { value: values[rung], outage, interval, drops: probe.counted };
      })
      .sort((a, b) => a.value - b.value);
  }

  findings(): Finding[] {
    return [...this.probes].flatMap(([rung, probe]) => {
      const finding = probe.finding();
      return finding ? [{ rung, ...finding }] : [];
    });
  }

  private at(rung: number): Probe {
    const probe = this.probes.get(rung) ?? new Probe(this.spec, this.source.users(rung));
    this.probes.set(rung, probe);
    return probe;
  }

  private async advance(rung: number, limit: number, isAnswered: () => boolean): Promise<void> {
    const probe = this.at(rung);
    const mayAssume =
      this.source.monotonic === 'always' || (this.source.monotonic === 'mostly' && !probe.exact);
    const unknown: number[] = [];
    for (let drop = probe.counted; drop < limit; drop++) {
      if (probe.outages[drop] !== UNKNOWN) continue;
      if (mayAssume && this.hardestServed[drop] > rung) {
        probe.outages[drop] = 0;
        probe.assumed.push(drop);
      } else unknown.push(drop);
    }
    if (!probe.count(limit, isAnswered)) return;
    let next = 0;
    const yesOrNo = this.spec.measure === 'systemOutage' && !probe.exact;
    await this.source.solve(rung, unknown, yesOrNo, (outages) => {
      const drop = unknown[next++];
      probe.outages[drop] = outages;
      if (outages === 0) this.hardestServed[drop] = Math.max(this.hardestServed[drop], rung);
      return probe.count(limit, isAnswered);
    });
  }
}
