/** How each of the paper's schemes designs one cell's beams, and who starts on which. */
import { Matrix } from 'ml-matrix';
import { CUSTOM_NEEDS_BEAMS, InputError } from '../model/errors';
import type { BeamPlan } from '../model/problem';
import type { BeamSchemeId, SchemeId, SearchSchemeId } from '../model/schemes';
import { clusterByCorrelation } from './clustering';
import { adjoint, type Complex, pseudoInverse, rowsOf } from './complex';
import { argMax } from './lists';
import type { Cell, Network } from './network';
import { selectUsers } from './selection';

export type LocalSchemeId = Exclude<BeamSchemeId, 'coordinated' | SearchSchemeId>;

export interface Design {
  /** Shaped (antennas, beams), not yet of unit norm. */
  w: Complex;
  /** The users on each beam. */
  clusters: number[][];
}

const oneEach = (users: number[]): number[][] => users.map((user) => [user]);
const zeroForcing = (cell: Cell, users: number[]): Complex => pseudoInverse(rowsOf(cell.channels, users));
const matched = (cell: Cell, users: number[]): Complex => adjoint(rowsOf(cell.channels, users));

/** The plan's beams that a cell's users are on, in the order of their first users. */
export function planned({ users, channels }: Cell, { beams, beamOf }: BeamPlan): Design {
  const used = [...new Set(users.map((user) => beamOf[user]))].filter((beam) => beam >= 0);
  const part = (name: 're' | 'im'): Matrix =>
    used.reduce(
      (w, beam, j) => w.setColumn(j, beams[beam][name]),
      new Matrix(channels.re.columns, used.length),
    );
  return {
    w: { re: part('re'), im: part('im') },
    clusters: used.map((beam) => users.filter((user) => beamOf[user] === beam)),
  };
}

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
  custom(cell, { customBeams }) {
    if (!customBeams) throw new InputError(CUSTOM_NEEDS_BEAMS);
    return planned(cell, customBeams);
  },
};

/** Whether a scheme's beams are made once, before power control. The others search for theirs. */
export const hasDesign = (scheme: SchemeId): scheme is LocalSchemeId => scheme in DESIGNS;
