/** The powers of given beams and clusters, and the prices of their interference. The noise is 1. */
import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Complex } from '../complex';
import { range, sum } from '../lists';
import { beamGains, type Network } from '../network';

/** Where no powers exist, q and μ are iterated instead, which turns them toward D's Perron vectors. They stop at this. */
const MOST_GROWTH = 1e6;

/** Some users of a cell, and the beam that they share: one column, of unit norm. */
export interface Group {
  cell: number;
  users: number[];
  w: Complex;
}

export interface Design {
  groups: Group[];
  /** Per cell: what a watt costs. It is 1 unless the budget binds. */
  multipliers: number[];
  /** Per group: its power, and how every user hears its beam. */
  q: number[];
  gains: number[][];
  /** Per user: J, the noise and the other beams that it hears, and λ, the price of a unit more. */
  heard: number[];
  lambda: number[];
  /** Σ multiplier × power. Infinite where no powers meet the targets. */
  cost: number;
}

/**
 * The weights c for which a beam's power is Σ c·level. Each user needs p = γ(level + the powers after it + ε × those
 * before it), which is the rule without a residual for the target γ(1 − ε) / (1 + εγ) and the level (level + εq) / (1 − ε).
 */
export function weights(users: number[], levels: number[], { gamma, sicResidual }: Network): number[] {
  const c = users.map(() => 0);
  let growth = 1;
  for (const k of range(users.length).sort((a, b) => levels[b] - levels[a])) {
    const eased = gamma[users[k]] / (1 + sicResidual * gamma[users[k]]);
    c[k] = eased * growth;
    growth *= 1 + (1 - sicResidual) * eased;
  }
  const left = Math.max(0, 1 - sicResidual * sum(c));
  return c.map((weight) => weight / left);
}

/** (I − A)⁻¹b, or null where that is not positive. */
function positiveSolution(a: Matrix, b: number[]): number[] | null {
  const lu = new LuDecomposition(Matrix.eye(a.rows).sub(a));
  const x = lu.isSingular() ? [0] : lu.solve(Matrix.columnVector(b)).getColumn(0);
  return x.every((value) => value > 0 && value < Infinity) ? x : null;
}

/** Solves q = Dq + d and μ = Dᵀμ + multiplier, with the decoding orders that the design's interference gives. */
export function price(network: Network, design: Design): Design {
  const { groups, multipliers } = design;
  const everyone = range(network.gamma.length);
  if (groups.length === 0) return { ...design, q: [], gains: [], lambda: everyone.map(() => 0), cost: 0 };
  const gains = groups.map(({ cell, w }) => beamGains(network.cells[cell], w)[0]);
  const beamOf = everyone.map((i) => groups.findIndex(({ users }) => users.includes(i)));
  const leak = (b: number, i: number): number => (beamOf[i] === b ? 0 : gains[b][i]);

  // c / G: the power that a unit of interference at a user adds to its beam.
  const need = everyone.map(() => 0);
  groups.forEach(({ users }, b) => {
    const levels = users.map((i) => design.heard[i] / gains[b][i]);
    weights(users, levels, network).forEach((c, k) => (need[users[k]] = c / gains[b][users[k]]));
  });
  const d = groups.map(({ users }) => sum(users.map((i) => need[i])));
  const coupling = new Matrix(
    groups.map(({ users }) => groups.map((_, b) => sum(users.map((i) => need[i] * leak(b, i))))),
  );
  const watt = groups.map(({ cell }) => multipliers[cell]);

  const exact = positiveSolution(coupling, d);
  const stepped = (values: number[], most: number): number[] =>
    values.map((value) => value * Math.min(1, (MOST_GROWTH * most) / Math.max(...values)));
  const q =
    exact ??
    stepped(
      groups.map(({ users }) => sum(users.map((i) => need[i] * design.heard[i]))),
      sum(d),
    );
  const mu =
    (exact && positiveSolution(coupling.transpose(), watt)) ??
    stepped(
      watt.map((own, b) => own + sum(everyone.map((i) => design.lambda[i] * leak(b, i)))),
      1,
    );
  return {
    ...design,
    q,
    gains,
    heard: everyone.map((i) => 1 + sum(q.map((powerW, b) => powerW * leak(b, i)))),
    lambda: everyone.map((i) => (beamOf[i] < 0 ? 0 : Math.max(1, mu[beamOf[i]]) * need[i])),
    cost: exact ? sum(q.map((powerW, b) => watt[b] * powerW)) : Infinity,
  };
}
