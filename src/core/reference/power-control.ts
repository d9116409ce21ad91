/** The paper's schemes: each cell designs its beams once, then all cells iterate their powers to the limit. */
import type { Beam, BeamPlan, OutageCause, Solution, UserAllocation } from '../model/problem';
import { allocate, type Cluster, level, type Member } from './cluster';
import { clusterByPower } from './clustering';
import { unitColumns } from './complex';
import { DESIGNS, type LocalSchemeId } from './designs';
import { spend } from './effort';
import { leap } from './leap';
import { allClose, argMax, sum } from './lists';
import { beamGains, inOutage, listBeams, type Network, unplacedUsers } from './network';

const REGROUPING_ITERATIONS = 100;
const SETTLED = 1e-10;
/** Leaps without an answer before the costliest user is given up. */
const MAX_LEAPS = 50;

const totalW = (members: Member[]): number => sum(members.map(({ powerW }) => powerW));

class PowerControl {
  private readonly beams: Beam[] = [];
  private readonly clusters: Cluster[] = [];
  private readonly users: UserAllocation[];
  private members: Member[][] = [];
  private q: number[];
  private iterations = 0;

  constructor(
    private readonly network: Network,
    private readonly scheme: LocalSchemeId,
    known: Network,
  ) {
    network.cells.forEach((cell, m) => {
      if (cell.users.length === 0) return;
      const design = DESIGNS[scheme](known.cells[m], known);
      if (design.clusters.length === 0) return;
      const w = unitColumns(design.w);
      this.beams.push(...listBeams(m, w));
      beamGains(cell, w).forEach((gains, j) =>
        this.clusters.push({ index: this.clusters.length, cell: m, gains, users: design.clusters[j] }),
      );
    });
    this.users = unplacedUsers(network, scheme === 'custom' ? 'budget' : 'no-slot');
    this.q = this.clusters.map(() => 0);
  }

  solve(): Solution {
    // A leap costs about as much as this many iterations.
    const patience = 500 + 10 * this.clusters.length;
    let settled = this.iterateUntilSettled(patience);
    for (let leaps = 1; !settled; leaps++) {
      if (leaps % MAX_LEAPS === 0) this.dropCostliest(this.members.flat(), 'unsettled');
      const { q, atLimit } = leap(this.network, this.clusters, this.q);
      this.q = q;
      // Short of the limit, powers that barely move may still be creeping towards a budget.
      settled = this.iterateUntilSettled(patience) && atLimit;
    }
    this.members.forEach((members, beam) =>
      members.forEach(({ user, powerW }, place) => {
        this.users[user] = { beam, order: place + 1, powerW, outage: null };
      }),
    );
    const { iterations, beams, users } = this;
    return { totalPowerW: sum(this.q), iterations, beams, users, optimality: null };
  }

  /** Every cell acts on the previous iteration's powers. */
  private iterateUntilSettled(maxIterations: number): boolean {
    for (let count = 0; count < maxIterations; count++) {
      this.iterations++;
      spend(10 * this.users.length * (this.clusters.length + 100));
      this.members = this.network.cells.flatMap((_, m) => {
        const own = this.clusters.filter(({ cell }) => cell === m);
        if (this.scheme === 'pcuc' && this.iterations <= REGROUPING_ITERATIONS) this.regroup(m, own);
        return this.allocateWithinBudget(m, own);
      });
      const previous = this.q;
      this.q = this.members.map(totalW);
      if (allClose(this.q, previous, SETTLED)) return true;
    }
    return false;
  }

  private regroup(m: number, own: Cluster[]): void {
    const { cells, gamma, cap } = this.network;
    const meanGamma = sum(cells[m].users.map((i) => gamma[i])) / cells[m].users.length;
    const loneCost = (i: number, j: number): number => gamma[i] * level(i, own[j], this.clusters, this.q);
    const previous = own.map(({ users }) => users);
    clusterByPower(previous, loneCost, meanGamma, cap).forEach((users, j) => (own[j].users = users));
  }

  private allocateWithinBudget(m: number, own: Cluster[]): Member[][] {
    for (;;) {
      const members = own.map((cluster) => allocate(cluster, this.clusters, this.q, this.network));
      if (totalW(members.flat()) <= this.network.cells[m].budgetW) return members;
      this.dropCostliest(members.flat(), 'budget');
    }
  }

  private dropCostliest(members: Member[], cause: OutageCause): void {
    const byUser = members.toSorted((a, b) => a.user - b.user);
    const { user } = argMax(byUser, ({ powerW }) => powerW);
    this.users[user] = inOutage(cause);
    for (const cluster of this.clusters) cluster.users = cluster.users.filter((other) => other !== user);
  }
}

/** Beams and first clusters are designed on `known`, the network as its cells know it. */
export function solveLocally(network: Network, scheme: LocalSchemeId, known = network): Solution {
  return new PowerControl(network, scheme, known).solve();
}

/** Power control on beams and clusters that were chosen elsewhere. */
export function solvePlan(network: Network, plan: BeamPlan): Solution {
  return solveLocally({ ...network, customBeams: plan }, 'custom');
}
