/** How a cell chooses its beams from its own users' channels H, and who starts on which. */
import { CUSTOM_NEEDS_BEAMS, InputError } from '../../model/errors';
import type { BeamPlan, Problem } from '../../model/problem';
import type { CellDesigner } from './cell-designer';

export interface BeamDesign {
  apply(cell: CellDesigner, problem: Problem): void;
  /** Whether two problems on the same channels get the same beams and clusters. */
  isSameFor(a: Problem, b: Problem): boolean;
  /** Otherwise a cell makes up to one beam for each of its users. */
  oneBeamPerCell?: true;
  /** Its beams come from outside, and are not kept for the next scheme. */
  isHandedIn?: true;
}

const always = (): boolean => true;

/** Columns of pinv(H). With more users than antennas, selection without its threshold picks who is served. */
export const zeroForcing: BeamDesign = {
  apply(cell) {
    if (cell.users <= cell.antennas) cell.pickEveryone();
    else cell.pickSemiOrthogonal(Infinity, cell.antennas);
    cell.invertPicked(0);
    cell.servePickedOnly();
  },
  isSameFor: always,
};

/** Columns of Hᴴ. */
export const matchedFilter: BeamDesign = {
  apply(cell) {
    cell.pickEveryone();
    cell.matchPicked();
    cell.servePickedOnly();
  },
  isSameFor: always,
};

/** Columns of Hᴴ(HHᴴ + λI)⁻¹, with λ = Kσ² / budget. */
export const minimumMeanSquareError: BeamDesign = {
  apply(cell, { noiseW, budgetW }) {
    cell.pickEveryone();
    cell.invertPicked((cell.users * noiseW) / budgetW[cell.index]);
    cell.servePickedOnly();
  },
  isSameFor: (a, b) =>
    a.noiseW === b.noiseW && a.budgetW.every((budgetW, cell) => budgetW === b.budgetW[cell]),
};

/** One beam for everyone, matched to the user with the largest ‖g‖. */
export const singleBeam: BeamDesign = {
  apply(cell) {
    cell.pickSemiOrthogonal(Infinity, 1);
    cell.matchPicked();
    cell.clusterByCorrelation(Infinity);
  },
  isSameFor: always,
  oneBeamPerCell: true,
};

/** Zero forcing between the selected users (the paper's Algorithm 1), the rest joining by correlation (Algorithm 2). */
export const clustered: BeamDesign = {
  apply(cell, { alpha, maxClusterSize }) {
    cell.pickSemiOrthogonal(alpha, cell.antennas);
    cell.invertPicked(0);
    cell.clusterByCorrelation(maxClusterSize ?? Infinity);
  },
  isSameFor: (a, b) => a.alpha === b.alpha && a.maxClusterSize === b.maxClusterSize,
};

/** The beams and clusters of a plan, whose users are numbered as the network's. Without one, the problem's own. */
export function planned(plan?: BeamPlan): BeamDesign {
  return {
    apply(cell, { customBeams }) {
      const chosen = plan ?? customBeams;
      if (!chosen) throw new InputError(CUSTOM_NEEDS_BEAMS);
      cell.adopt(chosen);
    },
    isSameFor: (a, b) => a === b,
    isHandedIn: true,
  };
}
