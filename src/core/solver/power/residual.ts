import type { BeamSet } from '../beams/beam-set';
import type { Network } from '../network';

/** The part of an allocation that powers are computed from, and written to. */
interface Clusters
  extends
    Record<'served' | 'servedCount' | 'beamOf', Int32Array>,
    Record<'target' | 'level' | 'userPowerW' | 'cellPowerW', Float64Array> {
  beams: BeamSet;
  network: Network;
}

/** Stands in for the margin of a cluster that no powers can serve, so that it breaks any budget. */
const LEAST_MARGIN = 1e-100;

/**
 * Least powers where a share ε of each cancelled signal is still heard:
 * p = γ (I + the powers after it + ε × the powers before it), or p = γ / (1 + εγ) × (I + εq + (1 − ε) × those after it).
 * That is linear in the beam's power q, so a first pass finds q = a / margin, and a second the users' shares of it.
 */
export class ResidualPowers {
  private readonly margin: Float64Array;
  private readonly residualW: Float64Array;

  constructor(users: number) {
    this.margin = new Float64Array(users);
    this.residualW = new Float64Array(users);
  }

  /** Like the allocation's `computePowers`, with the beam powers at q[at] onwards. */
  compute(
    allocation: Clusters,
    residual: number,
    q: Float64Array,
    at: number,
    cell: number,
    end: number,
  ): void {
    const { margin, residualW } = this;
    const { served, servedCount, beamOf, target, level, userPowerW, cellPowerW } = allocation;
    const { firstBeam } = allocation.beams;
    const { firstMember } = allocation.network;
    for (; cell < end; cell++) {
      const first = firstMember[cell];
      const last = first + servedCount[cell];
      for (let beam = firstBeam[cell]; beam < firstBeam[cell + 1]; beam++) {
        margin[beam] = 1;
        residualW[beam] = 0;
      }
      for (let i = first; i < last; i++) {
        const user = served[i];
        const beam = beamOf[user];
        const damping = 1 / (1 + residual * target[user]);
        residualW[beam] += target[user] * damping * (level[user] + (1 - residual) * residualW[beam]);
        margin[beam] = (margin[beam] - target[user] * (1 - margin[beam])) * damping;
      }
      for (let beam = firstBeam[cell]; beam < firstBeam[cell + 1]; beam++) {
        residualW[beam] *= residual / Math.max(margin[beam], LEAST_MARGIN);
        q[at + beam] = 0;
      }
      let sum = 0;
      for (let i = first; i < last; i++) {
        const user = served[i];
        const beam = beamOf[user];
        const heard = level[user] + residualW[beam] + (1 - residual) * q[at + beam];
        userPowerW[user] = (target[user] / (1 + residual * target[user])) * heard;
        q[at + beam] += userPowerW[user];
        sum += userPowerW[user];
      }
      cellPowerW[cell] = sum;
    }
  }
}
