/** One scheme's answer on each carrier of a drop, from either engine. */
import { InputError } from '../../model/errors';
import { SCHEMES, type SchemeId } from '../../model/schemes';
import { createReferenceEngine, whyTooLarge } from '../../reference/engine';
import { receive, type Reception, sinrOf, spectralEfficiency } from '../../reference/reception';
import { receiveInTurns, solveScheduled } from '../../reference/scheduled';
import { ownEnergyOf } from '../../solver/scheduled/hearing';
import { findLimits, type Solved } from '../service/limits';
import type { Part } from '../service/placement';
import type { Service } from '../service/service';
import type { Limit, SolveOptions } from './types';

/** As many as the paper runs. */
export const TRACED_ITERATIONS = 100;

/** Users and cells go by their index in the part. */
export interface Answer extends Solved {
  part: Part;
  lowerBoundW: number;
  /** Achieved by each user, in bit/s for each usable Hz. */
  efficiencies: ArrayLike<number>;
  /** What each user hears during its turn, under `scheduled`. */
  turnSignalW?: ArrayLike<number>;
  limits: (Limit | null)[];
  spectralRadius: number | null;
  traceW?: number[][];
}

export function answerFast(
  service: Service,
  scheme: SchemeId,
  { trace, weights = false }: SolveOptions,
): Answer[] {
  return service.parts(scheme).map((part) => {
    const engine = service.engine(part, scheme);
    const answer = {
      part,
      solution: engine.solve(scheme, weights),
      lowerBoundW: engine.lowerBoundW(),
      efficiencies: engine.spectralEfficiencies().slice(),
      interferenceW: engine.interferenceW(),
      spectralRadius: engine.spectralRadius(),
      ...(scheme === 'scheduled' && { turnSignalW: service.scheduler(part).signalW }),
      ...(trace && { traceW: engine.trace(scheme, TRACED_ITERATIONS) }),
    };
    return { ...answer, limits: findLimits(part, scheme, answer, true) };
  });
}

const disturbanceW = ({ clusterW, ownCellW, otherCellsW }: Reception): number =>
  clusterW + ownCellW + otherCellsW;

function scheduleByReference({ problem }: Part) {
  const solution = solveScheduled(problem);
  const [heard, energyOf] = [receiveInTurns(problem, solution), ownEnergyOf(problem)];
  const aloneW = problem.sinrTarget.map((target, user) => (target * problem.noiseW) / energyOf(user));
  return {
    solution,
    lowerBoundW: aloneW.filter(Number.isFinite).reduce((sum, powerW) => sum + powerW, 0),
    efficiencies: heard.map(({ efficiency }) => efficiency),
    interferenceW: heard.map(disturbanceW),
    turnSignalW: heard.map(({ signalW }) => signalW),
  };
}

function designByReference({ problem }: Part, scheme: SchemeId) {
  const engine = createReferenceEngine();
  engine.load(problem);
  const solution = engine.solve(scheme);
  const heard = receive(problem, solution);
  return {
    solution,
    lowerBoundW: engine.lowerBoundW(),
    efficiencies: heard.map((one) => spectralEfficiency(sinrOf(one, problem.noiseW), problem, solution)),
    interferenceW: heard.map(disturbanceW),
  };
}

export function answerByReference(service: Service, scheme: SchemeId): Answer[] {
  return service.parts(scheme).map((part) => {
    const answer = scheme === 'scheduled' ? scheduleByReference(part) : designByReference(part, scheme);
    return { ...answer, part, spectralRadius: null, limits: findLimits(part, scheme, answer, true) };
  });
}

export function checkReferenceSize(service: Service, schemes: SchemeId[]): void {
  for (const scheme of schemes) {
    for (const { problem } of service.parts(scheme)) {
      const reason = whyTooLarge(problem, scheme);
      if (reason)
        throw new InputError(
          `${SCHEMES[scheme].name}: ${reason}. Use the fast engine, or leave the scheme out.`,
        );
    }
  }
}
