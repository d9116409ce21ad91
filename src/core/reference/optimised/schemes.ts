/** The optimised schemes: a search, ordinary power control, and the simpler schemes that each must not lose to. */
import type { Solution } from '../../model/problem';
import type { BeamSchemeId, SearchSchemeId } from '../../model/schemes';
import { rowsOf, rowsScaled } from '../complex';
import { range, sum } from '../lists';
import { beamGains, listBeams, type Network } from '../network';
import { solvePlan } from '../power-control';
import type { Group } from './prices';
import { search } from './search';

const LOCAL_ROUNDS = 4;

const RIVALS: Record<SearchSchemeId, BeamSchemeId[]> = {
  local: ['oma-mf', 'oma-mmse'],
  'local-noma': ['local', 'noma', 'pcuc'],
  'coordinated-noma': ['noma', 'ccuc', 'pcuc', 'coordinated'],
};

function controlPower(network: Network, groups: Group[]): Solution {
  return solvePlan(network, {
    beams: groups.flatMap(({ cell, w }) => listBeams(cell, w)),
    beamOf: network.gamma.map((_, i) => groups.findIndex(({ users }) => users.includes(i))),
  });
}

/** A cell searches as if it were the whole network, with `noise` in place of the noise. */
function searchAlone(network: Network, m: number, noise: number[], cap: number): Group[] {
  const { users, channels, budgetW } = network.cells[m];
  if (users.length === 0) return [];
  const own = rowsScaled(
    rowsOf(channels, users),
    users.map((i) => 1 / Math.sqrt(noise[i])),
  );
  const alone = {
    ...network,
    cells: [{ channels: own, users: range(users.length), budgetW }],
    gamma: users.map((i) => network.gamma[i]),
    ownGain: users.map((i) => network.ownGain[i] / noise[i]),
  };
  return search(alone, cap).map((group) => ({ ...group, cell: m, users: group.users.map((k) => users[k]) }));
}

/** In each round, users report what they heard of other cells in the round before. */
function searchLocally(network: Network, cap: number): Solution[] {
  let noise = network.gamma.map(() => 1);
  return range(LOCAL_ROUNDS).map(() => {
    const groups = network.cells.flatMap((_, m) => searchAlone(network, m, noise, cap));
    const solution = controlPower(network, groups);
    noise = noise.map(() => 1);
    for (const { cell, users, w } of groups) {
      const powerW = sum(users.map((i) => solution.users[i].powerW));
      beamGains(network.cells[cell], w)[0].forEach((gain, i) => {
        if (!network.cells[cell].users.includes(i)) noise[i] += powerW * gain;
      });
    }
    return solution;
  });
}

/** Of the search's answers and the rivals', the one that serves most users, and then on least power. */
export function solveOptimised(
  network: Network,
  scheme: SearchSchemeId,
  solveRival: (rival: BeamSchemeId) => Solution,
): Solution {
  const cap = scheme === 'local' ? 1 : network.cap;
  const found =
    scheme === 'coordinated-noma'
      ? [controlPower(network, search(network, cap))]
      : searchLocally(network, cap);
  const outages = ({ users }: Solution): number => users.filter(({ outage }) => outage).length;
  const isUncapped = network.cells.every(({ users }) => users.length <= cap);
  const rivals = RIVALS[scheme].filter((rival) => rival !== 'noma' || isUncapped);
  const [best] = [...found, ...rivals.map(solveRival)].sort(
    (a, b) => outages(a) - outages(b) || a.totalPowerW - b.totalPowerW,
  );
  // What `coordinated` proves of linear beams does not hold for clusters.
  const users = best.users.map((user) =>
    user.outage === 'infeasible' ? { ...user, outage: 'budget' as const } : user,
  );
  return { ...best, users, optimality: null };
}
