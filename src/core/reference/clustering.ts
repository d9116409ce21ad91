/// <reference types="./munkres-js.d.ts" />
import munkres from 'munkres-js';
import { argMax, range, sum } from './lists';
import type { Cell } from './network';
import { channelOf, correlation } from './selection';

/** The paper's Algorithm 2 (CCUC): the users of each selected user's cluster. Users left over are in none. */
export function clusterByCorrelation(cell: Cell, selected: number[], cap: number): number[][] {
  const clusters = selected.map((user) => [user]);
  let pairs = cell.users
    .filter((user) => !selected.includes(user))
    .flatMap((user) =>
      selected.map((head, j) => ({
        user,
        j,
        score: correlation(channelOf(cell, user), channelOf(cell, head)) ** 2,
      })),
    );
  for (;;) {
    pairs = pairs.filter(({ j }) => clusters[j].length < cap);
    if (pairs.length === 0) return clusters;
    const best = argMax(pairs, ({ score }) => score);
    clusters[best.j].push(best.user);
    pairs = pairs.filter(({ user }) => user !== best.user);
  }
}

/** munkres-js takes costs from 2⁵² upwards for infinite, and then never ends. */
const LARGEST_COST = 1e15;

/** Least-cost [row, column] pairs. Costs are rescaled so that only hopeless ones meet the ceiling. */
function assign(costs: number[][]): [number, number][] {
  const cheapest = costs.map((row) => Math.min(...row)).filter(Number.isFinite);
  const unit = Math.max(...cheapest, Number.MIN_VALUE);
  return munkres(costs.map((row) => row.map((cost) => Math.min(cost / unit, LARGEST_COST))));
}

/**
 * The paper's Algorithm 3 (PCUC): regroups a cell's users at least total cost, where position l on
 * beam j costs γ_i (1 + γ̄)^l I[i,j]. `loneCost(i, j)` is γ_i I[i,j].
 *
 * A beam's slots only get dearer, so those behind an empty one cannot help. Offering more only
 * where all were taken gives the same answer from a far smaller matrix.
 */
export function clusterByPower(
  previous: number[][],
  loneCost: (user: number, j: number) => number,
  meanGamma: number,
  cap: number,
): number[][] {
  const users = previous.flat().sort((a, b) => a - b);
  if (users.length === 0) return previous;
  const mostSlots = Math.min(cap, users.length);
  const loneCosts = users.map((user) => previous.map((_, j) => loneCost(user, j)));
  let offered = previous.map((cluster) => Math.min(cluster.length + 1, mostSlots));
  for (;;) {
    const slots = offered.flatMap((count, j) => range(count).map((l) => ({ j, l })));
    const costs = loneCosts.map((row) => slots.map(({ j, l }) => row[j] * (1 + meanGamma) ** l));
    const clusters = previous.map((): number[] => []);
    for (const [row, slot] of assign(costs)) clusters[slots[slot].j].push(users[row]);
    const next = offered.map((count, j) =>
      clusters[j].length < count ? count : Math.min(2 * count, mostSlots),
    );
    if (sum(next) === sum(offered)) return clusters;
    offered = next;
  }
}
