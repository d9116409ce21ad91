/** The least total power that any linear beams reach within every cell's budget. */
import { Matrix, solve } from 'ml-matrix';
import type { Optimality, Solution } from '../model/problem';
import { adjoint, rowsOf, unitColumns } from './complex';
import { argMax, range, sum } from './lists';
import { inOutage, listBeams, type Network, unplacedUsers } from './network';
import { type Link, solveWeighted, type Weighted } from './dual';

const MAX_STEPS = 200;
/** The search aims this share of the way to each budget, so that it ends inside them. */
const AIM = 1 - 1e-8;
/** The search ends when the total is this close, relatively, to its dual bound. */
const GAP = 1e-5;

type Optimal = Extract<Weighted, { status: 'optimal' }>;

/** Finds the weights μ_m = 1 + (multiplier of cell m's budget) that maximise the dual bound. */
class BudgetSearch {
  iterations = 0;
  private readonly budgetW: number[];

  constructor(
    private readonly network: Network,
    private readonly links: Link[],
  ) {
    this.budgetW = network.cells.map(({ budgetW }) => budgetW);
  }

  /** Damped Newton steps (Levenberg-Marquardt). The bound is concave in μ. */
  run(): Weighted {
    let mu = this.budgetW.map(() => 1);
    let best = this.solveAt(mu);
    let damping = 0.1;
    for (let step = 0; step < MAX_STEPS; step++) {
      if (best.status !== 'optimal' || this.isAnswer(mu, best)) return best;
      const trialMu = this.newtonStep(mu, best, damping);
      const trial = this.solveAt(trialMu);
      const noWorse =
        this.dualBoundW(trialMu, trial, AIM) >= this.dualBoundW(mu, best, AIM) - 1e-11 * sum(best.lambda);
      if (trial.status === 'impossible' || (trial.status === 'optimal' && noWorse)) {
        [mu, best] = [trialMu, trial];
        damping = Math.max(damping / 5, 1e-9);
      } else damping *= 10;
    }
    return { status: 'unsettled', lambda: best.lambda, iterations: this.iterations };
  }

  private solveAt(mu: number[]): Weighted {
    const weighted = solveWeighted(this.network, this.links, mu);
    this.iterations += weighted.iterations;
    return weighted;
  }

  private cellPowersW({ powersW }: Optimal): number[] {
    return this.budgetW.map((_, m) => sum(powersW.filter((_, k) => this.links[k].cell === m)));
  }

  /** Σλ − Σ (μ_m − 1) budget_m, for budgets scaled by `share`. */
  private dualBoundW(mu: number[], { lambda }: Weighted, share = 1): number {
    return sum(lambda) - sum(mu.map((weight, m) => (weight - 1) * share * this.budgetW[m]));
  }

  private isAnswer(mu: number[], point: Optimal): boolean {
    const withinBudgets = this.cellPowersW(point).every((powerW, m) => powerW <= this.budgetW[m]);
    return withinBudgets && this.dualBoundW(mu, point) >= (1 - GAP) * sum(point.powersW);
  }

  /** The bound's gradient is each cell's excess power. Its curvature comes from nudging each weight in turn. */
  private newtonStep(mu: number[], point: Optimal, damping: number): number[] {
    const powersW = this.cellPowersW(point);
    const excessW = powersW.map((powerW, m) => powerW - AIM * this.budgetW[m]);
    const binding = range(mu.length).filter((m) => mu[m] > 1 || excessW[m] > 0);
    const curvature = binding.map((m) => {
      const nudge = 1e-4 * mu[m];
      const nudged = this.solveAt(mu.with(m, mu[m] + nudge));
      const nudgedW = nudged.status === 'optimal' ? this.cellPowersW(nudged) : powersW;
      const brake = (damping * this.budgetW[m]) / mu[m];
      return binding.map((k) => (powersW[k] - nudgedW[k]) / nudge + (k === m ? brake : 0));
    });
    const gradient = Matrix.columnVector(binding.map((m) => excessW[m]));
    const change = solve(new Matrix(curvature).transpose(), gradient).getColumn(0);
    const shortening = Math.max(1, ...binding.map((m, k) => change[k] / (9 * mu[m])));
    return mu.map((weight, m) => Math.max(1, weight + (change[binding.indexOf(m)] ?? 0) / shortening));
  }
}

/** Serves everyone if it can; otherwise drops the user with the largest λ and solves again. */
export function solveCoordinated(network: Network): Solution {
  const everyone = network.cells.flatMap(({ users }, cell) => users.map((user) => ({ user, cell })));
  const users = unplacedUsers(network);
  let links = everyone.toSorted((a, b) => a.user - b.user);
  let answer: Optimal | undefined;
  let optimality: Optimality | undefined;
  let iterations = 0;
  while (links.length > 0 && !answer) {
    const search = new BudgetSearch(network, links);
    const result = search.run();
    iterations += search.iterations;
    optimality ??= result.status;
    if (result.status === 'optimal') answer = result;
    else {
      const costliest = argMax(range(links.length), (k) => result.lambda[k]);
      users[links[costliest].user] = inOutage(result.status === 'impossible' ? 'infeasible' : 'unsettled');
      links = links.toSpliced(costliest, 1);
    }
  }
  answer?.powersW.forEach((powerW, k) => {
    users[links[k].user] = { beam: everyone.indexOf(links[k]), order: 1, powerW, outage: null };
  });
  const beams = network.cells.flatMap((cell, m) =>
    cell.users.length === 0
      ? []
      : listBeams(m, answer?.w.get(m) ?? unitColumns(adjoint(rowsOf(cell.channels, cell.users)))),
  );
  return {
    totalPowerW: sum(answer?.powersW ?? []),
    iterations,
    beams,
    users,
    optimality: optimality ?? 'optimal',
  };
}
