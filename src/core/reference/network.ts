import { Matrix } from 'ml-matrix';
import type { Beam, BeamPlan, OutageCause, Problem, UserAllocation } from '../model/problem';
import { type Complex, rowsOf, squaredMagnitudes, times } from './complex';
import { range, sum } from './lists';

export interface Cell {
  /** g[i,m] for every user i of the network, shaped (users, antennas). */
  channels: Complex;
  /** Its own users that hear it at all, ascending. */
  users: number[];
  budgetW: number;
}

/** A problem as matrices. Channels are divided by the noise amplitude, so that σ² = 1. */
export interface Network {
  cells: Cell[];
  /** Per user: the SINR target γ, and ‖g‖² from its own cell. */
  gamma: number[];
  ownGain: number[];
  alpha: number;
  /** The most users in a cluster, L. */
  cap: number;
  /** ε: the share of a cancelled signal that is still heard. */
  sicResidual: number;
  customBeams?: BeamPlan;
}

function readChannels(problem: Problem, cell: number): Complex {
  const [users, antennas] = [problem.userCell.length, problem.antennas[cell]];
  const values = new Float64Array(2 * users * antennas);
  problem.channels.read(cell, values);
  const part = (offset: number): Matrix =>
    Matrix.from1DArray(
      users,
      antennas,
      values.filter((_, index) => index % 2 === offset),
    ).div(Math.sqrt(problem.noiseW));
  return { re: part(0), im: part(1) };
}

/** A gain this small counts as none: its square would underflow. */
const NO_SIGNAL = 1e-150;

export function networkOf(problem: Problem): Network {
  const users = range(problem.userCell.length);
  const channels = range(problem.antennas.length).map((cell) => readChannels(problem, cell));
  const ownGain = users
    .map((i) => squaredMagnitudes(rowsOf(channels[problem.userCell[i]], [i])).sum())
    .map((gain) => (gain * problem.noiseW > NO_SIGNAL ? gain : 0));
  return {
    cells: channels.map((g, m) => ({
      channels: g,
      users: users.filter((i) => problem.userCell[i] === m && ownGain[i] > 0),
      budgetW: problem.budgetW[m],
    })),
    gamma: [...problem.sinrTarget],
    ownGain,
    alpha: problem.alpha,
    cap: problem.maxClusterSize ?? Infinity,
    sicResidual: problem.sicResidual ?? 0,
    customBeams: problem.customBeams,
  };
}

/** Σ γ σ² / ‖g‖² over the users that hear their cell at all. */
export function lowerBoundW({ cells, gamma, ownGain }: Network): number {
  return sum(cells.flatMap((cell) => cell.users).map((i) => gamma[i] / ownGain[i]));
}

/** G[i,b] = |g[i,m] · w_b|² for the beams w of one cell, shaped (antennas, beams). Indexed [beam][user]. */
export function beamGains(cell: Cell, w: Complex): number[][] {
  return squaredMagnitudes(times(cell.channels, w)).transpose().to2DArray();
}

export function listBeams(cell: number, w: Complex): Beam[] {
  return range(w.re.columns).map((b) => ({ cell, re: w.re.getColumn(b), im: w.im.getColumn(b) }));
}

export function inOutage(outage: NonNullable<UserAllocation['outage']>): UserAllocation {
  return { beam: null, order: null, powerW: 0, outage };
}

/** Where every user stands before a scheme has given it a beam. */
export function unplacedUsers(network: Network, cause: OutageCause = 'no-slot'): UserAllocation[] {
  return network.ownGain.map((gain) => inOutage(gain > 0 ? cause : 'no-signal'));
}
