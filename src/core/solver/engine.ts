/** The fast engine of the beam schemes: channels → beams → gains → power control → solution. */
import { Arena } from '../kernels/arena';
import type { BeamSet } from './beams/beam-set';
import type { BeamDesign } from './beams/designs';
import { CellOrder } from './power/large/cell-order';
import { LinkEngine, type OneSlotEngine } from './link/link-engine';
import { arenaBytes, type Layout, layoutOf, type Shape, shapeOf } from './memory';
import { isSameDrop } from './network';
import {
  readAllocations,
  readDisturbanceW,
  readOutages,
  readSpectralEfficiencies,
  readTotalPowerW,
} from './power/readout';
import { type BeamSchemeId, SCHEMES } from '../model/schemes';
import { METHODS, type SchemeMethod } from './methods';
import type { Score } from './link/slotted-drop';
import { Contest } from './optimised/contest';
import type { FastEngine, Optimality, Problem, Solution, Summary } from '../model/problem';
import { Workspace } from './workspace';

/** WebAssembly memory never shrinks, so an arena with this much to spare is given up for a new one. */
const MAX_SPARE_BYTES = 64 * 2 ** 20;

class Engine implements OneSlotEngine {
  private arena = new Arena();
  private readonly contest = new Contest();
  private loaded: Workspace | null = null;
  /** The problem as it was given, and how its users are renumbered in the workspace, if they are. */
  private given: Problem | null = null;
  private order: CellOrder | null = null;
  /** Of the schemes expected on this problem. */
  private designs: BeamDesign[] = [];
  /** Of the scheme solved last. */
  private optimality: Optimality | null = null;

  constructor(private readonly chooseLayout: (shape: Shape) => Layout) {}

  private get workspace(): Workspace {
    if (!this.loaded) throw new Error('The engine has no problem loaded.');
    return this.loaded;
  }

  load(problem: Problem, schemes: readonly BeamSchemeId[] = []): void {
    const shape = shapeOf(problem);
    const kept = this.loaded && isSameShape(this.loaded.network.shape, shape) ? this.loaded : null;
    const isNewDrop = !(kept && this.given && isSameDrop(this.given, problem));
    // Reading channels can throw, and half a drop must not pass for a loaded one.
    this.loaded = null;
    const workspace = kept ?? this.allocate(shape, problem);
    if (isNewDrop) this.order = workspace.network.layout.blockUsers === null ? null : CellOrder.of(problem);
    this.given = problem;
    this.designs = schemes.filter((id) => METHODS[id].adapts !== 'beams').map((id) => METHODS[id].beams);
    workspace.network.problem = this.order?.apply(problem) ?? problem;
    if (isNewDrop) {
      workspace.allocation.release();
      workspace.beamCache.readChannels(this.designs);
    }
    this.loaded = workspace;
  }

  attempt(scheme: BeamSchemeId, mostOutages: number): boolean {
    const method = METHODS[scheme];
    const { outages } = method.searches ? this.optimise(method, mostOutages) : this.run(method, mostOutages);
    return outages <= mostOutages;
  }

  countOutages(scheme: BeamSchemeId): number {
    const { allocation, coordinator } = this.workspace;
    if (scheme === 'coordinated') return coordinator.countOutages(this.draft(METHODS[scheme]));
    this.attempt(scheme, Infinity);
    return allocation.countOutages();
  }

  summarise(scheme: BeamSchemeId): Summary {
    this.attempt(scheme, Infinity);
    return this.readSummary();
  }

  readSummary(): Summary {
    const { optimality } = this;
    const { allocation } = this.workspace;
    const outages = readOutages(allocation);
    return {
      totalPowerW: readTotalPowerW(allocation),
      outages: this.order?.restoreUsers(outages) ?? outages,
      optimality,
    };
  }

  servesEveryone(id: BeamSchemeId): boolean {
    const { allocation, control } = this.workspace;
    const scheme = METHODS[id];
    this.follow(scheme, () => control.settle(0));
    if (allocation.servesEveryone()) return true;
    // Where the starting beams serve everyone, so do the best ones; only otherwise is the search needed.
    return scheme.adapts === 'beams' && this.attempt(id, 0);
  }

  solve(scheme: BeamSchemeId): Solution {
    this.attempt(scheme, Infinity);
    return this.readSolution();
  }

  readSolution(): Solution {
    const { optimality } = this;
    const { allocation, control, coordinator } = this.workspace;
    const users = readAllocations(allocation);
    return {
      totalPowerW: readTotalPowerW(allocation),
      iterations: optimality ? coordinator.dual.sweeps : control.iterations,
      beams: allocation.beams.toBeams(),
      users: this.order?.restoreValues(users) ?? users,
      optimality,
    };
  }

  lowerBoundW(): number {
    return this.workspace.network.lowerBoundW();
  }

  spectralRadius(): number {
    const { spectralRadius, control } = this.workspace;
    return spectralRadius.measure(control.beamPowerW);
  }

  spectralEfficiencies(): Float64Array {
    const { allocation, control } = this.workspace;
    return this.inGivenOrder(readSpectralEfficiencies(allocation, control.beamPowerW));
  }

  interferenceW(): Float64Array {
    const { allocation, control } = this.workspace;
    return this.inGivenOrder(readDisturbanceW(allocation, control.beamPowerW, 0));
  }

  trace(scheme: BeamSchemeId, maxIterations: number): number[][] {
    if (!SCHEMES[scheme].local) return [];
    const { allocation, control } = this.workspace;
    const method = METHODS[scheme];
    return this.follow(method.searches ? this.optimise(method, Infinity).winner : method, () => {
      const trace: number[][] = [];
      for (let last = false; !last && trace.length < maxIterations;) {
        last = control.step();
        trace.push([...allocation.cellPowerW]);
      }
      return trace;
    });
  }

  private inGivenOrder(values: Float64Array): Float64Array {
    return this.order ? new Float64Array(this.order.restoreValues(values)) : values;
  }

  private run(method: SchemeMethod, mostOutages: number): Score {
    const { allocation, control, coordinator } = this.workspace;
    this.optimality = null;
    if (method.adapts === 'beams') {
      this.optimality = coordinator.solve(this.draft(method), mostOutages);
      if (!this.optimality) return { outages: Infinity, powerW: Infinity };
    } else this.follow(method, () => control.settle(mostOutages));
    return { outages: allocation.countOutages(), powerW: readTotalPowerW(allocation) };
  }

  private optimise(method: SchemeMethod, mostOutages: number): Score & { winner: SchemeMethod } {
    const { allocation, network } = this.workspace;
    const outcome = this.contest.hold(method, network, mostOutages, (entrant, most) =>
      this.run(entrant, most),
    );
    // What `coordinated` proves of linear beams does not hold for clusters.
    this.optimality = null;
    allocation.cause.forEach((cause, user) => cause === 'infeasible' && (allocation.cause[user] = 'budget'));
    return outcome;
  }

  /** Starts a scheme's power control and has `drive` run it; after a close call, once more on exact gains. */
  private follow<T>(scheme: SchemeMethod, drive: () => T): T {
    const { allocation, beamCache, control } = this.workspace;
    allocation.release();
    this.begin(scheme, beamCache.get(scheme.beams, this.designs));
    const result = drive();
    if (!control.roundingGuard.isCloseCall) return result;
    allocation.release();
    this.begin(scheme, beamCache.getExact(scheme.beams));
    return drive();
  }

  private begin(scheme: SchemeMethod, beams: BeamSet): void {
    const { allocation, control } = this.workspace;
    const regroups = scheme.adapts === 'clusters';
    allocation.begin(beams, regroups, scheme.beams.isHandedIn ? 'budget' : 'no-slot');
    control.begin(regroups, 'budget');
  }

  private draft(scheme: SchemeMethod): BeamSet {
    this.workspace.allocation.release();
    return this.workspace.beamCache.draft(scheme.beams);
  }

  private allocate(shape: Shape, problem: Problem): Workspace {
    const layout = this.chooseLayout(shape);
    this.contest.forget();
    if (this.arena.capacityBytes > arenaBytes(shape, layout) + MAX_SPARE_BYTES) this.arena = new Arena();
    return new Workspace(this.arena, shape, layout, problem);
  }
}

function isSameShape(a: Shape, b: Shape): boolean {
  return a.users === b.users && a.cells === b.cells && a.antennas === b.antennas;
}

/** An engine holds its memory between problems: make one per thread and reuse it. */
export function createFastEngine(chooseLayout = layoutOf): FastEngine {
  return new LinkEngine(new Engine(chooseLayout));
}
