import type { Arena } from '../../kernels/arena';
import type { Block } from '../network';
import { type Allocation, LEAST_GAIN } from './allocation';

/** PCUC's regrouping: Algorithm 3 of Fu et al. A slot costs γ·(1 + γ̄)^position·level. */
export class Regrouper {
  /** Of the cell in hand: a row for each served user, the first decoded first, and each one's beam. */
  private readonly cost: Float64Array;
  private readonly place: Int32Array;
  private readonly integerScratch: Int32Array;
  private readonly realScratch: Float64Array;
  /** 1 + γ̄ for each cell. */
  private readonly growth: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { users, cells, antennas } = allocation.network.shape;
    this.cost = arena.reals(users * (antennas + 1));
    this.place = arena.integers(users);
    this.integerScratch = arena.integers(users + antennas + 1);
    this.realScratch = arena.reals(6 * (users + antennas + 1));
    this.growth = new Float64Array(cells);
  }

  begin(): void {
    const { network } = this.allocation;
    for (let cell = 0; cell < network.cells; cell++) {
      let sum = 0;
      for (let i = network.firstMember[cell]; i < network.firstMember[cell + 1]; i++) {
        sum += network.problem.sinrTarget[network.members[i]];
      }
      this.growth[cell] = 1 + sum / Math.max(network.memberCount(cell), 1);
    }
  }

  /** Regroups a block's cells for the beam powers that their users last heard. Returns whether anyone moved. */
  regroup(block: Block, beamPowerW: Float64Array, isFirst: boolean): boolean {
    const { network, beams, servedCount } = this.allocation;
    const cap = network.problem.maxClusterSize ?? network.users;
    let moved = false;
    for (let cell = block.cell; cell < block.endCell; cell++) {
      const users = servedCount[cell];
      const beamCount = beams.firstBeam[cell + 1] - beams.firstBeam[cell];
      if (beamCount <= 1 && users <= cap) continue;
      const depth = Math.min(cap, users);
      this.price(cell, beamCount, beamPowerW);
      // The test proves the clusters still the cheapest in most iterations, which saves 40% of the paper's drops' time.
      // The clusters that the first iteration finds may be over the cap, which the quick test does not notice.
      if (!(isFirst && users > cap) && this.isCheapest(cell, beamCount, depth)) continue;
      this.assign(cell, beamCount, depth);
      if (this.adopt(cell, beamPowerW)) moved = true;
    }
    return moved;
  }

  private price(cell: number, beamCount: number, beamPowerW: Float64Array): void {
    const { allocation } = this;
    const { network, beams } = allocation;
    const firstBeam = beams.firstBeam[cell];
    network.kernels.priceBeams(
      allocation.served.byteOffset + 4 * network.firstMember[cell],
      allocation.servedCount[cell],
      firstBeam,
      beamCount,
      allocation.beamOf.byteOffset,
      allocation.target.byteOffset,
      allocation.heardW.byteOffset,
      allocation.ownGain.byteOffset,
      beams.gainsAt(firstBeam),
      network.stride,
      beamPowerW.byteOffset + 8 * firstBeam,
      network.problem.noiseW,
      LEAST_GAIN * network.problem.noiseW,
      this.cost.byteOffset,
      this.place.byteOffset,
    );
  }

  private isCheapest(cell: number, beamCount: number, depth: number): number {
    return this.allocation.network.kernels.isCheapest(
      this.cost.byteOffset,
      this.place.byteOffset,
      this.allocation.servedCount[cell],
      beamCount,
      depth,
      this.growth[cell],
      this.integerScratch.byteOffset,
      this.realScratch.byteOffset,
    );
  }

  private assign(cell: number, beamCount: number, depth: number): void {
    this.allocation.network.kernels.assignSlots(
      this.cost.byteOffset,
      this.allocation.servedCount[cell],
      beamCount,
      depth,
      this.growth[cell],
      this.integerScratch.byteOffset,
      this.realScratch.byteOffset,
      this.place.byteOffset,
    );
  }

  private adopt(cell: number, beamPowerW: Float64Array): boolean {
    const { allocation } = this;
    const { network, served, beamOf, heardW, ownGain } = allocation;
    const { firstBeam } = allocation.beams;
    const rows = allocation.servedCount[cell];
    let moved = false;
    // Rows run from the end of `served`, so dropping a user shifts only those already seen.
    for (let row = 0; row < rows; row++) {
      const user = served[network.firstMember[cell] + rows - 1 - row];
      const beam = firstBeam[cell] + this.place[row];
      if (beam === beamOf[user]) continue;
      moved = true;
      if (beam === firstBeam[cell + 1]) {
        allocation.drop(user, 'no-slot');
        continue;
      }
      const totalW = heardW[user] + beamPowerW[beamOf[user]] * ownGain[user];
      allocation.move(user, beam);
      heardW[user] = Math.max(totalW - beamPowerW[beam] * ownGain[user], network.problem.noiseW);
    }
    return moved;
  }
}
