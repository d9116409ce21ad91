/** Slots and channel estimates, as a layer round any scheme of an engine that solves one slot. */
import { BEST_SLOTS } from '../../model/link';
import { type FastEngine, planOf, type Problem, type Solution, type Summary } from '../../model/problem';
import { type ByScheme, type BeamSchemeId, SCHEMES } from '../../model/schemes';
import { hasFixedBeams } from '../methods';
import { isSameDrop } from '../network';
import { type Solved, solveBest } from './best-slots';
import { asEstimated } from './estimates';
import { joinSolutions, joinSummaries, joinTraces } from './joining';
import { type Slot, SlottedDrop } from './slotted-drop';

/** It heeds a problem's `estimates` only for the schemes with fixed beams, and its `slots` not at all. */
export interface OneSlotEngine extends FastEngine {
  /** Solves, but may stop once it is sure to lose more than `mostOutages`. Returns whether it lost no more. */
  attempt(scheme: BeamSchemeId, mostOutages: number): boolean;
  /** Of the last attempt, which must have succeeded. */
  readSummary(): Summary;
  spectralRadius(): number;
  readSolution(): Solution;
}

interface Detail {
  solution: Solution;
  efficiencies: Float64Array;
  interferenceW: Float64Array;
}

/** Tried first for a scheme that has no last winner: few users in a slot are quick to solve. */
const FIRST_GUESS = 4;

export class LinkEngine implements FastEngine {
  private problem: Problem | null = null;
  /** Null while the problem needs no layer, and goes straight to the engine. */
  private drop: SlottedDrop | null = null;
  private schemes: readonly BeamSchemeId[] = [];
  private splits: [slots: number, Slot[]][] = [];
  /** The best number of slots for each scheme: on this problem, and on the last that it solved. */
  private chosen: ByScheme<number> = {};
  private readonly lastChosen: ByScheme<number> = {};
  private solved: Solved<Detail> = { slots: 1, parts: [] };

  constructor(private readonly engine: OneSlotEngine) {}

  load(problem: Problem, schemes: readonly BeamSchemeId[] = []): void {
    const { slots = 1, estimates } = problem;
    const [before, kept] = [this.problem, this.drop];
    // Reading channels can throw, and half a drop must not pass for a loaded one.
    this.drop = null;
    this.problem = problem;
    if (slots === 1 && !estimates) return this.engine.load(problem, schemes);
    const drop =
      kept && before && isSameDrop(before, problem) ? kept : new SlottedDrop(problem, kept?.buffer);
    this.drop = drop;
    this.splits = (slots === 'best' ? BEST_SLOTS : [slots]).map((count) => [
      count,
      drop.split(problem, count),
    ]);
    this.schemes = slots === 1 ? schemes.filter(hasFixedBeams) : [];
    this.chosen = {};
  }

  summarise(scheme: BeamSchemeId): Summary {
    return this.drop ? joinSummaries(this.search(scheme, () => null)) : this.engine.summarise(scheme);
  }

  countOutages(scheme: BeamSchemeId): number {
    return this.drop ? this.summarise(scheme).outages.length : this.engine.countOutages(scheme);
  }

  solve(scheme: BeamSchemeId): Solution {
    const { engine } = this;
    if (!this.drop) return engine.solve(scheme);
    this.solved = this.search(scheme, () => ({
      solution: engine.readSolution(),
      efficiencies: engine.spectralEfficiencies(),
      interferenceW: engine.interferenceW(),
    }));
    return joinSolutions(this.solved);
  }

  servesEveryone(scheme: BeamSchemeId): boolean {
    if (!this.drop) return this.engine.servesEveryone(scheme);
    const serves = ({ problem }: Slot): boolean => {
      if (problem.estimates) return this.attempt(problem, scheme, 0);
      this.engine.load(problem);
      return this.engine.servesEveryone(scheme);
    };
    const found = this.likeliestFirst(scheme).find(
      ([, split]) => leastOutages(split) === 0 && split.every(serves),
    );
    if (found) this.lastChosen[scheme] = found[0];
    return found !== undefined;
  }

  lowerBoundW(): number {
    return this.drop && this.problem ? this.drop.lowerBoundW(this.problem) : this.engine.lowerBoundW();
  }

  /** Each slot's clusters are set up again, with budgets that cannot intervene. */
  spectralRadius(): number {
    const { engine } = this;
    if (!this.drop) return engine.spectralRadius();
    const radii = this.solved.parts.map(({ slot: { problem }, detail }) => {
      engine.load({
        ...withBeamsOf(detail.solution, problem),
        budgetW: problem.budgetW.map((budgetW) => 2 * budgetW),
      });
      engine.attempt('custom', Infinity);
      return engine.spectralRadius();
    });
    return Math.max(0, ...radii);
  }

  spectralEfficiencies(): Float64Array {
    if (!this.drop) return this.engine.spectralEfficiencies();
    return this.gather('efficiencies').map((efficiency) => efficiency / this.solved.slots);
  }

  interferenceW(): Float64Array {
    return this.drop ? this.gather('interferenceW') : this.engine.interferenceW();
  }

  trace(scheme: BeamSchemeId, maxIterations: number): number[][] {
    if (!this.drop) return this.engine.trace(scheme, maxIterations);
    if (!SCHEMES[scheme].local) return [];
    const slots = this.chosen[scheme] ?? this.search(scheme, () => null).slots;
    const traces = (new Map(this.splits).get(slots) ?? []).map(({ problem }) => {
      const isPlanned = problem.estimates && !hasFixedBeams(scheme);
      if (isPlanned) this.attempt(problem, scheme, Infinity);
      else this.engine.load(problem);
      return this.engine.trace(isPlanned ? 'custom' : scheme, maxIterations);
    });
    return joinTraces(traces, slots);
  }

  /** From each user's slot. */
  private gather(figure: 'efficiencies' | 'interferenceW'): Float64Array {
    const values = new Float64Array(this.problem?.userCell.length ?? 0);
    for (const { slot, detail } of this.solved.parts)
      slot.users.forEach((user, i) => (values[user] = detail[figure][i]));
    return values;
  }

  private search<T>(scheme: BeamSchemeId, readDetail: () => T): Solved<T> {
    const solved = solveBest(this.likeliestFirst(scheme), ({ problem }, mostOutages) =>
      this.attempt(problem, scheme, mostOutages)
        ? { summary: this.engine.readSummary(), detail: readDetail() }
        : null,
    );
    this.chosen[scheme] = this.lastChosen[scheme] = solved.slots;
    return solved;
  }

  private likeliestFirst(scheme: BeamSchemeId): [slots: number, Slot[]][] {
    const distance = (slots: number): number =>
      Math.abs(Math.log(slots / (this.lastChosen[scheme] ?? FIRST_GUESS)));
    return this.splits.toSorted(
      (a, b) => leastOutages(a[1]) - leastOutages(b[1]) || distance(a[0]) - distance(b[0]),
    );
  }

  /** A scheme that searches for its beams does so on the estimates. Power control then meets the true channels. */
  private attempt(problem: Problem, scheme: BeamSchemeId, mostOutages: number): boolean {
    const { engine } = this;
    if (!problem.estimates || hasFixedBeams(scheme)) {
      engine.load(problem, this.schemes.length > 0 ? this.schemes : [scheme]);
      return engine.attempt(scheme, mostOutages);
    }
    engine.load(asEstimated(problem, problem.estimates));
    if (!engine.attempt(scheme, mostOutages)) return false;
    engine.load(withBeamsOf(engine.readSolution(), problem));
    return engine.attempt('custom', mostOutages);
  }
}

const leastOutages = (split: Slot[]): number => split.reduce((sum, { bound }) => sum + bound.outages, 0);

const withBeamsOf = (solution: Solution, problem: Problem): Problem => ({
  ...problem,
  estimates: undefined,
  customBeams: planOf(solution),
});
