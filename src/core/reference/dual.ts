/**
 * The least Σ μ_m × (power of cell m) that linear beams reach, by uplink-downlink duality
 * (Dahrouj and Yu, 2010). λ_i is user i's power in the dual uplink, where cell m hears noise μ_m.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import { adjoint, type Complex, rowsOf, rowsScaled, solve, times, unitColumns } from './complex';
import { spend } from './effort';
import { allClose, sum } from './lists';
import { beamGains, type Network } from './network';

const MAX_ITERATIONS = 1000;
/** Making a cell's matrices takes as long as so many multiplications. */
const MATRIX_OVERHEAD = 1e5;

export interface Link {
  user: number;
  cell: number;
}

/** `lambda` and `powersW` are per link; `w` holds each cell's beams, one for each of its users. */
export type Weighted = { lambda: number[]; iterations: number } & (
  | { status: 'optimal'; powersW: number[]; w: Map<number, Complex> }
  | { status: 'impossible' | 'unsettled' }
);

/** Beam i lies along A⁻¹ g_iᴴ, with A = μ_m I + Σ_k λ_k g[k,m]ᴴ g[k,m]. Its own term in A only rescales it. */
function beamsFor(
  network: Network,
  links: Link[],
  mu: number[],
  lambda: number[],
): Map<number, Complex> | null {
  const weights = network.gamma.map(() => 0);
  links.forEach(({ user }, k) => (weights[user] = lambda[k]));
  const beams = new Map<number, Complex>();
  for (const [m, { channels, users }] of network.cells.entries()) {
    if (users.length === 0) continue;
    spend(MATRIX_OVERHEAD + 8 * channels.re.columns ** 2 * (channels.re.rows + channels.re.columns));
    const a = times(adjoint(channels), rowsScaled(channels, weights));
    a.re.add(Matrix.eye(a.re.rows).mul(mu[m]));
    const w = solve(a, adjoint(rowsOf(channels, users)));
    if (!w) return null;
    beams.set(m, unitColumns(w));
  }
  return beams;
}

/** Link i alone needs `alone[i]` = γ_i / G[i,i]; `leakage` holds G[i,k], link i hearing link k's beam, for k ≠ i. */
function couplingOf(
  network: Network,
  links: Link[],
  w: Map<number, Complex>,
): { alone: number[]; leakage: Matrix } {
  const gainsOfBeam = new Map<number, number[]>();
  for (const [m, beams] of w) {
    const cell = network.cells[m];
    beamGains(cell, beams).forEach((gains, j) => gainsOfBeam.set(cell.users[j], gains));
  }
  const gain = (i: Link, k: Link): number => gainsOfBeam.get(k.user)?.[i.user] ?? 0;
  return {
    alone: links.map((i) => network.gamma[i.user] / gain(i, i)),
    leakage: new Matrix(links.map((i) => links.map((k) => (k === i ? 0 : gain(i, k))))),
  };
}

/** Solves p = alone × (leakage p + noise). Null where no positive powers do. */
function exactPowers(alone: number[], leakage: Matrix, noise: number[]): number[] | null {
  const lu = new LuDecomposition(Matrix.eye(alone.length).sub(leakage.clone().mulColumnVector(alone)));
  if (lu.isSingular()) return null;
  const powers = lu.solve(Matrix.columnVector(alone.map((need, i) => need * noise[i]))).getColumn(0);
  return powers.every((power) => power > 0 && power < Infinity) ? powers : null;
}

/**
 * Iterates λ ← T(λ), where T_i = γ_i / (g_i A⁻¹ g_iᴴ) with user i left out of A. Any λ ≤ T(λ) is dual
 * feasible, so one whose sum exceeds Σ μ_m budget_m proves that no linear beams serve every link.
 *
 * Where the current beams can serve everyone, their exact uplink powers replace T(λ), which converges
 * in a few steps. Otherwise λ is held just above that sum until it gives either such beams or the proof.
 */
export function solveWeighted(network: Network, links: Link[], mu: number[]): Weighted {
  const ceiling = sum(network.cells.map(({ budgetW }, m) => mu[m] * budgetW));
  const noise = links.map(({ cell }) => mu[cell]);
  let lambda = links.map(() => 0);
  let converged = false;
  let iterations = 0;
  while (++iterations <= MAX_ITERATIONS) {
    spend(links.length ** 3);
    const w = beamsFor(network, links, mu, lambda);
    if (!w) break;
    const { alone, leakage } = couplingOf(network, links, w);
    if (converged) {
      const powersW = exactPowers(alone, leakage, Array<number>(links.length).fill(1));
      if (!powersW) break;
      return { status: 'optimal', lambda, iterations, powersW, w };
    }
    const exact = exactPowers(alone, leakage.transpose(), noise);
    if (exact && sum(exact) <= ceiling * (1 + 1e-6)) {
      converged = allClose(exact, lambda, 1e-7);
      lambda = exact;
      continue;
    }
    const heard = Matrix.rowVector(lambda).mmul(leakage).getRow(0);
    const mapped = alone.map((need, i) => need * (heard[i] + noise[i]));
    if (!Number.isFinite(sum(mapped))) break;
    if (sum(lambda) > ceiling && lambda.every((value, i) => value <= mapped[i])) {
      return { status: 'impossible', lambda, iterations };
    }
    // Averaging keeps two users that hear only each other from swapping powers for ever.
    const blended = mapped.map((value, i) => value + lambda[i] / 4);
    const scale = (ceiling * (1 + 1e-6)) / sum(blended);
    lambda = blended.map((value) => value * scale);
  }
  return { status: 'unsettled', lambda, iterations };
}
