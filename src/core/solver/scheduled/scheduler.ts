/**
 * An LTE or NR cell without multi-user beams: it serves one user at a time, at full power, on a beam matched to it. Other
 * cells disturb it in proportion to their load ρ (the load coupling of Siomina and Yuan, 2012). From ρ = 0:
 *
 *   SINR_i = P |g · w|² / (σ² + Σ over other cells m of ρ_m P_m β[i,m])
 *   x_i = r_i / (η d W log₂(1 + SINR_i / Γ))        ρ_m = Σ x_i
 *
 * A user under the least SINR goes into outage for good, and so do the costliest users of a cell while Σ x is over 1.
 */
import { efficiencyAt, SCHEDULED_SINR, scheduledEfficiency } from '../../model/link';
import type {
  AudibleCells,
  Beam,
  LoadedEngine,
  OutageCause,
  Problem,
  Solution,
  Summary,
} from '../../model/problem';
import type { SchemeId } from '../../model/schemes';
import { byFalling } from '../../model/ties';
import { energyOf, estimateInPlace } from '../link/estimates';
import { audibleCells, interferenceAt, ownChannels, usersOfCells } from './hearing';

/** The relative change of every load at which the iteration has reached its limit. */
const SETTLED = 1e-9;
/** The iterations that are kept for `trace`. */
const MOST_TRACED = 100;

/** It solves its problem when it is made. */
export class Scheduler implements LoadedEngine {
  /** Per user: P |g · w|², which it hears during its turn, its share of time, and why it has none. */
  readonly signalW: Float64Array;
  readonly shares: Float64Array;
  readonly causes: (OutageCause | null)[];
  /** Per cell: ρP. */
  sentW: Float64Array;
  readonly audible: AudibleCells;
  private readonly members: number[][];
  private readonly ownEnergy: Float64Array;
  private readonly history: Float64Array[] = [];
  private iterations = 0;

  constructor(readonly problem: Problem) {
    const { userCell, budgetW } = problem;
    [this.signalW, this.shares, this.ownEnergy] = [0, 1, 2].map(() => new Float64Array(userCell.length));
    this.causes = new Array<OutageCause | null>(userCell.length).fill(null);
    this.sentW = new Float64Array(budgetW.length);
    this.audible = audibleCells(problem);
    this.members = usersOfCells(problem);
    this.members.forEach((users, cell) => this.measureSignals(cell, users));
    this.settle();
  }

  summarise(): Summary {
    const outages: number[] = [];
    this.causes.forEach((cause, user) => cause && outages.push(user));
    return { totalPowerW: this.sentW.reduce((sum, powerW) => sum + powerW, 0), outages, optimality: null };
  }

  countOutages(): number {
    return this.summarise().outages.length;
  }

  servesEveryone(): boolean {
    return this.countOutages() === 0;
  }

  /** Each served user has a beam of its own, and the power xP. */
  solve(_?: SchemeId, weights = true): Solution {
    const { causes, shares, iterations } = this;
    const beams: Beam[] = [];
    const users: Solution['users'] = causes.map((outage) => ({ beam: null, order: null, powerW: 0, outage }));
    this.members.forEach((members, cell) => {
      const served = members.filter((user) => !causes[user]);
      const sent = weights ? this.beamsOf(cell) : served.map(() => ({ cell, re: [], im: [] }));
      served.forEach((user, turn) => {
        const powerW = shares[user] * this.problem.budgetW[cell];
        users[user] = { beam: beams.push(sent[turn]) - 1, order: 1, powerW, outage: null };
      });
    });
    return { totalPowerW: this.summarise().totalPowerW, iterations, beams, users, optimality: null };
  }

  /** w = ĝᴴ / ‖ĝ‖ for each user that a cell serves. */
  beamsOf(cell: number): Beam[] {
    const served = this.members[cell].filter((user) => !this.causes[user]);
    if (served.length === 0) return [];
    const rows = ownChannels(this.problem, cell, served);
    return served.map((user, row) => {
      const known = Array.from(this.estimate(rows, row, user, cell));
      const norm = Math.hypot(...known);
      const part = (odd: number, sign: number) =>
        known.filter((_, at) => at % 2 === odd).map((value) => (sign * value) / norm);
      return { cell, re: part(0, 1), im: part(1, -1) };
    });
  }

  lowerBoundW(): number {
    const { sinrTarget, noiseW } = this.problem;
    return (
      noiseW * this.ownEnergy.reduce((sum, own, user) => (own > 0 ? sum + sinrTarget[user] / own : sum), 0)
    );
  }

  /** The loads say how near a limit it is. */
  spectralRadius(): null {
    return null;
  }

  spectralEfficiencies(): Float64Array {
    const { noiseW, sinrGap } = this.problem;
    return this.interferenceW().map(
      (heardW, user) =>
        this.shares[user] * scheduledEfficiency(this.signalW[user] / (noiseW + heardW), sinrGap),
    );
  }

  interferenceW(): Float64Array {
    return this.shares.map((_, user) => interferenceAt(this.audible, user, this.sentW));
  }

  trace(_: SchemeId, maxIterations: number): number[][] {
    return this.history.slice(0, maxIterations).map((sentW) => Array.from(sentW));
  }

  /** What the cell knows of one row of its users' channels. */
  private estimate(rows: Float64Array, row: number, user: number, cell: number): Float64Array {
    const { antennas, estimates } = this.problem;
    const known = rows.slice(2 * antennas[cell] * row, 2 * antennas[cell] * (row + 1));
    if (estimates) estimateInPlace(estimates, user, cell, antennas[cell], known, 0);
    return known;
  }

  private measureSignals(cell: number, users: number[]): void {
    if (users.length === 0) return;
    const { antennas, budgetW, estimates } = this.problem;
    const [rows, length] = [ownChannels(this.problem, cell, users), 2 * antennas[cell]];
    users.forEach((user, row) => {
      let gain = (this.ownEnergy[user] = energyOf(rows, row * length, length));
      if (gain === 0) this.causes[user] = 'no-signal';
      else if (estimates) gain = matchedGain(rows, row * length, this.estimate(rows, row, user, cell));
      this.signalW[user] = budgetW[cell] * gain;
    });
  }

  private settle(): void {
    const { sinrTarget, sinrGap, budgetW } = this.problem;
    // r / (η d W), in bit/s/Hz.
    const needs = sinrTarget.map((target) => efficiencyAt(target, sinrGap));
    for (let isSettled = false; !isSettled; this.iterations++) {
      const beforeW = this.sentW;
      this.shareTime(needs);
      this.sentW = budgetW.map((watts, cell) => watts * this.shedOverload(this.members[cell]));
      isSettled = this.sentW.every((watts, cell) => Math.abs(watts - beforeW[cell]) <= SETTLED * watts);
      if (this.history.length < MOST_TRACED) this.history.push(this.sentW);
    }
  }

  private shareTime(needs: Float64Array): void {
    const { audible, sentW, signalW, shares, causes } = this;
    const { noiseW, sinrGap } = this.problem;
    for (let user = 0; user < shares.length; user++) {
      if (causes[user]) continue;
      const sinr = signalW[user] / (noiseW + interferenceAt(audible, user, sentW));
      if (sinr < SCHEDULED_SINR.least) this.drop(user, 'low-sinr');
      else shares[user] = needs[user] / scheduledEfficiency(sinr, sinrGap);
    }
  }

  /** Returns the load of those who stay. Of two that cost alike, the first goes. */
  private shedOverload(users: number[]): number {
    const { shares } = this;
    let load = 0;
    for (const user of users) load += shares[user];
    if (load <= 1) return load;
    load = 0;
    for (const user of users.toSorted((a, b) => byFalling(shares[b], shares[a]) || b - a)) {
      if (load + shares[user] > 1) this.drop(user, 'overload');
      else load += shares[user];
    }
    return load;
  }

  private drop(user: number, cause: OutageCause): void {
    this.causes[user] = cause;
    this.shares[user] = 0;
  }
}

/** |g · ĝᴴ|² / ‖ĝ‖², where g starts at rows[at]. */
function matchedGain(rows: Float64Array, at: number, known: Float64Array): number {
  let re = 0;
  let im = 0;
  for (let n = 0; n < known.length; n += 2) {
    re += rows[at + n] * known[n] + rows[at + n + 1] * known[n + 1];
    im += rows[at + n + 1] * known[n] - rows[at + n] * known[n + 1];
  }
  return (re * re + im * im) / energyOf(known, 0, known.length);
}
