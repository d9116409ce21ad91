/** What the values tried so far say about a scheme's answer. */
import type { CapacityBracket, CapacitySpec } from '../study/types';
import type { Ladder } from './ladder';
import { type Finding, Probes, SCOUTING_DROPS } from './probes';

/** In rungs, from the estimate. */
const FIRST_STRIDE = 4;
/** A search of fewer drops has its answer about as soon as it would have a bracket. */
const LEAST_DROPS_TO_BRACKET = 30;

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
    const near = crossing(this.probes.findings());
    if (this.spec.drops < LEAST_DROPS_TO_BRACKET || Number.isNaN(near)) return;
    await this.strideOut(near, 1);
    // So few drops cannot show that system outage is low.
    if (this.spec.measure === 'userOutage') await this.strideOut(near, -1);
  }

  get soFar(): CapacityBracket {
    const { values } = this.ladder;
    const own = this.probes.findings();
    const contradicts = (aside: Finding) => (other: Finding) =>
      aside.misses ? !other.misses && other.rung >= aside.rung : other.misses && other.rung <= aside.rung;
    const asides = this.asides.findings().filter((aside) => !own.some(contradicts(aside)));
    const shown = [...own, ...asides].filter(({ isShown }) => isShown).sort((a, b) => a.rung - b.rung);
    const misses = shown.find((finding) => finding.misses)?.rung ?? Infinity;
    const meets = shown.findLast(({ rung }) => rung < misses)?.rung ?? -Infinity;
    return {
      meets: values[meets] ?? null,
      misses: values[misses] ?? null,
      estimate: values[Math.max(meets, crossing(own))] ?? null,
      probes: this.probes.list(values, SCOUTING_DROPS),
    };
  }

  private async strideOut(near: number, direction: 1 | -1): Promise<void> {
    const { values, stride: firstStride } = this.ladder;
    for (let stride = Math.min(FIRST_STRIDE, firstStride), rung = near; ; stride *= 2) {
      rung += direction * stride;
      if (rung < 0 || rung >= values.length) return;
      const { value, interval } = await this.asides.sample(rung, SCOUTING_DROPS);
      const isShown = direction > 0 ? interval[0] > this.spec.maxOutage : interval[1] <= this.spec.maxOutage;
      // Past no outage at all, or nothing else, a farther value can show no more.
      if (isShown || value === (direction > 0 ? 1 : 0) || stride > 4 * firstStride) return;
    }
  }
}
