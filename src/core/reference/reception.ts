/** What users receive, from channels, beams and powers alone. Holds one cell's channels at a time. */
import type { Beam, Problem, Solution } from '../model/problem';
import { range, sum } from './lists';

/** Powers are those at the user's antenna, in W. */
export interface Reception {
  /** |g · w|² of its own beam; 0 in outage. */
  gain: number;
  signalW: number;
  /** From the cluster mates decoded after it, from its cell's other beams, and from other cells. */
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

function gainOf(channels: Float64Array, user: number, beam: Beam): number {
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
  const { beams, users } = solution;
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
      const gain = gainOf(buffer, user, beam);
      if (users[user].beam === b) {
        heard[k].gain = gain;
        heard[k].signalW = gain * users[user].powerW;
        heard[k].clusterW = gain * sentW(cluster.slice(cluster.indexOf(user) + 1));
      } else if (problem.userCell[user] === beam.cell) heard[k].ownCellW += gain * beamW;
      else {
        heard[k].otherCellsW += gain * beamW;
        onOtherCell?.(beam.cell, gain * beamW, k);
      }
    });
  });
  return heard;
}

export function sinrOf({ signalW, clusterW, ownCellW, otherCellsW }: Reception, noiseW: number): number {
  return signalW / (clusterW + ownCellW + otherCellsW + noiseW);
}

/** log2(1 + SINR), in bit/s/Hz. */
export const spectralEfficiency = (sinr: number): number => Math.log1p(sinr) / Math.LN2;
