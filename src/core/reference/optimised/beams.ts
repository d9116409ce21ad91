/** The beam of a cluster, given the prices of interference. */
import { Matrix } from 'ml-matrix';
import {
  adjoint,
  type Complex,
  minus,
  rowsOf,
  rowsScaled,
  scaled,
  solve,
  squaredMagnitudes,
  times,
  unitColumns,
} from '../complex';
import { sum } from '../lists';
import type { Network } from '../network';
import { type Design, type Group, weights } from './prices';

const STEP_LENGTHS = [0.5, 0.2, 0.05];

/** Σ λ_k g_kᴴ g_k over some users, at one cell. */
function pricedUsers(network: Network, { lambda }: Design, cell: number, users: number[]): Complex {
  const g = rowsOf(network.cells[cell].channels, users);
  return times(
    adjoint(g),
    rowsScaled(
      g,
      users.map((i) => lambda[i]),
    ),
  );
}

/** For each cell, a function that gives A = multiplier·I + Σ λ_k g_kᴴ g_k over the users outside a cluster. */
export function costMatrices(network: Network, design: Design): ((cluster: number[]) => Complex)[] {
  return network.cells.map((_, m) => {
    const all = pricedUsers(network, design, m, [...network.gamma.keys()]);
    all.re.add(Matrix.eye(all.re.rows).mul(design.multipliers[m]));
    return (cluster) => minus(all, pricedUsers(network, design, m, cluster));
  });
}

/** wᴴAw: what a watt on the beam w costs. */
export const wattCost = (a: Complex, w: Complex): number => times(adjoint(w), times(a, w)).re.get(0, 0);

/**
 * Lowers (Σ c_i J_i / |g_i w|²)·wᴴAw from the group's beam, by steps toward A⁻¹ Σ a_i g_iᴴ / conj(g_i w), with
 * a_i = c_i J_i / |g_i w|². One user's best beam is A⁻¹g_iᴴ. `heard` is J, for each user of the group.
 */
export function shapeBeam(
  network: Network,
  group: Group,
  a: Complex,
  heard: number[],
  steps: number,
): { group: Group; cost: number } {
  const g = rowsOf(network.cells[group.cell].channels, group.users);
  const directions = solve(a, adjoint(g)) ?? adjoint(g);
  const atUnitCost = (w: Complex): Complex => scaled(w, 1 / Math.sqrt(wattCost(a, w)));
  const gainsOf = (w: Complex): number[] => squaredMagnitudes(times(g, w)).getColumn(0);
  const sharesOf = (w: Complex): number[] => {
    const levels = gainsOf(w).map((gain, k) => heard[k] / gain);
    return weights(group.users, levels, network).map((c, k) => c * levels[k]);
  };

  let w = atUnitCost(group.users.length === 1 ? directions : group.w);
  for (let step = 0; step < steps && group.users.length > 1; step++) {
    const [start, shares, gains] = [w, sharesOf(w), gainsOf(w)];
    const goal = atUnitCost(
      times(
        directions,
        rowsScaled(
          times(g, w),
          shares.map((share, k) => share / gains[k]),
        ),
      ),
    );
    const trials = STEP_LENGTHS.map((length) => atUnitCost(minus(start, scaled(minus(start, goal), length))));
    w = trials.find((trial) => sum(sharesOf(trial)) < sum(shares)) ?? start;
    if (w === start) break;
  }
  const cost = sum(sharesOf(w));
  return cost < Infinity ? { group: { ...group, w: unitColumns(w) }, cost } : { group, cost: Infinity };
}
