/** The search of the optimised schemes: in each round every cell chooses its beams and clusters, and the network sets the prices. */
import type { Arena } from '../../kernels/arena';
import type { Beam, BeamPlan } from '../../model/problem';
import type { Network } from '../network';
import { Balance } from './balance';
import { CellReviser } from './cell-reviser';
import { type Cell, Cells, type CellState } from './cells';
import { accept, makeOffer, shed } from './shedding';

/** The search is limited by its arithmetic, not by the clock, so that its result is the same everywhere. */
const MAX_MULTIPLICATIONS = 1e9;
const MAX_ROUNDS = 60;
/** Allowed in any case to come within the budgets. By the last of them, every cell that is stuck sheds users. */
const FITTING_ROUNDS = 12;
/** Rounds in a row that may pass over a budget before the search goes back to its best. */
const MAX_ROUNDS_SHORT = 4;
const MAX_FAILED_ADMISSIONS = 3;
/** A round that saves less than this share is the last. */
const LEAST_PROGRESS = 5e-4;
/** A cell is stuck when a round makes up less than this share of what it is short. */
const LEAST_RELIEF = 0.2;
/** A cell in which no change of clusters paid tries again once its total has moved by this share. */
const WAKING_CHANGE = 0.2;
/** Power control finds the powers more closely than the search, and must not then find a budget broken. */
const BUDGET_MARGIN = 0.999;
const BUDGET_MARGIN_WITH_FAR_USERS = 0.95;
const MOST_MULTIPLIER = 1e4;

export interface SearchOptions {
  /** Whether a cell knows its channels to other cells' users. */
  coordinates: boolean;
  /** The round from which users may share a beam. Later rounds know the interference better. */
  sharesFrom: number;
}

/** A design within every budget. */
interface Snapshot {
  served: number;
  totalW: number;
  cells: CellState[];
}

/** Holds one problem's channels, for any number of searches on it. */
export class Search {
  private readonly cells: Cells;
  private readonly balance: Balance;
  private readonly reviser: CellReviser;
  private sharesFrom = 0;
  private rounds = 0;

  constructor(
    arena: Arena,
    private readonly network: Network,
  ) {
    const { antennas, users } = network.shape;
    const spareBytes = (own: number, listeners: number): number =>
      96 * own ** 2 + 16 * (antennas + 32) * (antennas + own + listeners + 3) + 16 * users;
    this.cells = new Cells(arena, network, spareBytes);
    this.balance = new Balance(arena, this.cells);
    this.reviser = new CellReviser(arena, this.cells, antennas);
  }

  run(options: SearchOptions): BeamPlan {
    this.begin(options);
    if (!this.fit()) return this.planOf(this.snapshot());
    const lean = this.improve(this.snapshot());
    const full = this.admitBack(lean);
    return this.planOf(full === lean ? lean : this.improve(full));
  }

  private get mayContinue(): boolean {
    return (
      this.rounds < MAX_ROUNDS && this.balance.work + this.reviser.search.solver.work < MAX_MULTIPLICATIONS
    );
  }

  /** A matched beam for each user, but for those that the whole budget would not reach. */
  private begin({ coordinates, sharesFrom }: SearchOptions): void {
    const { problem, members, ownEnergy } = this.network;
    const { cells, reviser } = this;
    this.rounds = this.balance.work = reviser.search.solver.work = 0;
    this.sharesFrom = sharesFrom;
    reviser.coordinates = coordinates;
    reviser.residual = problem.sicResidual ?? 0;
    reviser.search.maxClusterSize = sharesFrom < Infinity ? (problem.maxClusterSize ?? Infinity) : 1;
    cells.heard.fill(1);
    cells.outside.fill(1);
    for (const cell of cells.list) {
      const length = 2 * cell.antennas;
      const clusters: number[][] = [];
      const budgetW = problem.budgetW[cell.index];
      cell.budgetW = budgetW * (cell.farGain ? BUDGET_MARGIN_WITH_FAR_USERS : BUDGET_MARGIN);
      cell.multiplier = cell.share = 1;
      cell.restingTotal = 0;
      cell.hopeless.clear();
      for (let user = 0; user < cell.users; user++) {
        cell.target[user] = problem.sinrTarget[members[cell.first + user]];
        const aloneW = (cell.target[user] * problem.noiseW) / ownEnergy[cell.first + user];
        cell.price[user] = aloneW <= budgetW ? aloneW : 0;
        if (aloneW <= budgetW) {
          cell.beams.set(
            cell.channels.subarray(user * length, (user + 1) * length),
            clusters.length * length,
          );
          clusters.push([user]);
        } else cell.hopeless.add(user);
      }
      cell.clusters.set(clusters);
      reviser.measureGains(cell);
    }
  }

  /** Returns whether every budget suffices. */
  private round(): boolean {
    const { reviser, cells } = this;
    const { search } = reviser;
    const regroups = this.rounds++ >= this.sharesFrom && search.maxClusterSize > 1;
    for (const cell of cells.list) {
      if (!reviser.open(cell)) continue;
      search.workLimit = search.solver.work + (MAX_MULTIPLICATIONS * cell.users) / (4 * cells.users);
      if (regroups && Math.abs(search.design.total - cell.restingTotal) > WAKING_CHANGE * cell.restingTotal)
        cell.restingTotal = search.regroup() ? search.design.total : 0;
      reviser.close(cell);
    }
    const suffices = this.balance.settle(reviser.residual, reviser.coordinates);
    for (const cell of reviser.coordinates ? cells.list : []) {
      const factor = cell.share < 1 ? 2 : suffices ? cell.powerW / cell.budgetW : 1;
      cell.multiplier = Math.min(Math.max(cell.multiplier * factor, 1), MOST_MULTIPLIER);
    }
    return suffices;
  }

  /**
   * Runs rounds until every budget suffices, and returns whether that came about. Cells that are stuck shed users, the
   * worst first, since that often relieves their neighbours too.
   */
  private fit(): boolean {
    const { list } = this.cells;
    let before = list.map(() => -Infinity);
    while (!this.round()) {
      if (this.rounds >= FITTING_ROUNDS && !this.mayContinue) return false;
      const worst = list.reduce((most, { share }) => Math.max(most, 1 - share), 0);
      const enough = (worst * Math.max(0, 1 - this.rounds / FITTING_ROUNDS)) / 2;
      const isStuck = ({ share }: Cell, m: number): boolean =>
        !(1 - share <= enough || share - before[m] > LEAST_RELIEF * (1 - share));
      const stuck =
        this.rounds > 1 + (this.sharesFrom < Infinity ? this.sharesFrom : 0) ? list.filter(isStuck) : [];
      before = list.map(({ share }) => share);
      for (const cell of stuck) shed(cell, this.reviser);
    }
    return true;
  }

  /** Runs rounds for as long as they lower the total, and ends on the best. */
  private improve(start: Snapshot): Snapshot {
    let best = start;
    while (this.mayContinue) {
      const before = best;
      const now = this.recover();
      if (now && now.totalW < best.totalW) best = now;
      if (!(best.totalW < before.totalW * (1 - LEAST_PROGRESS))) break;
    }
    return best;
  }

  /** Runs rounds, shedding nobody, until every budget suffices. Null where a few are not enough. */
  private recover(): Snapshot | null {
    for (let round = 0; round < MAX_ROUNDS_SHORT; round++) if (this.round()) return this.snapshot();
    return null;
  }

  /** Takes back users that were shed, the cheapest first: twice as many after a success, and half as many after a failure. */
  private admitBack(start: Snapshot): Snapshot {
    const { cells, reviser } = this;
    let best = start;
    if (cells.list.every(({ clusters, hopeless, users }) => clusters.served + hopeless.size === users))
      return best;
    this.restore(best);
    for (let batch = 1, failures = 0; failures < MAX_FAILED_ADMISSIONS && this.mayContinue;) {
      const offers = cells.list
        .flatMap((cell) => makeOffer(cell, reviser) ?? [])
        .sort((a, b) => a.cost - b.cost)
        .slice(0, batch);
      if (offers.length === 0) break;
      for (const offer of offers) accept(offer, reviser);
      const now = this.recover();
      if (now && now.served > best.served) {
        [best, batch, failures] = [now, 2 * offers.length, 0];
        continue;
      }
      this.restore(best);
      batch = Math.ceil(offers.length / 2);
      if (offers.length > 1) continue;
      offers[0].cell.hopeless.add(offers[0].user);
      failures++;
    }
    return best;
  }

  private snapshot(): Snapshot {
    const { list } = this.cells;
    return {
      served: list.reduce((sum, { clusters }) => sum + clusters.served, 0),
      totalW: list.reduce((sum, { powerW }) => sum + powerW, 0),
      cells: list.map((cell) => cell.save()),
    };
  }

  private restore({ cells }: Snapshot): void {
    this.cells.list.forEach((cell, m) => {
      cell.restore(cells[m]);
      this.reviser.measureGains(cell);
    });
  }

  private planOf({ cells }: Snapshot): BeamPlan {
    const { members, users } = this.network;
    const beams: Beam[] = [];
    const beamOf = new Int32Array(users).fill(-1);
    this.cells.list.forEach(({ index, first, antennas }, m) => {
      const [rows] = cells[m].arrays;
      cells[m].clusters.forEach((cluster, b) => {
        const beam: Beam = { cell: index, re: [], im: [] };
        for (let at = 2 * b * antennas, end = at + 2 * antennas; at < end; at += 2) {
          beam.re.push(rows[at]);
          beam.im.push(-rows[at + 1]);
        }
        for (const user of cluster) beamOf[members[first + user]] = beams.length;
        beams.push(beam);
      });
    });
    return { beams, beamOf };
  }
}
