import { type Arena, evenUp } from '../../../kernels/arena';
import type { Kernels } from '../../../kernels/kernels';
import type { Network } from '../../network';

const MAX_RANK = 16;

/**
 * A low-rank guess at what users hear of the many weak interferers (Broyden's method). It is exact for every mix of
 * the beam powers that it has been updated with, and takes other powers for the nearest such mix.
 */
export class WeakInterference {
  private readonly kernels: Kernels;
  private readonly stride: number;
  /** Orthonormal directions of weighted power, and what the users hear of each. */
  private readonly directions: Float64Array;
  private readonly heard: Float64Array;
  private readonly weight: Float64Array;
  private readonly parts: Float64Array;
  private beams = 0;
  private rank = 0;

  constructor(arena: Arena, { kernels, stride }: Network) {
    this.kernels = kernels;
    this.stride = stride;
    this.directions = arena.reals((MAX_RANK + 1) * stride);
    this.heard = arena.reals(MAX_RANK * stride);
    this.weight = new Float64Array(stride);
    this.parts = arena.reals(MAX_RANK);
  }

  /** Starts at rank 0. With these weights, a first update on q has the guess follow the total power. */
  begin(q: Float64Array, beams: number): void {
    this.beams = beams;
    this.rank = 0;
    for (let beam = 0; beam < beams; beam++) this.weight[beam] = q[beam] > 0 ? 1 / Math.sqrt(q[beam]) : 0;
  }

  /** Takes in that the users hear `heardW` of the beam powers q. */
  update(q: Float64Array, heardW: Float64Array): void {
    const { kernels, stride, heard, parts, rank } = this;
    if (rank === MAX_RANK) return;
    this.weigh(q);
    kernels.orthonormalise(this.directions.byteOffset, rank, evenUp(this.beams), parts.byteOffset);
    if (!(parts[rank] > 0)) return;
    for (let user = 0; user < stride; user++) heard[rank * stride + user] = heardW[user] / parts[rank];
    for (let k = 0; k < rank; k++)
      kernels.addScaled(this.heardAt(rank), this.heardAt(k), -parts[k] / parts[rank], stride);
    this.rank++;
  }

  /** Adds its guess for the beam powers q to `heardW`. */
  addTo(heardW: Float64Array, q: Float64Array): void {
    const { kernels, directions } = this;
    const length = evenUp(this.beams);
    const weightedAt = this.weigh(q);
    for (let k = 0; k < this.rank; k++) {
      const part = kernels.dot(weightedAt, directions.byteOffset + 8 * k * length, length);
      kernels.addScaled(heardW.byteOffset, this.heardAt(k), part, this.stride);
    }
  }

  private heardAt(direction: number): number {
    return this.heard.byteOffset + 8 * direction * this.stride;
  }

  /** Writes the weighted q after the last direction, and returns that address. */
  private weigh(q: Float64Array): number {
    const { directions, weight, beams } = this;
    const length = evenUp(beams);
    const from = this.rank * length;
    directions[from + length - 1] = 0;
    for (let beam = 0; beam < beams; beam++) directions[from + beam] = q[beam] * weight[beam];
    return directions.byteOffset + 8 * from;
  }
}
