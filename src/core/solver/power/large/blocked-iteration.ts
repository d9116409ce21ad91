import type { Arena } from '../../../kernels/arena';
import type { Block } from '../../network';
import type { Allocation } from '../allocation';

/**
 * An iteration that reads half the gain matrix, for drops where reading it is what takes the time. The users must be
 * in order of their cells.
 *
 * The blocks of cells act one after another, all on the previous iteration's powers. Once a block has acted, its
 * interference at the blocks still to come is summed both for its old powers, which they need now, and for its new
 * ones. The next iteration takes the blocks in reverse, so it finds half its sums done.
 * This is the forward-backward method for matrix powers; it changes only the order of the sums. It saves an eighth at 250 cells.
 */
export class BlockedIteration {
  private blocks: Block[] = [];
  private forward = true;
  /** The noise, plus what each user hears of the powers `lastPowerW` from the blocks that act after its own. */
  private readonly earlyW: Float64Array;
  private readonly lastPowerW: Float64Array;

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
    private readonly blockUsers: number,
  ) {
    this.earlyW = arena.reals(allocation.network.stride);
    this.lastPowerW = arena.reals(allocation.network.stride);
  }

  begin(): void {
    const { cells, problem } = this.allocation.network;
    this.blocks = divide(problem.userCell, cells, this.blockUsers);
    this.forward = true;
    this.earlyW.fill(problem.noiseW);
    this.lastPowerW.fill(0);
  }

  /** Whether these are the powers that its last iteration ended on. They are not once they have jumped. */
  canContinue(previous: Float64Array): boolean {
    const { network, beams } = this.allocation;
    return network.kernels.agree(this.lastPowerW.byteOffset, previous.byteOffset, beams.count, 0) === 1;
  }

  /** Has `act` write each block's powers to `next`, once its users' `heardW` holds what they hear of `previous`. */
  iterate(previous: Float64Array, next: Float64Array, act: (block: Block) => void): void {
    const { earlyW, lastPowerW } = this;
    const { network, heardW } = this.allocation;
    const { users, problem } = network;
    heardW.set(earlyW);
    earlyW.fill(problem.noiseW);
    for (const block of this.blocks) {
      this.addBlock(block, block.user, block.endUser, previous, heardW);
      act(block);
      if (this.forward) this.addBlock(block, block.endUser, users, previous, heardW, next, earlyW);
      else this.addBlock(block, 0, block.user, previous, heardW, next, earlyW);
    }
    lastPowerW.set(next);
    this.blocks.reverse();
    this.forward = !this.forward;
  }

  /** Adds what the users from `user` up to `endUser` hear of a block, at one set of powers or at two. */
  private addBlock(
    from: Block,
    user: number,
    endUser: number,
    powerW: Float64Array,
    heardW: Float64Array,
    nextPowerW = powerW,
    nextHeardW = heardW,
  ): void {
    const { network, beams } = this.allocation;
    network.kernels.addBlockInterference(
      beams.gain.byteOffset,
      beams.gain.BYTES_PER_ELEMENT,
      network.stride,
      beams.firstBeam[from.cell],
      beams.firstBeam[from.endCell],
      user,
      endUser,
      powerW.byteOffset,
      nextPowerW.byteOffset,
      heardW.byteOffset,
      nextHeardW.byteOffset,
    );
  }
}

/** Blocks of whole cells, each but the last with at least `leastUsers` users. */
function divide(userCell: Int32Array, cells: number, leastUsers: number): Block[] {
  const endUser = userCell.length;
  const blocks = [{ cell: 0, endCell: cells, user: 0, endUser }];
  for (let user = 1; user < endUser; user++) {
    const last = blocks[blocks.length - 1];
    if (user - last.user < leastUsers || userCell[user] === userCell[user - 1]) continue;
    last.endCell = userCell[user];
    last.endUser = user;
    blocks.push({ cell: userCell[user], endCell: cells, user, endUser });
  }
  return blocks;
}
