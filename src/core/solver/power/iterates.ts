import type { Arena } from '../../kernels/arena';
import type { Allocation } from './allocation';

/** Powers have settled when an iteration changes none by more than this share. Rates then hold as closely. */
export const SETTLED = 1e-7;

/** The beam powers q of the last two iterations. */
export class Iterates {
  latest: Float64Array;
  previous: Float64Array;
  count = 0;
  /** Iterations since the last outage or regrouping. */
  sinceChange = 0;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { stride } = allocation.network;
    this.latest = arena.reals(stride);
    this.previous = arena.reals(stride);
  }

  /** Starts from q = 0. */
  begin(): void {
    this.latest.fill(0);
    this.count = 0;
  }

  /** Opens an iteration, which is to fill `latest`. */
  advance(): void {
    const free = this.previous;
    this.previous = this.latest;
    this.latest = free;
    this.count++;
    this.sinceChange++;
  }

  changedByUnder(share: number): boolean {
    const { network, beams } = this.allocation;
    return network.kernels.agree(this.previous.byteOffset, this.latest.byteOffset, beams.count, share) === 1;
  }
}
