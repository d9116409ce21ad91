/** Who is left out where a budget is short, and who may come back. */
import type { CellReviser } from './cell-reviser';
import type { Cell } from './cells';

/** A user that its cell could take back, and what that would add to the network's cost at the present prices. */
export interface Offer {
  cell: Cell;
  user: number;
  cost: number;
}

/** Leaves out a cell's costliest users: as many as make up half of what it is short, and at least one. */
export function shed(cell: Cell, reviser: CellReviser): void {
  const cost = (user: number): number => cell.price[user] * cell.heard[user];
  const users = cell.clusters.list.flat().sort((a, b) => cost(b) - cost(a));
  let excess = (users.reduce((sum, user) => sum + cost(user), 0) * (1 - cell.share)) / 2;
  const leaving = new Set<number>();
  for (const user of users) {
    if (leaving.size > 0 && !(excess > cost(user))) break;
    excess -= cost(user);
    leaving.add(user);
    cell.price[user] = 0;
  }
  const length = 2 * cell.antennas;
  const kept: number[][] = [];
  cell.clusters.list.forEach((cluster, beam) => {
    const rest = cluster.filter((user) => !leaving.has(user));
    if (rest.length === 0) return;
    cell.beams.copyWithin(kept.length * length, beam * length, (beam + 1) * length);
    kept.push(rest);
  });
  cell.clusters.set(kept);
  cell.restingTotal = 0;
  reviser.measureGains(cell);
}

/** The cheapest user that a cell can take back. Those that it cannot are marked hopeless on the way. */
export function makeOffer(cell: Cell, reviser: CellReviser): Offer | null {
  const { search } = reviser;
  if (cell.clusters.served + cell.hopeless.size === cell.users || !reviser.open(cell)) return null;
  const served = new Set(cell.clusters.list.flat());
  const waiting = [...cell.target.keys()]
    .filter((user) => !served.has(user) && !cell.hopeless.has(user))
    .map((user) => ({ user, cost: cell.target[user] * search.solver.levelAlone(search.design, user) }))
    .sort((a, b) => a.cost - b.cost);
  const before = search.design.total;
  for (const { user } of waiting) {
    if (search.admit(user)) return { cell, user, cost: search.design.total - before };
    cell.hopeless.add(user);
  }
  return null;
}

export function accept({ cell, user }: Offer, reviser: CellReviser): void {
  if (reviser.open(cell) && reviser.search.admit(user)) reviser.close(cell);
}
