import type { Arena } from '../../kernels/arena';
import { CellDesign } from './cell-design';
import { CellSolver } from './cell-solver';

/** A design has settled when a sweep lowers its total by less than this share. */
const SETTLED = 3e-4;
const MAX_SWEEPS = 8;
/** Each lowers the share of the targets that a cell without powers aims for. */
const MAX_RETREATS = 40;
/** A change of clusters must save this share of the cell's total, or rounds of the network could undo it for ever. */
const LEAST_SAVING = 1e-4;
/** Users are tried on one beam where they resemble each other this much: a squared correlation. */
const LEAST_RESEMBLANCE = 0.04;
/** Prices hold the other beams still, so they undervalue a merge. One is tried up to this ratio of costs. */
const HOPEFUL = 1.1;
const MAX_FAILED_MERGES = 6;

interface Merge {
  first: number[];
  second: number[];
  saving: number;
}

const without = (cluster: number[], user: number): number[] => cluster.filter((other) => other !== user);

/** Lowers one cell's total by merging clusters, and by moving single users to another beam or to one of their own. */
export class CellSearch {
  readonly solver: CellSolver;
  design: CellDesign;
  maxClusterSize = 1;
  /** No change is tried once the solver's work has passed this. */
  workLimit = Infinity;

  private trial: CellDesign;

  constructor(arena: Arena, mostUsers: number) {
    this.solver = new CellSolver(arena, mostUsers);
    this.design = new CellDesign(arena, mostUsers);
    this.trial = new CellDesign(arena, mostUsers);
  }

  private get clusters(): number[][] {
    return this.design.clusters.list;
  }

  private get mayContinue(): boolean {
    return this.solver.work < this.workLimit;
  }

  /** Brings the beams up to date, at the given share of the targets or at a smaller one that has powers. Returns whether one has. */
  settle(share: number): boolean {
    const { solver, design } = this;
    solver.share = share;
    for (let retreats = 0; retreats < MAX_RETREATS; retreats++) {
      solver.sweep(design);
      if (design.total < Infinity) return this.converge(design);
      if (retreats > 0) solver.share *= retreats < MAX_SWEEPS ? 0.85 : 0.5;
    }
    return false;
  }

  /** Returns whether it is done: it had the time to try every change, and none paid. */
  regroup(): boolean {
    const before = this.clusters;
    while (this.mayContinue && this.mergeClusters());
    for (const user of this.clusters.flat()) if (this.mayContinue) this.moveUser(user);
    return this.clusters === before && this.mayContinue;
  }

  /** Takes in a user that is not served, on the beam that suits it best or on its own, if either has powers. */
  admit(user: number): boolean {
    const { clusters } = this;
    this.design.mix[2 * user] = 1;
    this.design.mix[2 * user + 1] = 0;
    const host = this.closestCluster(user, 0, (cluster) => this.hasRoom(cluster));
    const isHosted = host !== null && this.tryJoining(clusters, host, [user], Infinity);
    this.solver.propose(this.design, [...clusters, [user]], this.trial);
    return this.adoptUnder(isHosted ? this.design.total : Infinity) || isHosted;
  }

  private get cheaper(): number {
    return this.design.total * (1 - LEAST_SAVING);
  }

  private converge(design: CellDesign): boolean {
    for (let sweep = 1, before = Infinity; sweep < MAX_SWEEPS; sweep++) {
      if (design.total < Infinity && design.total >= before * (1 - SETTLED)) break;
      before = design.total;
      this.solver.sweep(design);
    }
    return design.total < Infinity;
  }

  /** Returns whether any were merged. */
  private mergeClusters(): boolean {
    const before = this.clusters;
    let failures = 0;
    for (const { first, second } of this.priceMerges()) {
      const { clusters } = this;
      if (!clusters.includes(first) || !clusters.includes(second)) continue;
      if (!this.tryJoining(clusters, first, second, this.cheaper)) failures++;
      if (failures === MAX_FAILED_MERGES || !this.mayContinue) break;
    }
    return this.clusters !== before;
  }

  /** The pairs of clusters that might pay to merge, the most promising first. */
  private priceMerges(): Merge[] {
    const { design, solver, clusters } = this;
    const merges: Merge[] = [];
    for (let a = 0; a < clusters.length; a++) {
      for (let b = a + 1; b < clusters.length; b++) {
        const first = clusters[a];
        const second = clusters[b];
        if (first.length + second.length > this.maxClusterSize || !this.areAlike(first, second)) continue;
        const now = this.costApart(a, second) + this.costApart(b, first);
        const cost = solver.join(design, first, second, null);
        if (cost < HOPEFUL * now) merges.push({ first, second, saving: now - cost });
      }
    }
    return merges.sort((x, y) => y.saving - x.saving);
  }

  private areAlike(first: number[], second: number[]): boolean {
    for (const user of first) {
      if (this.solver.resemblance(this.design, user, second) >= LEAST_RESEMBLANCE) return true;
    }
    return false;
  }

  /** What a beam costs, but for its interference at `others`. */
  private costApart(beam: number, others: number[]): number {
    const { gain, power, beamPrice, price } = this.design;
    let each = beamPrice[beam];
    for (const user of others) each -= price[user] * gain[beam * this.solver.users + user];
    return each * power[beam];
  }

  /** Tries a user of a shared beam on its own, on the beam that suits it best, and in exchange for a user of a full one. */
  private moveUser(user: number): void {
    const own = this.clusters.find((cluster) => cluster.includes(user));
    if (!own || own.length === 1) return;
    const rest = this.clusters.map((cluster) => (cluster === own ? without(own, user) : cluster));
    if (own.length > 2 || user === own[0]) {
      this.solver.propose(this.design, [...rest, [user]], this.trial);
      if (this.adoptUnder(this.cheaper)) return;
    }
    const host = this.closestCluster(
      user,
      LEAST_RESEMBLANCE,
      (cluster) => cluster !== own && this.hasRoom(cluster),
    );
    if (host && this.tryJoining(rest, host, [user], this.cheaper)) return;
    const full = this.closestCluster(
      user,
      LEAST_RESEMBLANCE,
      (cluster) => cluster !== own && !this.hasRoom(cluster),
    );
    full?.some((other) => this.mayContinue && this.tryExchange(own, user, full, other));
  }

  private hasRoom(cluster: number[]): boolean {
    return cluster.length < this.maxClusterSize;
  }

  private closestCluster(
    user: number,
    least: number,
    isEligible: (cluster: number[]) => boolean,
  ): number[] | null {
    let closest = null;
    for (const cluster of this.clusters) {
      const resemblance = isEligible(cluster) ? this.solver.resemblance(this.design, user, cluster) : -1;
      if (resemblance < least) continue;
      least = resemblance;
      closest = cluster;
    }
    return closest;
  }

  private tryExchange(own: number[], user: number, full: number[], other: number): boolean {
    const { solver, design, trial } = this;
    const [left, stayed] = [without(own, user), without(full, other)];
    const untouched = this.clusters.filter((cluster) => cluster !== own && cluster !== full);
    solver.propose(design, [...untouched, [...left, other], [...stayed, user]], trial);
    solver.join(design, left, [other], trial);
    solver.join(design, stayed, [user], trial);
    return this.adoptUnder(this.cheaper);
  }

  /** Tries `clusters` with `guests`, which may be one of them, on the beam of `host`. */
  private tryJoining(clusters: number[][], host: number[], guests: number[], bound: number): boolean {
    const joined = clusters.filter((cluster) => cluster !== host && cluster !== guests);
    joined.push(host.concat(guests));
    this.solver.propose(this.design, joined, this.trial);
    this.solver.join(this.design, host, guests, this.trial);
    return this.adoptUnder(bound);
  }

  /** Sweeps the trial for as long as one more such fall would bring it under `bound`, and keeps it if it gets there. */
  private adoptUnder(bound: number): boolean {
    const { trial, solver } = this;
    solver.sweep(trial);
    for (let sweep = 1; !(trial.total < bound); sweep++) {
      const before = trial.total;
      solver.sweep(trial);
      if (sweep === MAX_SWEEPS || !(2 * trial.total - before < bound || trial.total < bound)) return false;
    }
    if (!this.converge(trial) || !(trial.total < bound)) return false;
    this.trial = this.design;
    this.design = trial;
    return true;
  }
}
