/** Beams and clusters chosen together, by the prices of interference. It only merges clusters; the fast engine also splits them. */
import { adjoint, rowsOf, unitColumns } from '../complex';
import { argMax, sum } from '../lists';
import type { Network } from '../network';
import { costMatrices, shapeBeam } from './beams';
import { bestMerges, withMerges } from './merges';
import { type Design, type Group, price } from './prices';

const MAX_SWEEPS = 25;
const SETTLED = 1e-5;
const SHAPING_STEPS = 3;
/** Doublings of the multipliers of cells over budget, before a user is given up. */
const MAX_RAISES = 8;

/** Beams for the prices, and prices for the beams, in turns. */
function settle(network: Network, start: Design): Design {
  let design = price(network, start);
  for (let sweep = 0, before = Infinity; sweep < MAX_SWEEPS; sweep++) {
    const { heard, cost } = design;
    if (Math.abs(before - cost) <= SETTLED * cost && cost < Infinity) break;
    const costMatrix = costMatrices(network, design);
    const shape = (group: Group): Group =>
      shapeBeam(
        network,
        group,
        costMatrix[group.cell](group.users),
        group.users.map((i) => heard[i]),
        SHAPING_STEPS,
      ).group;
    design = price(network, { ...design, groups: design.groups.map(shape) });
    before = cost;
  }
  return design;
}

/** Merges for as long as that lowers the true cost: in all cells at once, or failing that in the best. */
function merge(network: Network, design: Design, cap: number): Design {
  const merges = bestMerges(network, design, cap);
  for (const some of merges.length > 0 ? [merges, merges.slice(0, 1)] : []) {
    const trial = settle(network, withMerges(design, some));
    if (trial.cost < design.cost || design.cost === Infinity) return merge(network, trial, cap);
  }
  return design;
}

function withoutCostliest(design: Design): Design {
  const worst = argMax(
    design.groups.flatMap(({ users }) => users),
    (i) => design.lambda[i] * design.heard[i],
  );
  const groups = design.groups.map((group) => ({ ...group, users: group.users.filter((i) => i !== worst) }));
  return { ...design, groups: groups.filter(({ users }) => users.length > 0) };
}

/** Clusters of up to `cap` users, and their beams, within every budget. Users in none are left out. */
export function search(network: Network, cap: number): Group[] {
  const { cells, gamma, ownGain } = network;
  const groups = cells.flatMap(({ users, channels, budgetW }, cell) =>
    users
      .filter((i) => gamma[i] / ownGain[i] <= budgetW)
      .map((i) => ({ cell, users: [i], w: unitColumns(adjoint(rowsOf(channels, [i]))) })),
  );
  const [heard, lambda, multipliers] = [gamma.map(() => 1), gamma.map(() => 0), cells.map(() => 1)];
  let design: Design = { groups, multipliers, q: [], gains: [], heard, lambda, cost: Infinity };
  for (let raises = 0; ; raises++) {
    design = merge(network, settle(network, design), cap);
    const { q, cost } = design;
    const isOver = cells.map(
      ({ budgetW }, m) => sum(q.filter((_, b) => design.groups[b].cell === m)) > budgetW,
    );
    if (cost < Infinity && !isOver.includes(true)) return design.groups;
    if (cost < Infinity && raises < MAX_RAISES && cells.length > 1) {
      design = { ...design, multipliers: design.multipliers.map((mu, m) => (isOver[m] ? 2 * mu : mu)) };
    } else [design, raises] = [{ ...withoutCostliest(design), multipliers }, -1];
  }
}
