import { InputError } from '../../model/errors';
import { targetInSlot } from '../../model/link';
import {
  clustersOf,
  peakPowersW,
  type Reception,
  receive,
  sinrOf,
  spectralEfficiency,
} from '../../reference/reception';
import type { SchemeId } from '../../model/schemes';
import type { Solution } from '../../model/problem';
import { toDb } from '../../text/units';
import { answerFast } from './answers';
import { powerAloneW } from './limits';
import { fastSolution, type LoadedDrop, loadDrop } from './loaded-drop';
import { usableMHz, userResult } from './solve';
import type { CellExplanation, DropRequest, Shortfall, UserFacts } from './types';

const LISTED_INTERFERERS = 5;

function shortfallOf(loaded: LoadedDrop, solution: Solution, user: number): Shortfall {
  const { userCell, budgetW } = loaded.problem;
  const cell = userCell[user];
  const mates = solution.users.filter((_, other) => userCell[other] === cell);
  const [aloneW, aloneAllTimeW] = [solution.slots ?? 1, 1]
    .map((slots) => powerAloneW(loaded, user, slots))
    .map((powerW) =>
      solution.users[user].outage !== 'no-signal' && Number.isFinite(powerW) ? powerW : null,
    );
  return {
    aloneW,
    aloneAllTimeW,
    cellPowerW: peakPowersW(solution, budgetW.length)[cell],
    budgetW: budgetW[cell],
    cellUsers: mates.length,
    cellPlaces: mates.filter(({ outage }) => outage !== 'no-slot' && outage !== 'no-signal').length,
  };
}

function listen(
  { problem, cellIds }: LoadedDrop,
  solution: Solution,
  user: number,
): { heard: Reception; interferers: UserFacts['interferers'] } {
  const cells = cellIds.map((cell) => ({ cell, powerW: 0 }));
  const [heard] = receive(problem, solution, [user], (cell, powerW) => (cells[cell].powerW += powerW));
  const loudestFirst = cells.filter(({ powerW }) => powerW > 0).sort((a, b) => b.powerW - a.powerW);
  return { heard, interferers: loudestFirst.slice(0, LISTED_INTERFERERS) };
}

export function explainUser(request: DropRequest, scheme: SchemeId, id: string): UserFacts {
  const loaded = loadDrop(request);
  const index = loaded.users.findIndex((user) => user.id === id);
  if (index < 0) throw new InputError(`This drop has no user “${id}”. Select another user.`);
  const limits = loaded.limits.get(scheme) ?? answerFast(loaded, request, scheme).limits;
  const solution = fastSolution(loaded, request, scheme);
  const { heard, interferers } = listen(loaded, solution, index);
  const { noiseW, sinrTarget, sinrGap } = loaded.problem;
  const { slots = 1 } = solution;
  const { beam, outage } = solution.users[index];
  const sinr = sinrOf(heard, noiseW);
  return {
    user: userResult(loaded, solution, index, {
      rateMbps: spectralEfficiency(sinr, loaded.problem, solution) * usableMHz(request.scenario),
      limit: limits[index],
      signalW: heard.signalW,
      interferenceW: heard.clusterW + heard.ownCellW + heard.otherCellsW,
    }),
    requiredRateMbps: loaded.ratesMbps[index],
    slots,
    cluster: beam === null ? [] : clustersOf(solution)[beam].map((mate) => loaded.users[mate].id),
    signalW: heard.signalW,
    noiseW,
    clusterInterferenceW: heard.clusterW,
    ownCellInterferenceW: heard.ownCellW,
    otherCellsInterferenceW: heard.otherCellsW,
    sinrDb: outage ? null : toDb(sinr),
    targetSinrDb: toDb(targetInSlot(sinrTarget[index], slots, sinrGap)),
    interferers,
    shortfall: outage && shortfallOf(loaded, solution, index),
  };
}

export function explainCell(request: DropRequest, scheme: SchemeId, id: string): CellExplanation {
  const loaded = loadDrop(request);
  const index = loaded.cellIds.indexOf(id);
  if (index < 0) throw new InputError(`This scenario has no cell “${id}”. Select another cell.`);
  const idle = {
    cell: id,
    powerW: 0,
    budgetW: loaded.problem.budgetW[index],
    slots: 1,
    beams: [],
    outages: [],
  };
  if (!loaded.problem.userCell.includes(index)) return idle;
  const solution = fastSolution(loaded, request, scheme);
  const beams = clustersOf(solution).flatMap((cluster, beam) => {
    const { cell, slot = 0, re, im } = solution.beams[beam];
    if (cell !== index) return [];
    const powerW = cluster.reduce((total, user) => total + solution.users[user].powerW, 0);
    return [{ beam, slot, powerW, users: cluster.map((user) => loaded.users[user].id), re, im }];
  });
  const { slots = 1 } = solution;
  return {
    ...idle,
    slots,
    ...(slots > 1 && { peakPowerW: peakPowersW(solution, loaded.cellIds.length)[index] }),
    powerW: beams.reduce((total, beam) => total + beam.powerW, 0),
    beams,
    outages: loaded.users
      .filter(({ cell }, user) => cell === index && solution.users[user].outage)
      .map((user) => user.id),
  };
}
