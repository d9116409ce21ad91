import { tiesFrom } from '../model/ties';
import { adjoint, type Complex, minus, norm, rowsOf, scaled, times } from './complex';
import { argMax } from './lists';
import type { Cell } from './network';

export const channelOf = (cell: Cell, user: number): Complex => rowsOf(cell.channels, [user]);

/** |a bᴴ| / (‖a‖‖b‖) of two row vectors. Exactly 1 for parallel ones, so that rounding breaks no tie. */
export function correlation(a: Complex, b: Complex): number {
  const cosine = norm(times(a, adjoint(b))) / (norm(a) * norm(b));
  return cosine ** 2 > tiesFrom(1) ? 1 : cosine;
}

/** g − Σ (g sᴴ / ‖s‖²) s, where each s is a selected user's own channel and not its residual. */
function residual(g: Complex, selected: Complex[]): Complex {
  return selected.reduce((rest, s) => minus(rest, scaled(times(times(g, adjoint(s)), s), norm(s) ** -2)), g);
}

/** The paper's Algorithm 1, semi-orthogonal user selection: the users that beams are designed for. */
export function selectUsers(cell: Cell, alpha: number): number[] {
  const g = (user: number): Complex => channelOf(cell, user);
  const selected: number[] = [];
  let candidates = cell.users;
  while (selected.length < cell.channels.re.columns && candidates.length > 0) {
    const pick = argMax(candidates, (i) => norm(residual(g(i), selected.map(g))) ** 2);
    selected.push(pick);
    candidates = candidates.filter((i) => i !== pick && correlation(g(i), g(pick)) < alpha);
  }
  return selected;
}
