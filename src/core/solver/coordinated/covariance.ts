import { type Arena, evenUp } from '../../kernels/arena';
import type { Network } from '../network';

/** What a cell's antennas receive in the dual's virtual uplink: Σ λ_k g_kᴴ g_k over the users. */
export class Covariance {
  /** λ and √λ of each user. */
  readonly lambda: Float64Array;
  readonly rootLambda: Float64Array;
  /** The latest sum, shaped (antennas, antennas), in its lower triangle. */
  readonly matrix: Float64Array;

  private readonly scratch: Float64Array;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { users, antennas } = network.shape;
    this.lambda = arena.reals(network.stride);
    this.rootLambda = arena.reals(users);
    this.matrix = arena.complexes(antennas * antennas);
    this.scratch = arena.complexes(evenUp(antennas) * (evenUp(antennas) + 26));
  }

  clear(): void {
    this.lambda.fill(0);
    this.rootLambda.fill(0);
  }

  setLambda(user: number, value: number): void {
    this.lambda[user] = value;
    this.rootLambda[user] = Math.sqrt(value);
  }

  measure(cell: number): void {
    const { network } = this;
    this.sum(cell, network.channelsAt(cell), network.users, this.rootLambda, this.matrix.byteOffset);
  }

  /** The same sum over some rows of a cell's channels, each with its √λ. */
  sum(cell: number, rowsAt: number, rows: number, rootLambda: Float64Array, outAt: number): void {
    const { kernels, problem } = this.network;
    kernels.weightedCovariance(
      rowsAt,
      rows,
      problem.antennas[cell],
      rootLambda.byteOffset,
      this.scratch.byteOffset,
      outAt,
    );
  }
}
