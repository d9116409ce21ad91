/** The drop that this thread worked on last. Explanations and checks follow a solve, and reuse its work. */
import { problemOf, ratesMbps } from '../../channel/problem';
import type { DropUser } from '../../channel/types';
import { cellsOf } from '../../scenario/schema';
import { createFastEngine } from '../../solver/engine';
import type { SchemeId } from '../../model/schemes';
import type { FastEngine, Problem, Solution } from '../../model/problem';
import { dropsFrom } from '../drop-files';
import { MeasuredChannels } from './measured-channels';
import type { DropRequest, Limit } from './types';

export interface LoadedDrop {
  users: DropUser[];
  cellIds: string[];
  /** Required, per user. */
  ratesMbps: Float64Array;
  problem: Problem;
  /** The problem's. */
  channels: MeasuredChannels;
  /** The fast engine's answers so far. */
  solutions: Map<SchemeId, Solution>;
  limits: Map<SchemeId, (Limit | null)[]>;
}

let engine: FastEngine | undefined;
let last: { key: string; loaded: LoadedDrop } | undefined;

export function loadDrop(request: DropRequest): LoadedDrop {
  const { scenario, seed, drop, alphas } = request;
  const fromFiles = request.channelsNpy ?? request.beamsNpy;
  const key = JSON.stringify([{ ...scenario, background: null, coverage: null }, seed, drop, alphas]);
  if (!fromFiles && last?.key === key) return last.loaded;
  const drawn = dropsFrom(scenario, seed, request)(drop);
  const problem = problemOf(scenario, drawn);
  const channels = new MeasuredChannels(drawn.channels, problem.userCell, problem.antennas);
  const loaded = {
    users: drawn.users,
    cellIds: cellsOf(scenario).map(({ cell }) => cell.id),
    ratesMbps: ratesMbps(scenario, drawn.users),
    problem: { ...problem, channels },
    channels,
    solutions: new Map(),
    limits: new Map(),
  };
  last = fromFiles ? undefined : { key, loaded };
  return loaded;
}

/** The drop's problem with the α that the request gives this scheme. */
export function problemFor({ problem }: LoadedDrop, { alphas }: DropRequest, scheme: SchemeId): Problem {
  return { ...problem, alpha: alphas?.[scheme] ?? problem.alpha };
}

/** This thread's fast engine, holding `problem` and ready for `schemes`. */
export function fastEngineOn(problem: Problem, schemes?: SchemeId[]): FastEngine {
  engine ??= createFastEngine();
  engine.load(problem, schemes);
  return engine;
}

/** The fast engine's answer, solved now unless it is already known. */
export function fastSolution(loaded: LoadedDrop, request: DropRequest, scheme: SchemeId): Solution {
  const solution =
    loaded.solutions.get(scheme) ?? fastEngineOn(problemFor(loaded, request, scheme)).solve(scheme);
  loaded.solutions.set(scheme, solution);
  return solution;
}
