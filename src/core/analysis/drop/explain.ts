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
import { OUTAGE_CAUSES } from './outage-causes';
import type { SchemeId } from '../../model/schemes';
import type { OutageCause, Solution } from '../../model/problem';
import { formatCount, formatPower, toDb } from '../../text/units';
import { fastSolution, type LoadedDrop, loadDrop } from './loaded-drop';
import { usableMHz, userResult } from './solve';
import type { CellExplanation, DropRequest, UserExplanation } from './types';

const LISTED_INTERFERERS = 5;

/** The least power that would reach a user in one of `slots` slots: on a beam pointed straight at it, with nobody else sending. */
function powerAloneW({ problem }: LoadedDrop, user: number, slots: number): number {
  const cell = problem.userCell[user];
  const stride = 2 * problem.antennas[cell];
  const channels = new Float64Array(stride * problem.userCell.length);
  problem.channels.read(cell, channels);
  const gain = Math.hypot(...channels.subarray(stride * user, stride * (user + 1))) ** 2;
  return (targetInSlot(problem.sinrTarget[user], slots, problem.sinrGap) * problem.noiseW) / gain;
}

function outageReason(loaded: LoadedDrop, solution: Solution, user: number, cause: OutageCause): string {
  const { explanation } = OUTAGE_CAUSES[cause];
  const { userCell, budgetW } = loaded.problem;
  const cell = userCell[user];
  const { slots = 1 } = solution;
  if (cause === 'no-signal') return explanation;
  if (cause === 'no-slot') {
    const users = formatCount(userCell.filter((other) => other === cell).length, 'user');
    const beams = formatCount(solution.beams.filter((beam) => beam.cell === cell).length, 'beam');
    return `${explanation} It has ${users} and ${beams}${slots > 1 ? `, over ${slots} time slots` : ''}.`;
  }
  const aloneW = powerAloneW(loaded, user, slots);
  const alone = `${formatPower(aloneW)} of the cell’s ${formatPower(budgetW[cell])}${slots > 1 ? ` during its one time slot in ${slots}` : ''}`;
  const allTimeW = slots > 1 && aloneW > budgetW[cell] ? powerAloneW(loaded, user, 1) : Infinity;
  if (allTimeW <= budgetW[cell])
    return `${explanation} Its turn is too short: even alone it would need ${alone}, against ${formatPower(allTimeW)} if it were served all the time.`;
  return aloneW > budgetW[cell]
    ? `${explanation} It is out of reach: even alone, on a beam pointed straight at it, it would need ${alone}.`
    : `${explanation} Alone, on a beam pointed straight at it, it would need ${alone}; the rest is the cost of sharing the network.`;
}

function listen(
  { problem, cellIds }: LoadedDrop,
  solution: Solution,
  user: number,
): { heard: Reception; interferers: UserExplanation['interferers'] } {
  const cells = cellIds.map((cell) => ({ cell, powerW: 0 }));
  const [heard] = receive(problem, solution, [user], (cell, powerW) => (cells[cell].powerW += powerW));
  const loudestFirst = cells.filter(({ powerW }) => powerW > 0).sort((a, b) => b.powerW - a.powerW);
  return { heard, interferers: loudestFirst.slice(0, LISTED_INTERFERERS) };
}

export function explainUser(request: DropRequest, scheme: SchemeId, id: string): UserExplanation {
  const loaded = loadDrop(request);
  const index = loaded.users.findIndex((user) => user.id === id);
  if (index < 0) throw new InputError(`This drop has no user “${id}”. Select another user.`);
  const solution = fastSolution(loaded, request, scheme);
  const { heard, interferers } = listen(loaded, solution, index);
  const { noiseW, sinrTarget, sinrGap } = loaded.problem;
  const { slots = 1 } = solution;
  const { beam, outage } = solution.users[index];
  const sinr = sinrOf(heard, noiseW);
  return {
    user: userResult(
      loaded,
      solution,
      index,
      spectralEfficiency(sinr, loaded.problem, solution) * usableMHz(request.scenario),
    ),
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
    outageReason: outage && outageReason(loaded, solution, index, outage),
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
