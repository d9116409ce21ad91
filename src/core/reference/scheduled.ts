/** Today's scheduler, as plainly as it can be written: one user at a time, and other cells heard at their load. */
import { efficiencyAt, SCHEDULED_SINR, scheduledEfficiency } from '../model/link';
import type { Beam, OutageCause, Problem, Solution } from '../model/problem';
import { estimateOf, rowsFrom } from './link';
import { argMax, range, sum } from './lists';
import { gainOf, type Reception } from './reception';

const SETTLED = 1e-10;

const energy = (g: number[]): number => sum(g.map((part) => part * part));

interface Listener {
  /** From its own cell, as interleaved [re, im]. */
  g: number[];
  /** The other cells that it hears, each with β. */
  others: [cell: number, gain: number][];
}

function listenersOf(problem: Problem): Listener[] {
  const { channels, userCell, antennas } = problem;
  const { audible, readOwn } = channels;
  if (audible && readOwn) {
    return Array.from(userCell, (own, i) => ({
      g: [...readOwn(own, [i])],
      others: range(audible.end[i] - audible.start[i])
        .map((place) => audible.start[i] + place)
        .map((at) => [audible.cell[at], audible.gain[at]]),
    }));
  }
  const listeners = Array.from(userCell, (): Listener => ({ g: [], others: [] }));
  antennas.forEach((ports, m) =>
    rowsFrom(problem, m).forEach((g, i) => {
      if (userCell[i] === m) listeners[i].g = g;
      else listeners[i].others.push([m, energy(g) / ports]);
    }),
  );
  return listeners;
}

const heardW = ({ others }: Listener, sentW: number[]): number =>
  sum(others.map(([m, gain]) => sentW[m] * gain));

const gainOn = ({ g }: Listener, beam: Beam): number => gainOf(Float64Array.from(g), 0, beam);

function matchedBeam({ userCell, estimates }: Problem, { g }: Listener, i: number): Beam {
  const known = estimates ? estimateOf(estimates, g, i, userCell[i]) : g;
  const norm = Math.hypot(...known) || 1;
  const ports = range(g.length / 2);
  return {
    cell: userCell[i],
    re: ports.map((n) => known[2 * n] / norm),
    im: ports.map((n) => -known[2 * n + 1] / norm),
  };
}

export function solveScheduled(problem: Problem): Solution {
  const { userCell, budgetW, noiseW, sinrTarget, sinrGap } = problem;
  const listeners = listenersOf(problem);
  const beams = listeners.map((listener, i) => matchedBeam(problem, listener, i));
  const signalW = listeners.map((listener, i) => budgetW[userCell[i]] * gainOn(listener, beams[i]));
  const outages = signalW.map((watts): OutageCause | null => (watts > 0 ? null : 'no-signal'));
  const usersOf = Map.groupBy(userCell.keys(), (i) => userCell[i]);
  let sentW = Array.from(budgetW, () => 0);
  for (let iterations = 1; ; iterations++) {
    const shares = listeners.map((listener, i) => {
      const sinr = signalW[i] / (noiseW + heardW(listener, sentW));
      if (sinr < SCHEDULED_SINR.least) outages[i] ??= 'low-sinr';
      return outages[i] ? 0 : efficiencyAt(sinrTarget[i], sinrGap) / scheduledEfficiency(sinr, sinrGap);
    });
    const loadOf = (m: number): number => sum((usersOf.get(m) ?? []).map((i) => shares[i]));
    for (const [m, users] of usersOf) {
      while (loadOf(m) > 1) {
        const costliest = argMax(users, (i) => shares[i]);
        [outages[costliest], shares[costliest]] = ['overload', 0];
      }
    }
    const beforeW = sentW;
    sentW = Array.from(budgetW, (watts, m) => watts * loadOf(m));
    if (sentW.some((watts, m) => Math.abs(watts - beforeW[m]) > SETTLED * watts)) continue;
    const served = [...userCell.keys()].filter((i) => !outages[i]).sort((a, b) => userCell[a] - userCell[b]);
    const beamOf = new Map(served.map((i, beam) => [i, beam]));
    const users = outages.map((outage, i) => ({
      beam: beamOf.get(i) ?? null,
      order: outage ? null : 1,
      powerW: shares[i] * budgetW[userCell[i]],
      outage,
    }));
    return {
      totalPowerW: sum(sentW),
      iterations,
      beams: served.map((i) => beams[i]),
      users,
      optimality: null,
    };
  }
}

/** What each user hears during its turn, and the rate over η d W that its share of time gives it. */
export function receiveInTurns(problem: Problem, solution: Solution): (Reception & { efficiency: number })[] {
  const { userCell, budgetW, noiseW, sinrGap } = problem;
  const sentW = Array.from(budgetW, () => 0);
  solution.users.forEach(({ powerW }, i) => (sentW[userCell[i]] += powerW));
  return listenersOf(problem).map((listener, i) => {
    const { beam, powerW } = solution.users[i];
    const gain = beam === null ? 0 : gainOn(listener, solution.beams[beam]);
    const [signalW, otherCellsW] = [gain * budgetW[userCell[i]], heardW(listener, sentW)];
    const sinr = signalW / (noiseW + otherCellsW);
    const efficiency = (powerW / budgetW[userCell[i]]) * scheduledEfficiency(sinr, sinrGap);
    return { gain, signalW, clusterW: 0, ownCellW: 0, otherCellsW, efficiency };
  });
}
