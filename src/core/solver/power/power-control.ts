import type { Arena } from '../../kernels/arena';
import type { OutageCause } from '../../model/problem';
import type { Block } from '../network';
import type { Allocation } from './allocation';
import { Iterates, SETTLED } from './iterates';
import { Regrouper } from './regrouper';

export const REGROUP_ITERATIONS = 100;

/**
 * The paper's power control (Algorithm 4 of Fu et al.) with budgets, run to its limit. This class defines the
 * result. `accelerators/` reaches the same one sooner, and `large/` holds what only large networks need.
 */
export class PowerControl {
  protected readonly iterates: Iterates;
  protected readonly regrouper: Regrouper;
  protected regroups = false;
  private overBudget: OutageCause = 'budget';

  constructor(
    arena: Arena,
    protected readonly allocation: Allocation,
  ) {
    this.iterates = new Iterates(arena, allocation);
    this.regrouper = new Regrouper(arena, allocation);
  }

  /** The beam powers q of the latest iteration. */
  get beamPowerW(): Float64Array {
    return this.iterates.latest;
  }

  get iterations(): number {
    return this.iterates.count;
  }

  /** Starts from q = 0, on an allocation that has begun. */
  begin(regroups: boolean, overBudget: OutageCause): void {
    this.regroups = regroups;
    this.overBudget = overBudget;
    this.iterates.begin();
    this.onClustersChanged();
    if (regroups) this.regrouper.begin();
  }

  settle(): void {
    while (!this.step());
  }

  /** One iteration, in which every cell acts on the previous one's powers. Returns whether it is the last. */
  step(): boolean {
    const { allocation, iterates } = this;
    iterates.advance();
    allocation.measureInterference(iterates.previous.byteOffset, allocation.network.problem.noiseW);
    this.updateCells(allocation.network.whole);
    return this.isFinished();
  }

  /** Regroups, finds levels, decoding orders and least powers, then sheds users from the cells over their budgets. */
  protected updateCells(block: Block): void {
    const { allocation, iterates } = this;
    const mayRegroup = this.regroups && iterates.count <= REGROUP_ITERATIONS;
    if (mayRegroup && this.regrouper.regroup(block, iterates.previous, iterates.count === 1))
      this.onClustersChanged();
    allocation.computeLevels(true, block);
    allocation.computePowers(iterates.latest.byteOffset, block.cell, block.endCell);
    for (let cell = block.cell; cell < block.endCell; cell++) {
      while (this.isOverBudget(cell)) {
        allocation.drop(allocation.costliest(cell), this.overBudget);
        allocation.computePowers(iterates.latest.byteOffset, cell, cell + 1);
        this.onClustersChanged();
      }
    }
  }

  protected isOverBudget(cell: number): boolean {
    return this.allocation.cellPowerW[cell] > this.allocation.network.problem.budgetW[cell];
  }

  protected isFinished(): boolean {
    return this.iterates.changedByUnder(SETTLED);
  }

  protected onClustersChanged(): void {
    this.iterates.sinceChange = 0;
  }
}
