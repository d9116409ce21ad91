/** One scheme's answer to a loaded drop, from either engine. */
import type { SchemeId } from '../../model/schemes';
import type { Solution } from '../../model/problem';
import { createReferenceEngine } from '../../reference/engine';
import { receive, sinrOf, spectralEfficiency } from '../../reference/reception';
import { findLimits, type Outcome } from './limits';
import { fastEngineOn, type LoadedDrop, problemFor } from './loaded-drop';
import type { DropRequest, Limit } from './types';

/** As many as the paper runs. */
export const TRACED_ITERATIONS = 100;

export interface Answer extends Outcome {
  lowerBoundW: number;
  /** Achieved by each user, in bit/s for each usable Hz. */
  efficiencies: ArrayLike<number>;
  limits: (Limit | null)[];
  spectralRadius: number | null;
  traceW?: number[][];
}

/** `schemes` are all that are about to be asked for. */
export function answerFast(
  loaded: LoadedDrop,
  request: DropRequest,
  scheme: SchemeId,
  { schemes, trace }: { schemes?: SchemeId[]; trace?: boolean } = {},
): Answer {
  const problem = problemFor(loaded, request, scheme);
  const engine = fastEngineOn(problem, schemes);
  const solution = engine.solve(scheme);
  const answer = {
    solution,
    lowerBoundW: engine.lowerBoundW(),
    efficiencies: engine.spectralEfficiencies().slice(),
    interferenceW: engine.interferenceW(),
    spectralRadius: engine.spectralRadius(),
    ...(trace && { traceW: engine.trace(scheme, TRACED_ITERATIONS) }),
  };
  const limits = findLimits(loaded, problem, scheme, answer);
  loaded.solutions.set(scheme, solution);
  loaded.limits.set(scheme, limits);
  return { ...answer, limits };
}

export function answerByReference(loaded: LoadedDrop, request: DropRequest, scheme: SchemeId): Answer {
  const problem = problemFor(loaded, request, scheme);
  const engine = createReferenceEngine();
  engine.load(problem);
  const solution = engine.solve(scheme);
  const receptions = receive(problem, solution);
  const answer = {
    solution,
    lowerBoundW: engine.lowerBoundW(),
    efficiencies: receptions.map((heard) =>
      spectralEfficiency(sinrOf(heard, problem.noiseW), problem, solution),
    ),
    interferenceW: receptions.map(({ clusterW, ownCellW, otherCellsW }) => clusterW + ownCellW + otherCellsW),
    spectralRadius: null,
  };
  return { ...answer, limits: findLimits(loaded, problem, scheme, answer) };
}

/** A drop without users costs nothing under any scheme, and needs no engine. */
export function answerForNobody(scheme: SchemeId): Answer {
  const optimality = scheme === 'coordinated' ? 'optimal' : null;
  const solution: Solution = { totalPowerW: 0, iterations: 0, beams: [], users: [], optimality };
  return { solution, lowerBoundW: 0, efficiencies: [], interferenceW: [], limits: [], spectralRadius: 0 };
}
