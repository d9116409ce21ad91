import type { Arena } from '../../kernels/arena';
import type { Block } from '../network';
import type { OutageCause } from '../../model/problem';
import type { Allocation } from './allocation';
import { Creep } from './creep';
import { Doubt } from './doubt';
import { FixedPoint, SETTLED } from './fixed-point';
import { Iterates } from './iterates';
import { Regrouper } from './regrouper';
import { Relay } from './relay';
import { Shortcut } from './shortcut';

const REGROUP_ITERATIONS = 100;
/** In quiet iterations. */
const LEAP_EVERY = 2_000;
const GIVE_UP = 20_000;

/**
 * The paper's power control (Algorithm 4) with budgets, run to its limit. Who falls into outage depends on the path,
 * so the path is followed step by step for as long as a budget could still break or a user regroup, and only then cut short.
 */
export class PowerControl {
  readonly fixedPoint: FixedPoint;
  readonly doubt: Doubt;

  private readonly iterates: Iterates;
  private readonly regrouper: Regrouper;
  private readonly relay: Relay | null;
  private readonly shortcut: Shortcut;
  private readonly creep: Creep;
  private regroups = false;
  private overBudget: OutageCause = 'budget';

  constructor(
    arena: Arena,
    private readonly allocation: Allocation,
  ) {
    const { blockUsers } = allocation.network.layout;
    this.iterates = new Iterates(arena, allocation);
    this.fixedPoint = new FixedPoint(arena, allocation);
    this.doubt = new Doubt(allocation);
    this.regrouper = new Regrouper(arena, allocation);
    this.relay = blockUsers === null ? null : new Relay(arena, allocation, blockUsers);
    this.shortcut = new Shortcut(allocation, this.iterates, this.fixedPoint, this.regrouper);
    this.creep = new Creep(allocation);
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
    this.disturb();
    this.shortcut.begin();
    this.doubt.begin();
    this.relay?.begin();
    if (regroups) this.regrouper.begin();
  }

  /** One plain iteration. Returns whether it is the last: the powers have settled, or it was a close call. */
  step(): boolean {
    const { allocation, iterates, relay } = this;
    iterates.advance();
    this.doubt.grow(1);
    if (relay?.canContinue(iterates.previous)) {
      relay.iterate(iterates.previous, iterates.latest, this.act);
    } else {
      allocation.listen(iterates.previous.byteOffset, allocation.network.problem.noiseW);
      this.act(allocation.network.whole);
    }
    return this.isOver();
  }

  settle(until: 'limit' | 'first-outage' = 'limit'): void {
    while (!this.step()) {
      if (until === 'first-outage' && !this.allocation.servesEveryone()) return;
      const mayRegroup = this.regroups && this.iterations < REGROUP_ITERATIONS;
      if (this.shortcut.isOpen(mayRegroup, this.doubt.spread)) {
        if (this.jump()) return;
      } else if (this.iterates.quiet >= LEAP_EVERY - 4) this.hurry();
    }
  }

  /** An iteration from the limit, which the users have heard already. Returns as `step` does. */
  private jump(): boolean {
    const { allocation, iterates, fixedPoint, doubt } = this;
    if (allocation.beams.isRounded) {
      doubt.grow(fixedPoint.sensitivity());
      if (!this.shortcut.staysInBudget(doubt.spread)) doubt.isCloseCall = true;
    }
    iterates.latest.set(fixedPoint.beamPowerW);
    iterates.advance();
    allocation.heardW.set(fixedPoint.heardW);
    this.act(allocation.network.whole);
    return this.isOver();
  }

  private isOver(): boolean {
    return this.doubt.isCloseCall || this.iterates.changedByUnder(SETTLED);
  }

  /** What a block's cells do in an iteration, once their users have heard the previous powers. */
  private readonly act = (block: Block): void => {
    const { allocation, iterates } = this;
    const mayRegroup = this.regroups && iterates.count <= REGROUP_ITERATIONS;
    if (mayRegroup && this.regrouper.regroup(block, iterates.previous, iterates.count === 1)) this.disturb();
    allocation.rank(true, block);
    allocation.stack(iterates.latest.byteOffset, block.cell, block.endCell);
    this.enforceBudgets(block);
  };

  private enforceBudgets(block: Block): void {
    const { allocation } = this;
    const { budgetW } = allocation.network.problem;
    const { isRounded } = allocation.beams;
    for (let cell = block.cell; cell < block.endCell; cell++) {
      for (;;) {
        if (isRounded) this.doubt.weigh(cell);
        if (!(allocation.cellPowerW[cell] > budgetW[cell])) break;
        allocation.drop(allocation.hungriest(cell), this.overBudget);
        allocation.stack(this.beamPowerW.byteOffset, cell, cell + 1);
        this.disturb();
      }
    }
  }

  /** The clusters have changed. */
  private disturb(): void {
    this.iterates.quiet = 0;
    this.shortcut.forget();
  }

  /** For powers that neither settle nor break a budget. */
  private hurry(): void {
    const { allocation } = this;
    const { quiet } = this.iterates;
    const phase = quiet % LEAP_EVERY;
    if (quiet > GIVE_UP) {
      const cell = allocation.cellPowerW.indexOf(Math.max(...allocation.cellPowerW));
      allocation.drop(allocation.hungriest(cell), 'unsettled');
      this.disturb();
    } else if (phase === LEAP_EVERY - 4 || phase === LEAP_EVERY - 2) {
      this.creep.remember(this.beamPowerW);
    } else if (phase === 0) {
      this.creep.leap(this.beamPowerW);
    }
  }
}
