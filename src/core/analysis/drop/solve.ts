import { describeModel, modelWarnings } from '../../channel/path-loss';
import { readChannelFile } from '../../formats/npy';
import { InputError } from '../../model/errors';
import { whyTooLarge } from '../../reference/engine';
import { peakPowersW } from '../../reference/reception';
import { sinrFor } from '../../model/link';
import { type ByScheme, LISTED_SCHEME_IDS, schemeEntries, SCHEMES, type SchemeId } from '../../model/schemes';
import type { Solution } from '../../model/problem';
import { linkNote, linkOf } from '../../scenario/link';
import type { Scenario } from '../../scenario/schema';
import { toDb } from '../../text/units';
import { type Answer, answerByReference, answerFast, answerForNobody, TRACED_ITERATIONS } from './answers';
import { fastEngineOn, type LoadedDrop, loadDrop, problemFor } from './loaded-drop';
import type { CellResult, DropRequest, DropResult, SchemeResult, SolveOptions, UserResult } from './types';
import { electricalW, kilowattHoursAYear } from '../../scenario/consumption';

/** Those asked for, in the table's order. */
const schemesOf = ({ schemes }: DropRequest): SchemeId[] =>
  LISTED_SCHEME_IDS.filter((id) => schemes.includes(id));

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
  { rateMbps, ...found }: Pick<UserResult, 'rateMbps' | 'limit' | 'signalW' | 'interferenceW'>,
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
    ...found,
  };
}

function schemeResult(
  loaded: LoadedDrop,
  answer: Answer,
  bandwidthMHz: number,
  weights: boolean,
): SchemeResult {
  const { solution, lowerBoundW, efficiencies, interferenceW, limits, spectralRadius, traceW } = answer;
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
      userResult(loaded, solution, index, {
        rateMbps: efficiencies[index] * bandwidthMHz,
        limit: limits[index],
        signalW:
          sinrFor(efficiencies[index], 1 / slots, problem.sinrGap) * (interferenceW[index] + problem.noiseW),
        interferenceW: interferenceW[index],
      }),
    ),
    ...(traceW && { traceW }),
  };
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
      ? answerFast(loaded, request, scheme, { schemes: schemesOf(request), trace })
      : answerByReference(loaded, request, scheme);
  };
  const schemes: ByScheme<SchemeResult> = {};
  let lowerBoundW = 0;
  for (const scheme of schemesOf(request)) {
    const answer = answerOf(scheme);
    lowerBoundW = answer.lowerBoundW;
    const result = schemeResult(loaded, answer, usableMHz(scenario), weights);
    const electricalPowerW = electricalW(
      scenario,
      result.cells.map(({ powerW }) => powerW),
    );
    schemes[scheme] = { ...result, electricalPowerW, energyKwhPerYear: kilowattHoursAYear(electricalPowerW) };
    onProgress?.(Object.keys(schemes).length);
  }
  return {
    seed,
    drop,
    model: request.channelsNpy ? 'Channels read from a file' : describeModel(scenario),
    ...linkNote([scenario]),
    warnings: request.channelsNpy
      ? readChannelFile(request.channelsNpy, scenario, 'The channel file').warnings()
      : modelWarnings(scenario),
    lowerBoundW,
    users: loaded.users.map(({ id, xM, yM, cell, source, sourceIndex }, index) => ({
      id,
      xM,
      yM,
      cell: loaded.cellIds[cell],
      rateMbps: loaded.ratesMbps[index],
      placed: source === 'placed',
      ...(source === 'area' && { area: scenario.areas[sourceIndex].id }),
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
