/**
 * An optimised scheme is a contest between its searches and some simpler schemes that know no more than it does. Each goes
 * through power control, and the best is the answer. That is why it never does worse than those schemes.
 */
import { Arena } from '../../kernels/arena';
import type { Problem } from '../../model/problem';
import { planned } from '../beams/designs';
import type { Score } from '../link/slotted-drop';
import { METHODS, type SchemeMethod } from '../methods';
import { isSameDrop, type Network } from '../network';
import { Search, type SearchOptions } from './search';

/** A cell's search takes time as the cube of its users. With more than this in any, only the rivals run. */
const MOST_USERS_IN_CELL = 256;
/** WebAssembly memory never shrinks, so an arena larger than this is not used again. */
const MAX_KEPT_BYTES = 32 * 2 ** 20;

/** Solves by one method, and may stop once it is sure to lose more than `mostOutages`. */
type Run = (method: SchemeMethod, mostOutages: number) => Score;

export class Contest {
  private arena: Arena | null = null;
  /** The searches made on the latest problem. */
  private known: {
    problem: Problem;
    network: Network;
    search: Search;
    plans: Map<SearchOptions, SchemeMethod>;
  } | null = null;

  /** The winner is also the method that was run last, unless it loses more than `mostOutages`. */
  hold(
    { searches = [], rivals = [] }: SchemeMethod,
    network: Network,
    mostOutages: number,
    run: Run,
  ): Score & { winner: SchemeMethod } {
    const { antennas, maxClusterSize } = network.problem;
    const mostUsers = antennas.reduce((most, _, cell) => Math.max(most, network.memberCount(cell)), 0);
    const plans =
      mostUsers > MOST_USERS_IN_CELL ? [] : searches.map((options) => this.plan(network, options));
    // MISO-NOMA puts a whole cell on one beam, whatever the cap.
    const allowed = rivals.filter((id) => id !== 'noma' || mostUsers <= (maxClusterSize ?? Infinity));
    const entrants = [...plans, ...allowed.map((id) => METHODS[id])];
    let [winner, best] = [entrants[0], { outages: Infinity, powerW: Infinity }];
    for (const entrant of entrants) {
      const score = run(entrant, Math.min(mostOutages, best.outages));
      if ((score.outages - best.outages || score.powerW - best.powerW) < 0) [winner, best] = [entrant, score];
    }
    if (winner !== entrants.at(-1) && best.outages <= mostOutages) run(winner, mostOutages);
    return { ...best, winner };
  }

  forget(): void {
    this.known = null;
  }

  private plan(network: Network, options: SearchOptions): SchemeMethod {
    const { problem } = network;
    if (this.known?.network !== network || !isSameSearch(this.known.problem, problem)) {
      this.forget();
      if (!this.arena || this.arena.capacityBytes > MAX_KEPT_BYTES) this.arena = new Arena();
      this.known = { problem, network, search: new Search(this.arena, network), plans: new Map() };
    }
    const { search, plans } = this.known;
    const plan = plans.get(options) ?? { beams: planned(search.run(options)), adapts: 'nothing' };
    plans.set(options, plan);
    return plan;
  }
}

function isSameSearch(a: Problem, b: Problem): boolean {
  return (
    isSameDrop(a, b) &&
    a.noiseW === b.noiseW &&
    a.maxClusterSize === b.maxClusterSize &&
    a.sicResidual === b.sicResidual &&
    a.sinrTarget.every((target, user) => target === b.sinrTarget[user]) &&
    a.budgetW.every((budgetW, cell) => budgetW === b.budgetW[cell])
  );
}
