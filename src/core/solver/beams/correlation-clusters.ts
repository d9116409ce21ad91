import { tiesFrom } from '../../model/ties';
import type { Shape } from '../memory';

/** Clustering by channel correlation: Algorithm 2 of Fu et al. */
export class CorrelationClusters {
  private readonly sizes: Int32Array;
  /** For each unplaced user, the cluster with room that it correlates with most. */
  private readonly favourite: Int32Array;

  constructor({ users, antennas }: Shape) {
    this.sizes = new Int32Array(antennas);
    this.favourite = new Int32Array(users);
  }

  /**
   * Places the users whose `beamOf` is −1, the best-correlated pair first, until none or no room is left.
   * `correlation` is shaped (beams, users), and each cluster starts with its selected user.
   */
  fill(correlation: Float64Array, users: number, beams: number, cap: number, beamOf: Int32Array): void {
    const { sizes, favourite } = this;
    for (let beam = 0; beam < beams; beam++) sizes[beam] = 1;
    for (let user = 0; user < users; user++) {
      if (beamOf[user] >= 0) continue;
      favourite[user] = this.bestWithRoom(correlation, users, beams, cap, user);
      if (cap >= users) beamOf[user] = favourite[user];
    }
    for (;;) {
      let next = -1;
      let most = -1;
      for (let user = 0; user < users; user++) {
        if (beamOf[user] >= 0 || favourite[user] < 0) continue;
        if (sizes[favourite[user]] >= cap)
          favourite[user] = this.bestWithRoom(correlation, users, beams, cap, user);
        if (favourite[user] >= 0 && tiesFrom(correlation[favourite[user] * users + user]) > most) {
          most = correlation[favourite[user] * users + user];
          next = user;
        }
      }
      if (next < 0) return;
      beamOf[next] = favourite[next];
      sizes[favourite[next]]++;
    }
  }

  private bestWithRoom(
    correlation: Float64Array,
    users: number,
    beams: number,
    cap: number,
    user: number,
  ): number {
    let best = -1;
    let most = -1;
    for (let beam = 0; beam < beams; beam++) {
      if (this.sizes[beam] < cap && tiesFrom(correlation[beam * users + user]) > most) {
        most = correlation[beam * users + user];
        best = beam;
      }
    }
    return best;
  }
}
