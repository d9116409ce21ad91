/** How each of the paper's schemes designs one cell's beams, and who starts on which. */
import type { SchemeId } from '../model/schemes';
import { clusterByCorrelation } from './clustering';
import { adjoint, type Complex, pseudoInverse, rowsOf } from './complex';
import { argMax } from './lists';
import type { Cell, Network } from './network';
import { selectUsers } from './selection';

export type LocalSchemeId = Exclude<SchemeId, 'coordinated'>;

interface Design {
  /** Shaped (antennas, beams), not yet of unit norm. */
  w: Complex;
  /** The users on each beam. */
  clusters: number[][];
}

const oneEach = (users: number[]): number[][] => users.map((user) => [user]);
const zeroForcing = (cell: Cell, users: number[]): Complex => pseudoInverse(rowsOf(cell.channels, users));
const matched = (cell: Cell, users: number[]): Complex => adjoint(rowsOf(cell.channels, users));

export const DESIGNS: Record<LocalSchemeId, (cell: Cell, network: Network) => Design> = {
  'oma-zf'(cell) {
    const users = cell.users.length <= cell.channels.re.columns ? cell.users : selectUsers(cell, Infinity);
    return { w: zeroForcing(cell, users), clusters: oneEach(users) };
  },
  'oma-mf': (cell) => ({ w: matched(cell, cell.users), clusters: oneEach(cell.users) }),
  'oma-mmse': ({ channels, users, budgetW }) => ({
    w: pseudoInverse(rowsOf(channels, users), users.length / budgetW),
    clusters: oneEach(users),
  }),
  noma: (cell, { ownGain }) => ({
    w: matched(cell, [argMax(cell.users, (i) => ownGain[i])]),
    clusters: [cell.users],
  }),
  ccuc(cell, { alpha, cap }) {
    const selected = selectUsers(cell, alpha);
    return { w: zeroForcing(cell, selected), clusters: clusterByCorrelation(cell, selected, cap) };
  },
  // Everyone waits on the first beam until the first iteration regroups them.
  pcuc(cell, { alpha }) {
    const selected = selectUsers(cell, alpha);
    return { w: zeroForcing(cell, selected), clusters: selected.map((_, j) => (j === 0 ? cell.users : [])) };
  },
};
