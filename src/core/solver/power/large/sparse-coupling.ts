import type { Arena } from '../../../kernels/arena';
import type { Allocation } from '../allocation';
import { WeakInterference } from './weak-interference';

/** An interferer is strong if it makes up more than this share of what a user hears. */
const STRONG_SHARE = 3e-4;

/**
 * A sparse stand-in for D: each user's strongest interferers, and a guess at the rest. In a large network a
 * product with it costs a small share of the real one. It only proposes corrections: the whole matrix judges each.
 * It saves a third of the time at 250 cells, of which the guess at the rest brings a third.
 */
export class SparseCoupling {
  private readonly first: Int32Array;
  private readonly entryUser: Int32Array;
  private readonly entryGain: Float32Array;
  private readonly weak: WeakInterference;
  private readonly weakW: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const capacity = allocation.network.layout.sparseEntries;
    this.first = arena.integers(allocation.network.users + 1);
    this.entryUser = arena.integers(capacity);
    this.entryGain = arena.singles(capacity);
    this.weak = new WeakInterference(arena, allocation.network);
    this.weakW = arena.reals(allocation.network.stride).fill(0);
  }

  /** For the beam powers q that the allocation last measured. Returns false where the network is too small or dense to gain. */
  collect(q: Float64Array): boolean {
    const { network, beams, heardW } = this.allocation;
    const fits = network.kernels.collectStrongGains(
      beams.gain.byteOffset,
      beams.gain.BYTES_PER_ELEMENT,
      network.stride,
      network.users,
      q.byteOffset,
      beams.count,
      heardW.byteOffset,
      STRONG_SHARE,
      this.entryUser.length,
      this.first.byteOffset,
      this.entryUser.byteOffset,
      this.entryGain.byteOffset,
    );
    if (fits) this.weak.begin(q, beams.count);
    return fits === 1;
  }

  /** Makes the stand-in exact for the beam powers q that the allocation last measured. */
  calibrate(q: Float64Array): void {
    const { weakW } = this;
    const { network, heardW } = this.allocation;
    this.sumStrong(q, weakW);
    for (let user = 0; user < network.users; user++)
      weakW[user] = heardW[user] - network.problem.noiseW - weakW[user];
    this.weak.update(q, weakW);
  }

  /** Like the allocation's `couple`. */
  couple(from: Float64Array, to: Float64Array): void {
    const { allocation } = this;
    this.sumStrong(from, allocation.heardW);
    this.weak.addTo(allocation.heardW, from);
    allocation.computeLevels(false);
    allocation.computePowers(to.byteOffset);
  }

  private sumStrong(q: Float64Array, out: Float64Array): void {
    const { network, beams } = this.allocation;
    network.kernels.sumStrongInterference(
      this.first.byteOffset,
      this.entryUser.byteOffset,
      this.entryGain.byteOffset,
      q.byteOffset,
      beams.count,
      network.users,
      out.byteOffset,
    );
  }
}
