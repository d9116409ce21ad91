import type { Arena } from '../../kernels/arena';
import { tiesFrom } from '../../model/ties';
import type { Network } from '../network';

/** Parallel channels, as all are with one antenna, tie at exactly 1 instead of being ranked by rounding. */
const PARALLEL = tiesFrom(1);

/** Semi-orthogonal user selection: Algorithm 1 of Fu et al. */
export class UserSelector {
  /** Of the last selection: |g_i g_sᴴ|² / (‖g_i‖²‖g_s‖²), shaped (picks, users). */
  readonly squaredCorrelation: Float64Array;

  private readonly residuals: Float64Array;
  /** A residual's energy, or −1 once its user is no candidate. */
  private readonly residualEnergy: Float64Array;
  private readonly overlaps: Float64Array;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { users, antennas } = network.shape;
    this.squaredCorrelation = new Float64Array(users * antennas);
    this.residuals = arena.complexes(users * antennas);
    this.residualEnergy = new Float64Array(users);
    this.overlaps = arena.complexes(users);
  }

  /** Picks up to `most` of a cell's users, each the candidate with the largest residual. Returns how many. */
  select(cell: number, threshold: number, most: number, picked: Int32Array): number {
    const { network, residualEnergy } = this;
    const users = network.memberCount(cell);
    const first = network.firstMember[cell];
    const values = users * network.problem.antennas[cell];
    network.kernels.copyComplexes(network.ownChannelsAt(cell), values, this.residuals.byteOffset);
    for (let user = 0; user < users; user++) residualEnergy[user] = network.ownEnergy[first + user];

    let count = 0;
    while (count < most) {
      let best = 0;
      for (let user = 1; user < users; user++) if (residualEnergy[user] > residualEnergy[best]) best = user;
      if (residualEnergy[best] < 0) break;
      const tied = tiesFrom(residualEnergy[best]);
      for (best = 0; residualEnergy[best] < tied;) best++;
      picked[count] = best;
      this.narrow(cell, best, count++, threshold);
    }
    return count;
  }

  /** Keeps the candidates whose correlation with the pick is below the threshold, less their part along its channel. */
  private narrow(cell: number, pick: number, place: number, threshold: number): void {
    const { network, residualEnergy, overlaps } = this;
    const users = network.memberCount(cell);
    const first = network.firstMember[cell];
    const antennas = network.problem.antennas[cell];
    const channels = network.ownChannelsAt(cell);
    const pickAt = channels + 16 * antennas * pick;
    const perEnergy = 1 / network.ownEnergy[first + pick];
    network.kernels.innerProducts(channels, users, pickAt, 1, antennas, overlaps.byteOffset);
    residualEnergy[pick] = -1;
    for (let user = 0; user < users; user++) {
      const re = overlaps[2 * user];
      const im = overlaps[2 * user + 1];
      const ratio = ((re * re + im * im) * perEnergy) / network.ownEnergy[first + user];
      const squared = ratio > PARALLEL ? 1 : ratio;
      this.squaredCorrelation[place * users + user] = squared;
      if (residualEnergy[user] < 0) continue;
      const residualAt = this.residuals.byteOffset + 16 * antennas * user;
      residualEnergy[user] =
        squared < threshold * threshold
          ? network.kernels.deflate(residualAt, pickAt, re * perEnergy, im * perEnergy, antennas)
          : -1;
    }
  }
}
