import { describeModel, modelWarnings } from '../../channel/path-loss';
import { readChannelFile } from '../../formats/npy';
import { InputError } from '../../model/errors';
import { createReferenceEngine, whyTooLarge } from '../../reference/engine';
import { peakPowersW, receive, sinrOf, spectralEfficiency } from '../../reference/reception';
import { type ByScheme, LISTED_SCHEME_IDS, schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import type { Solution } from '../../model/problem';
import { linkNote, linkOf } from '../../scenario/link';
import type { Scenario } from '../../scenario/schema';
import { toDb } from '../../text/units';
import { fastEngineOn, type LoadedDrop, loadDrop, problemFor } from './loaded-drop';
import type { CellResult, DropRequest, DropResult, SchemeResult, SolveOptions, UserResult } from './types';

/** As many as the paper runs. */
const TRACED_ITERATIONS = 100;

interface Answer {
  solution: Solution;
  lowerBoundW: number;
  /** Achieved by each user, in bit/s for each usable Hz. */
  efficiencies: ArrayLike<number>;
  spectralRadius: number | null;
  traceW?: number[][];
}

/** Those asked for, in the table's order. */
const schemesOf = ({ schemes }: DropRequest): SchemeId[] =>
  LISTED_SCHEME_IDS.filter((id) => schemes.includes(id));

function answerFast(loaded: LoadedDrop, request: DropRequest, scheme: SchemeId, trace: boolean): Answer {
  const engine = fastEngineOn(problemFor(loaded, request, scheme), schemesOf(request));
  const solution = engine.solve(scheme);
  loaded.solutions.set(scheme, solution);
  return {
    solution,
    lowerBoundW: engine.lowerBoundW(),
    efficiencies: engine.spectralEfficiencies().slice(),
    spectralRadius: engine.spectralRadius(),
    ...(trace && { traceW: engine.trace(scheme, TRACED_ITERATIONS) }),
  };
}

function answerByReference(loaded: LoadedDrop, request: DropRequest, scheme: SchemeId): Answer {
  const problem = problemFor(loaded, request, scheme);
  const engine = createReferenceEngine();
  engine.load(problem);
  const solution = engine.solve(scheme);
  const efficiencies = receive(problem, solution).map((heard) =>
    spectralEfficiency(sinrOf(heard, problem.noiseW), problem, solution),
  );
  return { solution, lowerBoundW: engine.lowerBoundW(), efficiencies, spectralRadius: null };
}

function checkReferenceSize({ problem }: LoadedDrop, schemes: SchemeId[]): void {
  for (const scheme of schemes) {
    const reason = whyTooLarge(problem, scheme);
    if (reason)
      throw new InputError(
        `${SCHEMES[scheme].name}: ${reason}. Use the fast engine, or leave the scheme out.`,
      );
  }
}

/** η × the bandwidth. */
export const usableMHz = (scenario: Scenario): number =>
  linkOf(scenario).efficiency * scenario.radio.bandwidthMHz;

export function userResult(
  loaded: LoadedDrop,
  solution: Solution,
  index: number,
  rateMbps: number,
): UserResult {
  const { id, cell } = loaded.users[index];
  const { beam, order, powerW, outage } = solution.users[index];
  const slot = beam === null ? null : (solution.beams[beam].slot ?? 0);
  return {
    id,
    cell: loaded.cellIds[cell],
    beam,
    order,
    slot,
    powerW,
    rateMbps: outage ? 0 : rateMbps,
    outage,
  };
}

function schemeResult(
  loaded: LoadedDrop,
  answer: Answer,
  bandwidthMHz: number,
  weights: boolean,
): SchemeResult {
  const { solution, lowerBoundW, efficiencies, spectralRadius, traceW } = answer;
  const { cellIds, problem } = loaded;
  const { slots = 1 } = solution;
  const peaksW = slots > 1 ? peakPowersW(solution, cellIds.length) : null;
  const cells = cellIds.map((id, m): CellResult => ({
    id,
    powerW: 0,
    ...(peaksW && { peakPowerW: peaksW[m] }),
    budgetW: problem.budgetW[m],
    users: 0,
    servedUsers: 0,
  }));
  solution.users.forEach(({ powerW, outage }, index) => {
    const cell = cells[problem.userCell[index]];
    cell.powerW += powerW;
    cell.users++;
    if (!outage) cell.servedUsers++;
  });
  const servedUsers = cells.reduce((total, cell) => total + cell.servedUsers, 0);
  const servesAll = servedUsers > 0 && servedUsers === solution.users.length;
  return {
    totalPowerW: solution.totalPowerW,
    slots,
    iterations: solution.iterations,
    servedUsers,
    gapDb: servesAll ? toDb(solution.totalPowerW / lowerBoundW) : null,
    spectralRadius,
    optimality: solution.optimality,
    cells,
    beams: solution.beams.map(({ cell, slot = 0, re, im }) => ({
      cell: cellIds[cell],
      slot,
      re: weights ? re : [],
      im: weights ? im : [],
    })),
    users: solution.users.map((_, index) =>
      userResult(loaded, solution, index, efficiencies[index] * bandwidthMHz),
    ),
    ...(traceW && { traceW }),
  };
}

/** A drop without users costs nothing under any scheme, and needs no engine. */
function answerForNobody(scheme: SchemeId): Answer {
  const optimality = scheme === 'coordinated' ? 'optimal' : null;
  const solution: Solution = { totalPowerW: 0, iterations: 0, beams: [], users: [], optimality };
  return { solution, lowerBoundW: 0, efficiencies: [], spectralRadius: 0 };
}

/** Solves one drop under each scheme asked for. `onProgress` hears how many are done. */
export function solveDrop(
  request: DropRequest,
  options: SolveOptions = {},
  onProgress?: (done: number) => void,
): DropResult {
  const { scenario, seed, drop } = request;
  const { engine = 'fast', weights = false, trace = false } = options;
  const loaded = loadDrop(request);
  if (engine === 'reference') checkReferenceSize(loaded, request.schemes);
  const answerOf = (scheme: SchemeId): Answer => {
    if (loaded.users.length === 0) return answerForNobody(scheme);
    return engine === 'fast'
      ? answerFast(loaded, request, scheme, trace)
      : answerByReference(loaded, request, scheme);
  };
  const schemes: ByScheme<SchemeResult> = {};
  let lowerBoundW = 0;
  for (const scheme of schemesOf(request)) {
    const answer = answerOf(scheme);
    lowerBoundW = answer.lowerBoundW;
    schemes[scheme] = schemeResult(loaded, answer, usableMHz(scenario), weights);
    onProgress?.(Object.keys(schemes).length);
  }
  return {
    seed,
    drop,
    model: request.channelsNpy ? 'Channels read from a file' : describeModel(scenario),
    ...linkNote(scenario),
    warnings: request.channelsNpy
      ? readChannelFile(request.channelsNpy, scenario, 'The channel file').warnings()
      : modelWarnings(scenario),
    lowerBoundW,
    users: loaded.users.map(({ id, xM, yM, cell, source }, index) => ({
      id,
      xM,
      yM,
      cell: loaded.cellIds[cell],
      rateMbps: loaded.ratesMbps[index],
      placed: source === 'placed',
    })),
    schemes,
  };
}

/** A result with each scheme's power by iteration, worked out where it was not asked for at first. */
export function withTraces(request: DropRequest, result: DropResult): DropResult {
  const traced = schemeEntries(result.schemes).map(([id, scheme]) => {
    const traceW =
      scheme.traceW ?? fastEngineOn(problemFor(loadDrop(request), request, id)).trace(id, TRACED_ITERATIONS);
    return [id, { ...scheme, traceW }];
  });
  return { ...result, schemes: Object.fromEntries(traced) };
}
