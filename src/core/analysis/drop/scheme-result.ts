/** The carriers' answers as one record of the whole network. */
import { usableMHz } from '../../channel/problem';
import { sinrFor } from '../../model/link';
import { jointOptimality } from '../../model/problem';
import type { SchemeId } from '../../model/schemes';
import { peakPowersW } from '../../reference/reception';
import { electricalW, kilowattHoursAYear } from '../../scenario/consumption';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { toDb } from '../../text/units';
import type { Answer } from './answers';
import type { LoadedDrop } from './loaded-drop';
import type { CellResult, SchemeResult, UserResult } from './types';

const sumOf = <T>(items: T[], figure: (item: T) => number): number =>
  items.reduce((sum, item) => sum + figure(item), 0);

/** The result lists the beams of one carrier after those of another. */
export const firstBeamOf = (answers: Answer[], answer: Answer): number =>
  sumOf(answers.slice(0, answers.indexOf(answer)), ({ solution }) => solution.beams.length);

/** Gives the record of a carrier's user, by its index there. */
export function userReader({ service, cellIds }: LoadedDrop, answers: Answer[], answer: Answer) {
  const { part, solution, efficiencies, interferenceW, turnSignalW, limits } = answer;
  const { userCell, budgetW, sinrGap, noiseW } = part.problem;
  const [firstBeam, widthMHz] = [firstBeamOf(answers, answer), usableMHz(part.view.scenario)];
  const signalW = (own: number): number =>
    turnSignalW?.[own] ??
    sinrFor(efficiencies[own], 1 / (solution.slots ?? 1), sinrGap) * (interferenceW[own] + noiseW);
  return (own: number): UserResult => {
    const { beam, order, powerW, outage } = solution.users[own];
    const user: UserResult = {
      id: service.drop.users[part.users[own]].id,
      cell: cellIds[part.view.cells[userCell[own]]],
      beam: beam === null ? null : firstBeam + beam,
      order,
      slot: beam === null ? null : (solution.beams[beam].slot ?? 0),
      powerW,
      rateMbps: outage ? 0 : efficiencies[own] * widthMHz,
      outage,
      limit: limits[own],
      signalW: outage ? 0 : signalW(own),
      interferenceW: interferenceW[own],
    };
    if (turnSignalW) user.share = powerW / budgetW[userCell[own]];
    return user;
  };
}

/** No solver sees a user that can use no cell, so it has no interference. */
export function refusedUser({ service, cellIds }: LoadedDrop, scheme: SchemeId, user: number): UserResult {
  const { userCell, refused } = service.placement(scheme);
  return {
    id: service.drop.users[user].id,
    cell: cellIds[userCell[user]],
    beam: null,
    order: null,
    slot: null,
    powerW: 0,
    rateMbps: 0,
    outage: 'unattached',
    limit: refused.get(user) ?? null,
    signalW: 0,
    interferenceW: 0,
    ...(scheme === 'scheduled' && { share: 0 }),
  };
}

function cellResults(scenario: Scenario, answers: Answer[], users: UserResult[], userCell: Int32Array) {
  const peaksW = new Map<number, number>();
  for (const { part, solution } of answers) {
    if ((solution.slots ?? 1) === 1) continue;
    const { cells } = part.view;
    peakPowersW(solution, cells.length).forEach((peakW, own) => peaksW.set(cells[own], peakW));
  }
  const cells = cellsOf(scenario).map(({ cell: { id, budgetW } }, index): CellResult => {
    const peakPowerW = peaksW.get(index);
    return {
      id,
      powerW: 0,
      ...(peakPowerW !== undefined && { peakPowerW }),
      budgetW,
      users: 0,
      servedUsers: 0,
    };
  });
  users.forEach(({ powerW, outage }, user) => {
    const cell = cells[userCell[user]];
    cell.powerW += powerW;
    cell.users++;
    if (!outage) cell.servedUsers++;
  });
  return cells;
}

/** Each carrier's is shaped [iteration][its cells]. One that has settled keeps its last powers. */
export function joinTraces(traces: Pick<Answer, 'part' | 'traceW'>[], cells: number): number[][] {
  const length = Math.max(0, ...traces.map(({ traceW = [] }) => traceW.length));
  return Array.from({ length }, (_, iteration) => {
    const powersW = new Array<number>(cells).fill(0);
    for (const { part, traceW = [] } of traces)
      (traceW[iteration] ?? traceW.at(-1))?.forEach(
        (powerW, own) => (powersW[part.view.cells[own]] = powerW),
      );
    return powersW;
  });
}

export function schemeResult(
  scenario: Scenario,
  loaded: LoadedDrop,
  scheme: SchemeId,
  answers: Answer[],
  weights: boolean,
): SchemeResult {
  const { userCell, refused } = loaded.service.placement(scheme);
  const users = new Array<UserResult>(userCell.length);
  for (const user of refused.keys()) users[user] = refusedUser(loaded, scheme, user);
  for (const answer of answers) {
    const read = userReader(loaded, answers, answer);
    answer.part.users.forEach((user, own) => (users[user] = read(own)));
  }
  const cells = cellResults(scenario, answers, users, userCell);
  if (scheme === 'scheduled') for (const cell of cells) cell.load = Math.min(cell.powerW / cell.budgetW, 1);
  const solutions = answers.map(({ solution }) => solution);
  const totalPowerW = sumOf(solutions, ({ totalPowerW }) => totalPowerW);
  const servedUsers = sumOf(cells, (cell) => cell.servedUsers);
  const servesAll = servedUsers > 0 && servedUsers === users.length;
  const radii = answers.map(({ spectralRadius }) => spectralRadius ?? NaN);
  const radius = scheme === 'scheduled' ? NaN : Math.max(0, ...radii);
  const isFree = scheme === 'coordinated' && answers.length === 0;
  const electricalPowerW = electricalW(
    scenario,
    cells.map(({ powerW }) => powerW),
  );
  return {
    totalPowerW,
    slots: Math.max(1, ...solutions.map(({ slots = 1 }) => slots)),
    iterations: Math.max(0, ...solutions.map(({ iterations }) => iterations)),
    servedUsers,
    gapDb: servesAll ? toDb(totalPowerW / sumOf(answers, ({ lowerBoundW }) => lowerBoundW)) : null,
    spectralRadius: Number.isNaN(radius) ? null : radius,
    optimality: isFree ? 'optimal' : jointOptimality(solutions.map(({ optimality }) => optimality)),
    cells,
    beams: answers.flatMap(({ part, solution }) =>
      solution.beams.map(({ cell, slot = 0, re, im }) => ({
        cell: loaded.cellIds[part.view.cells[cell]],
        slot,
        re: weights ? re : [],
        im: weights ? im : [],
      })),
    ),
    users,
    ...(answers.some(({ traceW }) => traceW) && { traceW: joinTraces(answers, cells.length) }),
    electricalPowerW,
    energyKwhPerYear: kilowattHoursAYear(electricalPowerW),
  };
}
