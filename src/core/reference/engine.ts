/**
 * The reference engine: slow, plain, and written to be read beside Fu, Zhang, Salaün, Sung and Chen,
 * "Zero-forcing Oriented Power Minimization for Multi-cell MISO-NOMA Systems".
 */
import type { SchemeId } from '../model/schemes';
import type { Engine, Problem } from '../model/problem';
import { solveCoordinated } from './coordinated';
import { lowerBoundW, type Network, networkOf } from './network';
import { solveLocally } from './power-control';

export interface ReferenceEngine extends Engine {
  /** Σ γ σ² / ‖g‖² over the users that hear their cell at all. */
  lowerBoundW(): number;
}

export function createReferenceEngine(): ReferenceEngine {
  let network: Network | undefined;
  const loaded = (): Network => {
    if (!network) throw new Error('Load a problem before solving it.');
    return network;
  };
  return {
    load(problem) {
      network = networkOf(problem);
    },
    solve: (scheme) =>
      scheme === 'coordinated' ? solveCoordinated(loaded()) : solveLocally(loaded(), scheme),
    lowerBoundW: () => lowerBoundW(loaded()),
  };
}

/** Why this engine would take minutes or exhaust memory on a problem, or null where it would not. */
export function whyTooLarge({ userCell, antennas }: Problem, scheme: SchemeId): string | null {
  const usersPerCell = new Int32Array(antennas.length);
  for (const cell of userCell) usersPerCell[cell]++;
  const ports = antennas.reduce((total, count) => total + count, 0);
  const coordinated = scheme === 'coordinated';
  const limits: [what: string, size: number, most: number][] = [
    ['users', userCell.length, coordinated ? 250 : 1000],
    ['users in one cell', Math.max(0, ...usersPerCell), scheme === 'pcuc' ? 64 : 250],
    ['antennas in all', ports, coordinated ? 1000 : 4000],
  ];
  const broken = limits.find(([, size, most]) => size > most);
  if (!broken) return null;
  const [what, size, most] = broken;
  return `the reference engine takes up to ${most.toLocaleString('en-US')} ${what} for this scheme, and this network has ${size.toLocaleString('en-US')}`;
}
