/** What the values tried so far say about a scheme's answer. */
import type { Share } from '../statistics/estimates';
import type { CapacityBracket, CapacitySpec } from '../study/types';
import type { Ladder } from './ladder';
import { type Finding, Probes, SCOUTING_DROPS } from './probes';
import { dropsToShow } from './spec';

/** In rungs, from the estimate. */
const FIRST_STRIDE = 4;
const MOST_TRIES = 6;
/** A search of fewer drops has its answer about as soon as it would have a bracket. */
const LEAST_DROPS_TO_BRACKET = 30;
/** Of a search's drops. */
const MOST_SHARE_TO_BRACKET = 0.25;

/** Between the hardest rung that meets the target and the easiest that misses it; NaN without both. */
function crossing(findings: Finding[]): number {
  const firstMiss = Math.min(...findings.filter(({ misses }) => misses).map(({ rung }) => rung));
  const lastMet = Math.max(...findings.filter(({ misses }) => !misses).map(({ rung }) => rung));
  const rung = Math.floor((Math.min(lastMet, firstMiss - 1) + firstMiss) / 2);
  return Number.isFinite(rung) ? rung : NaN;
}

export class Bracket {
  /** The values tried for the bracket's sake are kept apart, so that the search's path and result stay as they are. */
  private readonly asides: Probes;

  constructor(
    private readonly spec: CapacitySpec,
    private readonly ladder: Ladder,
    private readonly probes: Probes,
  ) {
    this.asides = new Probes(spec, probes.source);
  }

  /** After the first rough search: strides out from its estimate until a few drops are enough to show each end. */
  async findEnds(): Promise<void> {
    const { drops, measure, maxOutage } = this.spec;
    const near = crossing(this.probes.findings());
    if (drops < LEAST_DROPS_TO_BRACKET || Number.isNaN(near)) return;
    await this.strideOut(near, 1, (rung) => this.asides.sample(rung, SCOUTING_DROPS));
    // Only a run of drops without any outage shows that system outage is low.
    const needed = maxOutage > 0 ? dropsToShow(maxOutage) : Infinity;
    const most = Math.min(needed, Math.floor(MOST_SHARE_TO_BRACKET * drops));
    if (most === needed || (measure === 'userOutage' && maxOutage > 0))
      await this.strideOut(near, -1, (rung) => this.sampleWhileHopeful(rung, most));
  }

  get soFar(): CapacityBracket {
    const { values } = this.ladder;
    const own = this.probes.findings();
    const contradicts = (aside: Finding) => (other: Finding) =>
      other.isShown &&
      (aside.misses ? !other.misses && other.rung >= aside.rung : other.misses && other.rung <= aside.rung);
    const asides = this.asides.findings().filter((aside) => !own.some(contradicts(aside)));
    const all = [...own, ...asides];
    const shown = all.filter(({ isShown }) => isShown).sort((a, b) => a.rung - b.rung);
    const misses = shown.find((finding) => finding.misses)?.rung ?? Infinity;
    const meets = shown.findLast(({ rung }) => rung < misses)?.rung ?? -Infinity;
    // A few drops meet a target for system outage far beyond the answer.
    const canEstimate = this.spec.measure === 'userOutage' || meets >= 0;
    return {
      meets: values[meets] ?? null,
      misses: values[misses] ?? null,
      estimate: canEstimate ? (values[Math.max(meets, crossing(all))] ?? null) : null,
      probes: this.probes.list(values),
    };
  }

  /** Takes more drops, up to `most`, for as long as they may yet show that the target is met. */
  private async sampleWhileHopeful(rung: number, most: number): Promise<Share> {
    const { measure, maxOutage } = this.spec;
    const hopeless = measure === 'userOutage' ? maxOutage / 2 : 0;
    for (let drops = SCOUTING_DROPS; ; drops = Math.min(2 * drops, most)) {
      const share = await this.asides.sample(rung, drops);
      if (drops >= most || share.value > hopeless || share.interval[1] <= maxOutage) return share;
    }
  }

  private async strideOut(
    near: number,
    direction: 1 | -1,
    sample: (rung: number) => Promise<Share>,
  ): Promise<void> {
    const { values, stride: ladderStride } = this.ladder;
    for (let tries = 0, rung = near; tries < MOST_TRIES; tries++) {
      rung += direction * Math.min(FIRST_STRIDE, ladderStride) * 2 ** tries;
      if (rung < 0 || rung >= values.length) return;
      const { value, interval } = await sample(rung);
      const isShown = direction > 0 ? interval[0] > this.spec.maxOutage : interval[1] <= this.spec.maxOutage;
      // Past no outage at all, or nothing else, a farther value can show no more.
      if (isShown || value === (direction > 0 ? 1 : 0)) return;
    }
  }
}
