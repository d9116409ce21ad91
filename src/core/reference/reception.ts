/** What users receive, from channels, beams and powers alone. Holds one cell's channels at a time. */
import { efficiencyAt } from '../model/link';
import type { Beam, Problem, Solution } from '../model/problem';
import { range, sum } from './lists';

/** Powers are those at the user's antenna, in W, during its slot. A user in outage has none, and hears the average over time. */
export interface Reception {
  /** |g · w|² of its own beam; 0 in outage. */
  gain: number;
  signalW: number;
  /** From its cluster mates, after cancellation, from its cell's other beams, and from other cells. */
  clusterW: number;
  ownCellW: number;
  otherCellsW: number;
}

/** Each beam's users in decoding order. */
export function clustersOf({ beams, users }: Solution): number[][] {
  const clusters = beams.map((): number[] => []);
  users.forEach(({ beam }, user) => beam !== null && clusters[beam]?.push(user));
  return clusters.map((cluster) => cluster.sort((a, b) => (users[a].order ?? 0) - (users[b].order ?? 0)));
}

/** What each cell sends in its busiest slot: the power that its budget limits. */
export function peakPowersW({ beams, users, slots = 1 }: Solution, cells: number): number[] {
  const sentW = range(cells).map(() => range(slots).map(() => 0));
  for (const { beam, powerW } of users)
    if (beam !== null) sentW[beams[beam].cell][beams[beam].slot ?? 0] += slots * powerW;
  return sentW.map((inSlots) => Math.max(...inSlots));
}

/** |g · w|², where g is a row of `channels`. */
export function gainOf(channels: Float64Array, user: number, beam: Beam): number {
  let re = 0;
  let im = 0;
  for (let n = 0, at = 2 * user * beam.re.length; n < beam.re.length; n++, at += 2) {
    re += channels[at] * beam.re[n] - channels[at + 1] * beam.im[n];
    im += channels[at] * beam.im[n] + channels[at + 1] * beam.re[n];
  }
  return re * re + im * im;
}

/**
 * What each of `listeners` receives. `onOtherCell` is told what each beam of another cell adds to that,
 * with the listener's place in the list.
 */
export function receive(
  problem: Problem,
  solution: Solution,
  listeners = range(solution.users.length),
  onOtherCell?: (cell: number, powerW: number, listener: number) => void,
): Reception[] {
  const { beams, users, slots = 1 } = solution;
  const { sicResidual = 0 } = problem;
  const clusters = clustersOf(solution);
  const sentW = (cluster: number[]): number => sum(cluster.map((user) => users[user].powerW));
  const heard = listeners.map(() => ({ gain: 0, signalW: 0, clusterW: 0, ownCellW: 0, otherCellsW: 0 }));
  const buffer = new Float64Array(2 * users.length * Math.max(0, ...problem.antennas));
  let cellInBuffer = -1;
  beams.forEach((beam, b) => {
    const cluster = clusters[b];
    if (cluster.length === 0) return;
    if (beam.cell !== cellInBuffer) {
      problem.channels.read(beam.cell, buffer.subarray(0, 2 * users.length * problem.antennas[beam.cell]));
      cellInBuffer = beam.cell;
    }
    const beamW = sentW(cluster);
    listeners.forEach((user, k) => {
      const own = users[user].beam;
      if (own !== null && (beams[own].slot ?? 0) !== (beam.slot ?? 0)) return;
      const gain = gainOf(buffer, user, beam);
      const heardW = gain * beamW * (own === null ? 1 : slots);
      if (own === b) {
        const place = cluster.indexOf(user);
        const matesW = sentW(cluster.slice(place + 1)) + sicResidual * sentW(cluster.slice(0, place));
        heard[k].gain = gain;
        heard[k].signalW = gain * users[user].powerW * slots;
        heard[k].clusterW = gain * matesW * slots;
      } else if (problem.userCell[user] === beam.cell) heard[k].ownCellW += heardW;
      else {
        heard[k].otherCellsW += heardW;
        onOtherCell?.(beam.cell, heardW, k);
      }
    });
  });
  return heard;
}

export function sinrOf({ signalW, clusterW, ownCellW, otherCellsW }: Reception, noiseW: number): number {
  return signalW / (clusterW + ownCellW + otherCellsW + noiseW);
}

/** The rate over η × bandwidth that an SINR in one of the solution's slots gives: log2(1 + SINR / Γ) / S. */
export const spectralEfficiency = (sinr: number, { sinrGap }: Problem, { slots = 1 }: Solution): number =>
  efficiencyAt(sinr, sinrGap) / slots;
