/** One beam's users and their powers. `q` holds the power of every cluster in the network, in W. */
import { byFalling } from '../model/ties';
import { sum } from './lists';
import type { Network } from './network';

export interface Cluster {
  /** Its place in `q`. */
  index: number;
  cell: number;
  /** G[i,b]: how every user of the network hears this beam. */
  gains: number[];
  users: number[];
}

export interface Member {
  user: number;
  powerW: number;
}

/** Stands in for a gain of zero, so that users who cannot hear their beam still have an order. */
const LEAST_GAIN = 1e-30;

/** I[i,b] = (Σ over b' ≠ b of q_b' G[i,b'] + σ²) / G[i,b]. */
export function level(user: number, own: Cluster, clusters: Cluster[], q: number[]): number {
  let heard = 1;
  for (const other of clusters) if (other !== own) heard += q[other.index] * other.gains[user];
  return heard / Math.max(own.gains[user], LEAST_GAIN);
}

/** Stands in for the margin of a cluster that no powers can serve, so that it breaks any budget. */
const LEAST_MARGIN = 1e-100;

type Targets = Pick<Network, 'gamma' | 'sicResidual'>;

/**
 * Solves p_i = γ_i (I_i + the powers after it + ε × the powers before it), for users and levels in decoding order.
 * With q for the cluster's power, that is p_i = γ_i / (1 + εγ_i) × (I_i + εq + (1 − ε) × the powers after it), so
 * the powers are those for q = 0, plus q times those for levels of ε.
 */
export function leastPowers(users: number[], levels: number[], { gamma, sicResidual }: Targets): number[] {
  const epsilon = users.length > 1 ? sicResidual : 0;
  const stack = (heard: number[]): number[] => {
    const powersW: number[] = [];
    for (let place = users.length - 1, laterW = 0; place >= 0; laterW += powersW[place--]) {
      const target = gamma[users[place]];
      powersW[place] = (target / (1 + epsilon * target)) * (heard[place] + (1 - epsilon) * laterW);
    }
    return powersW;
  };
  if (epsilon === 0) return stack(levels);
  const margin = 1 - sum(stack(levels.map(() => epsilon)));
  const clusterW = sum(stack(levels)) / Math.max(margin, LEAST_MARGIN);
  return stack(levels.map((own) => own + epsilon * clusterW));
}

/** The paper's Algorithm 4: a cluster's users in decoding order, each with its least power. */
export function allocate(cluster: Cluster, clusters: Cluster[], q: number[], targets: Targets): Member[] {
  const decodingOrder = cluster.users
    .map((user) => ({ user, level: level(user, cluster, clusters, q) }))
    .sort((a, b) => byFalling(a.level, b.level) || a.user - b.user);
  const users = decodingOrder.map(({ user }) => user);
  const levels = decodingOrder.map(({ level }) => level);
  return leastPowers(users, levels, targets).map((powerW, place) => ({ user: users[place], powerW }));
}
