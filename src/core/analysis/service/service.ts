/** A whole network's answer to one drop: each carrier is solved as a network of its own, and the answers are joined. */
import { ratesMbps } from '../../channel/problem';
import { jointOptimality, type LoadedEngine, type OutageCause, type Summary } from '../../model/problem';
import { type BeamSchemeId, type ByScheme, designsBeams, type SchemeId } from '../../model/schemes';
import { type CarrierView, carrierViews } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import { Scheduler } from '../../solver/scheduled/scheduler';
import type { Limit } from '../drop/types';
import type { NetworkDrop } from './drops';
import { fastEngineOn, keepEngines } from './engines';
import { findLimits, type Solved } from './limits';
import { type Part, place, type Placement } from './placement';

/** What a scheme makes of a drop, without records. Users and cells go by their index in the whole. */
export interface DropOutcome {
  /** Required. */
  ratesMbps: Float64Array;
  userCell: Int32Array;
  userPowerW: Float64Array;
  outage: (OutageCause | null)[];
  cellPowerW: Float64Array;
  totalPowerW: number;
}

export class Service {
  readonly views: CarrierView[];
  /** Required, by user. */
  readonly ratesMbps: Float64Array;
  private readonly beamSchemes: BeamSchemeId[];
  private readonly placements = new Map<boolean, Placement>();
  private readonly schedulers = new Map<Part, Scheduler>();
  private readonly solved: ByScheme<Solved[]> = {};

  constructor(
    scenario: Scenario,
    readonly drop: NetworkDrop,
    schemes: readonly SchemeId[],
    private readonly alphas: ByScheme<number>,
  ) {
    this.views = scenario === drop.scenario ? drop.views : carrierViews(scenario);
    this.ratesMbps = ratesMbps(scenario, drop.users);
    this.beamSchemes = schemes.filter(designsBeams);
    keepEngines(this.views.length);
  }

  placement(scheme: SchemeId): Placement {
    const withBeams = designsBeams(scheme);
    const placement =
      this.placements.get(withBeams) ?? place(this.views, this.drop, this.ratesMbps, withBeams);
    this.placements.set(withBeams, placement);
    return placement;
  }

  /** With the α that was given for this scheme. */
  parts(scheme: SchemeId): Part[] {
    const { parts } = this.placement(scheme);
    const alpha = this.alphas[scheme];
    if (alpha === undefined || !designsBeams(scheme)) return parts;
    return parts.map((part) => ({ ...part, problem: { ...part.problem, alpha } }));
  }

  /** It holds the part's problem until another of that carrier is asked for. */
  engine(part: Part, scheme: SchemeId): LoadedEngine {
    if (!designsBeams(scheme)) return this.scheduler(part);
    return fastEngineOn(part.problem, this.beamSchemes, part.carrier);
  }

  scheduler(part: Part): Scheduler {
    const scheduler = this.schedulers.get(part) ?? new Scheduler(part.problem);
    this.schedulers.set(part, scheduler);
    return scheduler;
  }

  summarise(scheme: SchemeId): Summary {
    const parts = this.parts(scheme);
    const summaries = parts.map((part) => this.engine(part, scheme).summarise(scheme));
    if (!this.drop.hasChoice && parts.length === 1) return summaries[0];
    const lost = summaries.flatMap(({ outages }, index) => outages.map((user) => parts[index].users[user]));
    return {
      totalPowerW: summaries.reduce((sum, { totalPowerW }) => sum + totalPowerW, 0),
      outages: [...lost, ...this.placement(scheme).refused.keys()].sort((a, b) => a - b),
      optimality: jointOptimality(summaries.map(({ optimality }) => optimality)),
    };
  }

  countOutages(scheme: SchemeId): number {
    const lost = this.total(scheme, (engine) => engine.countOutages(scheme));
    return lost + this.placement(scheme).refused.size;
  }

  servesEveryone(scheme: SchemeId): boolean {
    if (this.placement(scheme).refused.size > 0) return false;
    return this.parts(scheme).every((part) => this.engine(part, scheme).servesEveryone(scheme));
  }

  /** For the users who attach, each on the carrier that this scheme gives it. */
  lowerBoundW(scheme: SchemeId): number {
    return this.total(scheme, (engine) => engine.lowerBoundW());
  }

  outcome(scheme: SchemeId): DropOutcome {
    const { parts, userCell } = this.placement(scheme);
    const userPowerW = new Float64Array(userCell.length);
    const cellPowerW = new Float64Array(this.views.reduce((count, { cells }) => count + cells.length, 0));
    const outage = new Array<OutageCause | null>(userCell.length).fill('unattached');
    let totalPowerW = 0;
    this.solve(scheme).forEach(({ solution }, index) => {
      totalPowerW += solution.totalPowerW;
      parts[index].users.forEach((user, own) => {
        cellPowerW[userCell[user]] += userPowerW[user] = solution.users[own].powerW;
        outage[user] = solution.users[own].outage;
      });
    });
    return { ratesMbps: this.ratesMbps, userCell, userPowerW, outage, cellPowerW, totalPowerW };
  }

  /** By user; null where it is served. It solves nothing twice, so under beams it only estimates whether more power would do. */
  limits(scheme: SchemeId): (Limit | null)[] {
    const limits = new Array<Limit | null>(this.ratesMbps.length).fill(null);
    for (const [user, refusal] of this.placement(scheme).refused) limits[user] = refusal;
    this.parts(scheme).forEach((part, index) => {
      const found = findLimits(part, scheme, this.solve(scheme)[index], false);
      found.forEach((limit, own) => (limits[part.users[own]] = limit));
    });
    return limits;
  }

  private solve(scheme: SchemeId): Solved[] {
    return (this.solved[scheme] ??= this.parts(scheme).map((part) => {
      const engine = this.engine(part, scheme);
      return { solution: engine.solve(scheme, false), interferenceW: engine.interferenceW() };
    }));
  }

  private total(scheme: SchemeId, figure: (engine: LoadedEngine) => number): number {
    return this.parts(scheme).reduce((sum, part) => sum + figure(this.engine(part, scheme)), 0);
  }
}

/**
 * `scenario` may differ from the one that was drawn, in settings for which `redraws` is false. Naming the `schemes` that
 * are about to be asked for saves work. `alphas` override the scenario's α.
 */
export const serve = (
  scenario: Scenario,
  drop: NetworkDrop,
  schemes: readonly SchemeId[] = [],
  alphas: ByScheme<number> = {},
): Service => new Service(scenario, drop, schemes, alphas);
