import { noiseW, usableMHz } from '../../channel/problem';
import { InputError } from '../../model/errors';
import { efficiencyAt, SCHEDULED_SINR, scheduledEfficiency, sinrFor, targetInSlot } from '../../model/link';
import type { SchemeId } from '../../model/schemes';
import { clustersOf, peakPowersW } from '../../reference/reception';
import { linkOf } from '../../scenario/link';
import { cellsOf } from '../../scenario/schema';
import { ownEnergyOf } from '../../solver/scheduled/hearing';
import { fromDb, toDb } from '../../text/units';
import { powerAloneW } from '../service/limits';
import { accessOf } from './access';
import type { Answer } from './answers';
import { hear } from './hearing';
import { fastAnswers, type LoadedDrop, loadDrop } from './loaded-drop';
import { firstBeamOf, refusedUser, userReader } from './scheme-result';
import type { CellExplanation, DropRequest, Shortfall, TimeFacts, UserFacts } from './types';

const LISTED_INTERFERERS = 5;

type Heard = Omit<UserFacts, 'requiredRateMbps' | 'access'>;

function shortfallOf({ part: { problem }, solution }: Answer, user: number): Shortfall {
  const { userCell, budgetW } = problem;
  const cell = userCell[user];
  const mates = solution.users.filter((_, other) => userCell[other] === cell);
  const energy = ownEnergyOf(problem)(user);
  const [aloneW, aloneAllTimeW] = [solution.slots ?? 1, 1]
    .map((slots) => powerAloneW(problem, user, energy, slots))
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

function timeOf({ service }: LoadedDrop, { part, interferenceW }: Answer, user: number): TimeFacts {
  const { userCell, budgetW, sinrTarget, sinrGap, noiseW } = part.problem;
  const { signalW, sentW } = service.scheduler(part);
  const sinr = signalW[user] / (noiseW + interferenceW[user]);
  const shareAt = (ratio: number): number | null =>
    ratio < SCHEDULED_SINR.least
      ? null
      : efficiencyAt(sinrTarget[user], sinrGap) / scheduledEfficiency(ratio, sinrGap);
  return {
    load: sentW[userCell[user]] / budgetW[userCell[user]],
    neededShare: shareAt(sinr),
    neededShareAlone: shareAt(signalW[user] / noiseW),
    sinrDb: sinr > 0 ? toDb(sinr) : null,
  };
}

function attachedUser(loaded: LoadedDrop, answers: Answer[], answer: Answer, own: number): Heard {
  const { part, solution, turnSignalW } = answer;
  const { noiseW, sinrTarget, sinrGap } = part.problem;
  const [{ clusterW, ownCellW, otherCellsW, cells }] = hear(loaded.service, answer, [own]);
  const interferenceW = clusterW + ownCellW + otherCellsW;
  const user = { ...userReader(loaded, answers, answer)(own), interferenceW };
  const { slots = 1 } = solution;
  const { beam, outage } = solution.users[own];
  const mates = beam === null ? [] : clustersOf(solution)[beam];
  return {
    user,
    slots,
    cluster: mates.map((mate) => loaded.service.drop.users[part.users[mate]].id),
    signalW: user.signalW,
    noiseW,
    clusterInterferenceW: clusterW,
    ownCellInterferenceW: ownCellW,
    otherCellsInterferenceW: otherCellsW,
    sinrDb: outage ? null : toDb(user.signalW / (interferenceW + noiseW)),
    targetSinrDb: toDb(targetInSlot(sinrTarget[own], slots, sinrGap)),
    interferers: cells
      .slice(0, LISTED_INTERFERERS)
      .map(({ cell, powerW }) => ({ cell: loaded.cellIds[cell], powerW })),
    shortfall: outage && !turnSignalW ? shortfallOf(answer, own) : null,
    ...(turnSignalW && { time: timeOf(loaded, answer, own) }),
  };
}

function unattachedUser(loaded: LoadedDrop, scheme: SchemeId, user: number): Heard {
  const { service } = loaded;
  const cell = service.placement(scheme).userCell[user];
  const [{ scenario }] = service.views.filter(({ cells }) => cells.includes(cell));
  return {
    user: refusedUser(loaded, scheme, user),
    slots: 1,
    cluster: [],
    signalW: 0,
    noiseW: noiseW(scenario.radio),
    clusterInterferenceW: 0,
    ownCellInterferenceW: 0,
    otherCellsInterferenceW: 0,
    sinrDb: null,
    targetSinrDb: toDb(sinrFor(service.ratesMbps[user], usableMHz(scenario), fromDb(linkOf(scenario).gapDb))),
    interferers: [],
    shortfall: null,
  };
}

export function explainUser(request: DropRequest, scheme: SchemeId, id: string): UserFacts {
  const loaded = loadDrop(request);
  const { service } = loaded;
  const user = service.drop.users.findIndex((one) => one.id === id);
  if (user < 0) throw new InputError(`This drop has no user “${id}”. Select another user.`);
  const answers = fastAnswers(loaded, scheme);
  const answer = answers.find(({ part }) => part.users.includes(user));
  return {
    ...(answer
      ? attachedUser(loaded, answers, answer, answer.part.users.indexOf(user))
      : unattachedUser(loaded, scheme, user)),
    requiredRateMbps: service.ratesMbps[user],
    access: accessOf(request, service, scheme, user),
  };
}

function beamsOf({ service }: LoadedDrop, answers: Answer[], answer: Answer, cell: number) {
  const { part, solution, turnSignalW } = answer;
  const firstBeam = firstBeamOf(answers, answer);
  // The scheduler's beams get their weights only when asked.
  const inTurns = turnSignalW ? service.scheduler(part).beamsOf(cell) : [];
  return clustersOf(solution).flatMap((cluster, beam) => {
    if (solution.beams[beam].cell !== cell) return [];
    const { slot = 0, re, im } = inTurns.shift() ?? solution.beams[beam];
    const powerW = cluster.reduce((total, user) => total + solution.users[user].powerW, 0);
    const users = cluster.map((user) => service.drop.users[part.users[user]].id);
    return [{ beam: firstBeam + beam, slot, powerW, users, re, im }];
  });
}

export function explainCell(request: DropRequest, scheme: SchemeId, id: string): CellExplanation {
  const loaded = loadDrop(request);
  const index = loaded.cellIds.indexOf(id);
  if (index < 0) throw new InputError(`This scenario has no cell “${id}”. Select another cell.`);
  const { budgetW } = cellsOf(request.scenario)[index].cell;
  const { userCell } = loaded.service.placement(scheme);
  const answers = userCell.includes(index) ? fastAnswers(loaded, scheme) : [];
  const answer = answers.find(({ part }) => part.view.cells.includes(index));
  const cells = answer?.part.view.cells ?? [];
  const beams = answer ? beamsOf(loaded, answers, answer, cells.indexOf(index)) : [];
  const powerW = beams.reduce((total, beam) => total + beam.powerW, 0);
  const served = new Set(beams.flatMap(({ users }) => users));
  const slots = answer?.solution.slots ?? 1;
  return {
    cell: id,
    powerW,
    budgetW,
    slots,
    ...(answer &&
      slots > 1 && { peakPowerW: peakPowersW(answer.solution, cells.length)[cells.indexOf(index)] }),
    ...(scheme === 'scheduled' && { load: Math.min(powerW / budgetW, 1) }),
    beams,
    outages: loaded.service.drop.users
      .filter((user, place) => userCell[place] === index && !served.has(user.id))
      .map((user) => user.id),
  };
}
