/**
 * The reference engine: slow, plain, and written to be read beside Fu, Zhang, Salaün, Sung and Chen,
 * "Zero-forcing Oriented Power Minimization for Multi-cell MISO-NOMA Systems".
 */
import { type BeamSchemeId, isSearch, SCHEMES, type SchemeId } from '../model/schemes';
import { type Engine, planOf, type Problem, type Solution } from '../model/problem';
import { solveCoordinated } from './coordinated';
import { hasDesign } from './designs';
import { estimated, solveInSlots } from './link';
import { lowerBoundW, type Network, networkOf } from './network';
import { solveOptimised } from './optimised/schemes';
import { solveLocally, solvePlan } from './power-control';
import { solveScheduled } from './scheduled';

export interface ReferenceEngine extends Engine {
  /** Σ γ σ² / ‖g‖² over the users that hear their cell at all. */
  lowerBoundW(): number;
}

/** With perfect knowledge of the channels. */
function solveNetwork(network: Network, scheme: BeamSchemeId): Solution {
  if (isSearch(scheme)) return solveOptimised(network, scheme, (rival) => solveNetwork(network, rival));
  return scheme === 'coordinated' ? solveCoordinated(network) : solveLocally(network, scheme);
}

/** Beams and first clusters see the estimates. Levels, regrouping and power control see the true channels. */
function solveSlot(problem: Problem, scheme: BeamSchemeId): Solution {
  const network = networkOf(problem);
  if (!problem.estimates) return solveNetwork(network, scheme);
  const known = networkOf(estimated(problem, problem.estimates));
  if (hasDesign(scheme)) return solveLocally(network, scheme, known);
  return solvePlan(network, planOf(solveNetwork(known, scheme)));
}

export function createReferenceEngine(): ReferenceEngine {
  let given: Problem | undefined;
  const loaded = (): Problem => {
    if (!given) throw new Error('Load a problem before solving it.');
    return given;
  };
  return {
    load(problem) {
      given = problem;
    },
    solve: (scheme) =>
      scheme === 'scheduled'
        ? solveScheduled(loaded())
        : solveInSlots(loaded(), (slot) => solveSlot(slot, scheme)),
    lowerBoundW: () => lowerBoundW(networkOf(loaded())),
  };
}

/** Why this engine would take minutes or exhaust memory on a problem, or null where it would not. */
export function whyTooLarge({ userCell, antennas }: Problem, scheme: SchemeId): string | null {
  if (scheme === 'scheduled') return null;
  const usersPerCell = new Int32Array(antennas.length);
  for (const cell of userCell) usersPerCell[cell]++;
  const ports = antennas.reduce((total, count) => total + count, 0);
  const optimises = scheme === 'coordinated' || isSearch(scheme);
  const regroups = scheme === 'pcuc' || (isSearch(scheme) && SCHEMES[scheme].cancels);
  const limits: [what: string, size: number, most: number][] = [
    ['users', userCell.length, optimises ? 250 : 1000],
    ['users in one cell', Math.max(0, ...usersPerCell), regroups ? 64 : 250],
    ['antennas in all', ports, optimises ? 1000 : 4000],
  ];
  const broken = limits.find(([, size, most]) => size > most);
  if (!broken) return null;
  const [what, size, most] = broken;
  return `the reference engine takes up to ${most.toLocaleString('en-US')} ${what} for this scheme, and this network has ${size.toLocaleString('en-US')}`;
}
