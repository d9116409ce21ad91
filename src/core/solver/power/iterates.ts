import type { Arena } from '../../kernels/arena';
import type { Allocation } from './allocation';

/** Powers have settled when an iteration changes none by more than this share. Rates then hold as closely. */
export const SETTLED = 1e-7;

/** The beam powers q of the last three iterations. */
export class Iterates {
  latest: Float64Array;
  previous: Float64Array;
  count = 0;
  /** Iterations since the last outage or regrouping. */
  sinceChange = 0;

  private earlier: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { stride } = allocation.network;
    this.latest = arena.reals(stride);
    this.previous = arena.reals(stride);
    this.earlier = arena.reals(stride);
  }

  /** Starts from q = 0. */
  begin(): void {
    this.latest.fill(0);
    this.count = 0;
  }

  /** Opens an iteration, which is to fill `latest`. */
  advance(): void {
    const free = this.earlier;
    this.earlier = this.previous;
    this.previous = this.latest;
    this.latest = free;
    this.count++;
    this.sinceChange++;
  }

  changedByUnder(share: number): boolean {
    const { network, beams } = this.allocation;
    return network.kernels.agree(this.previous.byteOffset, this.latest.byteOffset, beams.count, share) === 1;
  }

  /** Whether every beam is below its power of two iterations before, by the factor `margin` or more. */
  areFalling(margin: number): boolean {
    const { latest, earlier } = this;
    for (let beam = 0; beam < this.allocation.beams.count; beam++)
      if (latest[beam] * margin > earlier[beam]) return false;
    return true;
  }
}
