/**
 * Skips ahead in a slow power iteration. While clusters and decoding orders stand, one iteration is
 * the affine map q ← Dq + d, and squaring that map k times takes 2^k iterations at once. Two users
 * with one channel and γ = 1 need this: their powers grow only linearly towards the budget.
 */
import { Matrix } from 'ml-matrix';
import { allocate, type Cluster, leastPowers } from './cluster';
import { spend } from './effort';
import { allClose, sum } from './lists';
import type { Network } from './network';

const MAX_SQUARINGS = 64;

/** The matrix [D d; 0 1], with q_b = Σ_l χ_l I[π(l),b] and χ_l the cluster's power for a level of 1 at place l alone. */
function affineMap(clusters: Cluster[], orders: number[][], network: Network): Matrix {
  const size = clusters.length;
  const map = new Matrix(size + 1, size + 1).set(size, size, 1);
  for (const own of clusters) {
    const order = orders[own.index];
    for (const user of order) {
      const levels = order.map((other) => Number(other === user));
      const weight = sum(leastPowers(order, levels, network)) / own.gains[user];
      const heard = [...clusters.map((other) => (other === own ? 0 : other.gains[user])), 1];
      heard.forEach((gain, column) => map.set(own.index, column, map.get(own.index, column) + weight * gain));
    }
  }
  return map;
}

const apply = (map: Matrix, q: number[]): number[] =>
  map
    .mmul(Matrix.columnVector([...q, 1]))
    .getColumn(0)
    .slice(0, -1);

/** The iteration's limit, or else its last powers before a budget breaks or a decoding order changes. */
export function leap(network: Network, clusters: Cluster[], q: number[]): { q: number[]; atLimit: boolean } {
  const ordersAt = (powers: number[]): number[][] =>
    clusters.map((cluster) => allocate(cluster, clusters, powers, network).map(({ user }) => user));
  const orders = ordersAt(q);
  const stands = (powers: number[]): boolean =>
    network.cells.every(
      ({ budgetW }, m) => sum(powers.filter((_, b) => clusters[b].cell === m)) <= budgetW,
    ) && ordersAt(powers).join(';') === orders.join(';');

  const strides: Matrix[] = [];
  let map = affineMap(clusters, orders, network);
  let reached = q;
  while (strides.length < MAX_SQUARINGS) {
    const next = apply(map, reached);
    if (!stands(next)) break;
    // Under linear growth a short stride changes little too; 2¹⁰ iterations show the difference.
    if (strides.length >= 10 && allClose(next, reached, 1e-13)) return { q: next, atLimit: true };
    reached = next;
    strides.unshift(map);
    spend(map.rows ** 3);
    map = map.mmul(map);
  }
  for (const stride of strides) {
    const next = apply(stride, reached);
    if (stands(next)) reached = next;
  }
  return { q: reached, atLimit: false };
}
