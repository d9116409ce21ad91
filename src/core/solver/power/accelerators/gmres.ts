import { type Arena, evenUp } from '../../../kernels/arena';
import type { Allocation } from '../allocation';

const MAX_STEPS = 40;

/** D, or something close to it, as a product. */
export interface Coupling {
  couple(from: Float64Array, to: Float64Array): void;
}

/**
 * Solves (I − D)q = d for the present clusters and orders by GMRES (Saad and Schultz), which needs D only as a
 * product. Each beam is measured against its own power, since powers span many orders of magnitude.
 */
export class Gmres {
  private readonly basis: Float64Array;
  /** The Hessenberg matrix by columns, made triangular by the rotations (cosine, sine) as it grows. */
  private readonly columns: Float64Array;
  private readonly cosine = new Float64Array(MAX_STEPS);
  private readonly sine = new Float64Array(MAX_STEPS);
  private readonly rightSide = new Float64Array(MAX_STEPS + 1);
  private readonly scale: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { stride } = allocation.network;
    this.basis = arena.reals((MAX_STEPS + 1) * stride);
    this.columns = arena.reals((MAX_STEPS + 1) * MAX_STEPS);
    this.scale = arena.reals(stride);
    this.input = arena.reals(stride);
    this.output = arena.reals(stride);
  }

  /**
   * Moves q towards the solution, given response = Dq + d, until the relative residual is `tolerance`, or `reduction`
   * times what it was, or the basis is full. Returns what it was.
   */
  improve(
    coupling: Coupling,
    q: Float64Array,
    response: Float64Array,
    tolerance: number,
    reduction: number,
  ): number {
    const { basis, scale, rightSide, columns } = this;
    const { kernels } = this.allocation.network;
    const count = this.allocation.beams.count;
    const length = evenUp(count);
    basis[length - 1] = scale[length - 1] = 0;
    for (let beam = 0; beam < count; beam++) {
      scale[beam] = response[beam];
      basis[beam] = response[beam] > 0 ? 1 - q[beam] / response[beam] : 0;
      if (response[beam] === 0) q[beam] = 0;
    }
    kernels.orthonormalise(basis.byteOffset, 0, length, columns.byteOffset);
    const residual = (rightSide[0] = columns[0]);
    const goal = Math.max(tolerance, reduction * residual);

    let size = 0;
    while (size < MAX_STEPS && Math.abs(rightSide[size]) > goal) {
      this.extendBasis(coupling, size, length);
      this.triangulate(size++);
    }
    this.addCorrection(q, size, count, length);
    return residual;
  }

  private extendBasis(coupling: Coupling, row: number, length: number): void {
    const { basis, scale, input, output, allocation } = this;
    const { kernels } = allocation.network;
    const rowAt = basis.byteOffset + 8 * row * length;
    const scaleAt = scale.byteOffset;
    kernels.multiplyEach(rowAt, scaleAt, length, input.byteOffset);
    coupling.couple(input, output);
    kernels.subtractOver(rowAt, output.byteOffset, scaleAt, length, rowAt + 8 * length);
    const columnAt = this.columns.byteOffset + 8 * row * (MAX_STEPS + 1);
    kernels.orthonormalise(basis.byteOffset, row + 1, length, columnAt);
  }

  private triangulate(column: number): void {
    const { columns, cosine, sine, rightSide } = this;
    const at = column * (MAX_STEPS + 1);
    for (let i = 0; i < column; i++) {
      const upper = columns[at + i];
      columns[at + i] = cosine[i] * upper + sine[i] * columns[at + i + 1];
      columns[at + i + 1] = cosine[i] * columns[at + i + 1] - sine[i] * upper;
    }
    const diagonal = columns[at + column];
    const below = columns[at + column + 1];
    const norm = Math.sqrt(diagonal * diagonal + below * below);
    cosine[column] = diagonal / norm;
    sine[column] = below / norm;
    columns[at + column] = norm;
    rightSide[column + 1] = -sine[column] * rightSide[column];
    rightSide[column] *= cosine[column];
  }

  private addCorrection(q: Float64Array, size: number, count: number, length: number): void {
    const { columns, rightSide, output, scale } = this;
    const { kernels } = this.allocation.network;
    output.fill(0);
    for (let column = size - 1; column >= 0; column--) {
      const at = column * (MAX_STEPS + 1);
      const weight = rightSide[column] / columns[at + column];
      for (let i = 0; i < column; i++) rightSide[i] -= weight * columns[at + i];
      kernels.addScaled(output.byteOffset, this.basis.byteOffset + 8 * column * length, weight, length);
    }
    for (let beam = 0; beam < count; beam++) q[beam] += output[beam] * scale[beam];
  }
}
