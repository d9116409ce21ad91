/** Which clusters would cost less on one beam. */
import {
  adjoint,
  type Complex,
  minus,
  rowsOf,
  scaled,
  squaredMagnitudes,
  times,
  unitColumns,
} from '../complex';
import { sum } from '../lists';
import type { Network } from '../network';
import { costMatrices, shapeBeam, wattCost } from './beams';
import type { Design, Group } from './prices';

const LEAST_CORRELATION = 0.3;
const LEAST_SAVING = 1e-3;
const STEPS = 8;

export interface Merge {
  parts: Group[];
  merged: Group;
  saving: number;
}

function areAlike({ cells }: Network, a: Group, b: Group): boolean {
  const directions = ({ cell, users }: Group): Complex =>
    unitColumns(adjoint(rowsOf(cells[cell].channels, users)));
  return squaredMagnitudes(times(adjoint(directions(a)), directions(b))).max() >= LEAST_CORRELATION ** 2;
}

/** √q_a·w_a + √q_b·w_b, the second turned into phase with the first at their users. */
function sumOfBeams(g: Complex, [a, b]: Complex[], [aW, bW]: number[]): Complex {
  const turn = unitColumns(times(adjoint(times(g, b)), times(g, a)));
  return minus(scaled(a, Math.sqrt(aW)), scaled(times(b, turn), -Math.sqrt(bW)));
}

/** Both clusters are taken out of A and J, so the cost of two beams compares with that of one. */
function priceMerge(network: Network, design: Design, pair: number[], a: Complex): Merge | null {
  const parts = pair.map((b) => design.groups[b]);
  const { cell } = parts[0];
  const users = parts.flatMap((part) => part.users);
  const heard = users.map(
    (i) => 1 + sum(design.q.map((powerW, b) => (pair.includes(b) ? 0 : powerW * design.gains[b][i]))),
  );
  const now = sum(pair.map((b) => design.q[b] * wattCost(a, design.groups[b].w)));
  const w = sumOfBeams(
    rowsOf(network.cells[cell].channels, users),
    parts.map((part) => part.w),
    pair.map((b) => design.q[b]),
  );
  const { group, cost } = shapeBeam(network, { cell, users, w }, a, heard, STEPS);
  return cost < (1 - LEAST_SAVING) * now ? { parts, merged: group, saving: now - cost } : null;
}

/** Each cell's most promising merge, the best first. */
export function bestMerges(network: Network, design: Design, cap: number): Merge[] {
  const costMatrix = costMatrices(network, design);
  const merges = design.groups.flatMap((first, a) =>
    design.groups.flatMap((second, b) => {
      const users = [...first.users, ...second.users];
      if (b <= a || first.cell !== second.cell || users.length > cap || !areAlike(network, first, second))
        return [];
      return priceMerge(network, design, [a, b], costMatrix[first.cell](users)) ?? [];
    }),
  );
  merges.sort((x, y) => y.saving - x.saving);
  return merges.filter((merge) => merge === merges.find(({ merged }) => merged.cell === merge.merged.cell));
}

export function withMerges(design: Design, merges: Merge[]): Design {
  const gone = merges.flatMap(({ parts }) => parts);
  const groups = [
    ...design.groups.filter((group) => !gone.includes(group)),
    ...merges.map(({ merged }) => merged),
  ];
  return { ...design, groups };
}
