/** What a cluster's users add to its beam's power. */
import { Integers, Reals } from '../views';

/**
 * Puts a cluster into decoding order and finds each user's weight c, such that the beam's power is Σ c·level.
 * With a share ε of each cancelled signal still heard, and e = γ / (1 + εγ):
 * c_i = e_i Π over j before i of (1 + (1 − ε) e_j), all divided by 1 − ε × their sum.
 * Returns that power, which is infinite where the residual alone is too much. The arrays are indexed by user.
 */
export function weighCluster(
  members: Integers,
  size: i32,
  level: Reals,
  target: Reals,
  residual: f64,
  weight: Reals,
): f64 {
  if (size === 1) {
    weight[members[0]] = target[members[0]];
    return target[members[0]] * level[members[0]];
  }
  for (let next = 1; next < size; next++) {
    const user = members[next];
    let place = next;
    for (; place > 0 && level[members[place - 1]] < level[user]; place--) members[place] = members[place - 1];
    members[place] = user;
  }
  let growth = 1.0;
  let sum = 0.0;
  let power = 0.0;
  for (let i = 0; i < size; i++) {
    const user = members[i];
    const eased = residual === 0 ? target[user] : target[user] / (1 + residual * target[user]);
    weight[user] = eased * growth;
    growth *= 1 + (1 - residual) * eased;
    sum += weight[user];
    power += weight[user] * level[user];
  }
  if (residual === 0) return power;
  const left = 1 - residual * sum;
  if (!(left > 0)) return Infinity;
  for (let i = 0; i < size; i++) weight[members[i]] /= left;
  return power / left;
}

/** The same for each beam of a cell, into `power`. Returns their sum. */
export function weighClusters(
  members: Integers,
  first: Integers,
  beams: i32,
  level: Reals,
  target: Reals,
  residual: f64,
  weight: Reals,
  power: Reals,
): f64 {
  let sum = 0.0;
  for (let beam = 0; beam < beams; beam++) {
    const size = first[beam + 1] - first[beam];
    power[beam] = weighCluster(members.from(first[beam]), size, level, target, residual, weight);
    sum += power[beam];
  }
  return sum;
}
