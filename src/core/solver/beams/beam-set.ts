import type { Arena } from '../../kernels/arena';
import type { Network } from '../network';
import type { Beam, Problem } from '../../model/problem';
import type { CellDesigner } from './cell-designer';
import type { BeamDesign } from './designs';
import type { GainMatrix } from './gain-store';

const NO_ROOM = new Float64Array(0);

/** Every cell's beams under one design, and the gain with which each user hears each. */
export class BeamSet {
  /** Cell m sends the beams from firstBeam[m] up to firstBeam[m + 1]. */
  readonly firstBeam: Int32Array;
  /** Lent by the gain store; empty while the set has no room there. */
  gain: GainMatrix = NO_ROOM;
  /** Each user's beam before power control, or −1. */
  readonly initialBeam: Int32Array;
  /** What the set holds; null when it holds nothing that can be used again. */
  made: { design: BeamDesign; problem: Problem } | null = null;

  /** conj(w), a row per beam, each cell's rows at its `rowsOffset`. */
  private readonly vectors: Float64Array;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { users, cells, antennas } = network.shape;
    this.firstBeam = arena.integers(cells + 1).fill(0);
    this.initialBeam = new Int32Array(users);
    this.vectors = arena.complexes(users * antennas);
  }

  get count(): number {
    return this.firstBeam[this.network.cells];
  }

  get hasRoom(): boolean {
    return this.gain !== NO_ROOM;
  }

  get isRounded(): boolean {
    return this.gain.BYTES_PER_ELEMENT === 4;
  }

  /** Gives its room back, and what it held with it. */
  vacate(): void {
    this.gain = NO_ROOM;
    this.made = null;
  }

  holds(design: BeamDesign, problem: Problem): boolean {
    return this.made?.design === design && design.isSameFor(this.made.problem, problem);
  }

  /** The address of a beam's row of gains. */
  gainsAt(beam: number): number {
    return this.gain.byteOffset + this.gain.BYTES_PER_ELEMENT * this.network.stride * beam;
  }

  vectorsAt(cell: number): number {
    return this.vectors.byteOffset + 8 * this.network.rowsOffset(cell);
  }

  /** Makes a cell's beams and first clusters, but not yet its gains. Cells come in order, from the first. */
  design(cell: number, design: BeamDesign, designer: CellDesigner): void {
    const { network, firstBeam, initialBeam } = this;
    if (cell === 0) initialBeam.fill(-1);
    this.made = null;
    firstBeam[cell + 1] = firstBeam[cell];
    if (network.memberCount(cell) === 0) return;
    designer.open(cell, this.vectorsAt(cell));
    design.apply(designer, network.problem);
    firstBeam[cell + 1] += designer.beams;
    for (let i = 0; i < designer.users; i++) {
      const beam = designer.beamOf[i];
      if (beam >= 0) initialBeam[network.members[network.firstMember[cell] + i]] = firstBeam[cell] + beam;
    }
  }

  /** Takes the directions written at `vectorsAt` as a cell's beams. */
  aim(cell: number): void {
    const { kernels, problem } = this.network;
    kernels.normaliseRows(
      this.vectorsAt(cell),
      this.firstBeam[cell + 1] - this.firstBeam[cell],
      problem.antennas[cell],
    );
    this.measureGains(cell);
  }

  measureGains(cell: number): void {
    const { network, firstBeam } = this;
    const beams = firstBeam[cell + 1] - firstBeam[cell];
    if (beams === 0) return;
    network.kernels.beamGains(
      network.tilesAt(cell),
      network.users,
      this.vectorsAt(cell),
      beams,
      network.problem.antennas[cell],
      this.gainsAt(firstBeam[cell]),
      this.gain.BYTES_PER_ELEMENT,
      network.stride,
    );
  }

  toBeams(): Beam[] {
    const { network, firstBeam, vectors } = this;
    const beams: Beam[] = [];
    for (let cell = 0; cell < network.cells; cell++) {
      let at = network.rowsOffset(cell);
      for (let index = firstBeam[cell]; index < firstBeam[cell + 1]; index++) {
        const beam: Beam = { cell, re: [], im: [] };
        for (let antenna = 0; antenna < network.problem.antennas[cell]; antenna++) {
          beam.re.push(vectors[at++]);
          beam.im.push(0 - vectors[at++]);
        }
        beams.push(beam);
      }
    }
    return beams;
  }
}
