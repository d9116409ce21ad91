import { describe, expect, test } from 'vitest';
import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { hexSites } from '@core/geometry/hex';
import { planOf } from '@core/model/problem';
import { audit } from '@core/reference/audit';
import { loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { applySettings } from '@core/scenario/settings';
import { createFastEngine } from '@core/solver/engine';
import { smallProblem, solve as solveByReference } from '../reference/problems.js';
import { forNetworks, loaded, randomProblem } from './networks.js';

const SEARCHES = ['local', 'local-noma', 'coordinated-noma'];
const CANCELLING = SEARCHES.slice(1);
const RIVALS = {
  local: ['oma-mf', 'oma-mmse'],
  'local-noma': ['oma-mf', 'pcuc', 'local'],
  'coordinated-noma': ['coordinated', 'ccuc', 'pcuc'],
};

const solveFast = (problem, scheme) => loaded(problem).solve(scheme);
const lost = ({ users }) => users.filter(({ outage }) => outage).length;

describe.each([
  ['fast', solveFast, 200],
  ['reference', solveByReference, 10],
])('the %s engine', (_, solve, networks) => {
  test.each(SEARCHES)('%s passes the audit, and loses to none of its rivals', async (scheme) => {
    let wins = 0;
    await forNetworks(networks, (problem) => {
      const solution = solve(problem, scheme);
      const rivals = RIVALS[scheme].map((rival) => solve(problem, rival));
      expect(audit(problem, solution, scheme).findings).toEqual([]);
      expect(solution.optimality).toBeNull();
      expect(solution.users.map(({ outage }) => outage)).not.toContain('infeasible');
      for (const rival of rivals) {
        expect(lost(solution)).toBeLessThanOrEqual(lost(rival));
        if (lost(rival) === 0) expect(solution.totalPowerW).toBeLessThanOrEqual(rival.totalPowerW);
      }
      const isBeaten = (rival) =>
        lost(solution) < lost(rival) || solution.totalPowerW < 0.99 * rival.totalPowerW;
      if (rivals.every(isBeaten)) wins++;
    });
    // The rivals alone would pass all of the above.
    expect(wins).toBeGreaterThan(networks / 10);
  });

  test.each(CANCELLING)('%s serves an overloaded cell as MISO-NOMA does, where the cap allows', (scheme) => {
    const scenario = applySettings(loadExample('overloaded'), { rateMbps: 20 });
    const problem = problemOf(scenario, createDropSource(scenario).draw(1, 0));
    const solution = solve(problem, scheme);
    expect(lost(solution)).toBe(0);
    expect(solution.totalPowerW).toBeLessThanOrEqual(solve(problem, 'noma').totalPowerW);
    const capped = { ...problem, maxClusterSize: 5 };
    expect(audit(capped, solve(capped, scheme), scheme).findings).toEqual([]);
  });

  test('in a network of one cell, local is the coordinated optimum', () => {
    const problem = randomProblem({ seed: 3, cells: 1, users: 5, antennas: 6, load: 0.5, budgetW: 1e4 });
    const { totalPowerW } = solve(problem, 'local');
    expect(totalPowerW / solve(problem, 'coordinated').totalPowerW).toBeCloseTo(1, 4);
    expect(totalPowerW).toBeLessThan(0.99 * solve(problem, 'oma-mmse').totalPowerW);
  });

  // Two pairs of parallel channels, 45° apart. At γ = 1 no linear beams serve a pair, and α = 0.5 gives PCUC one beam.
  const pairs = (fields) =>
    smallProblem(
      [
        [1, 0],
        [2, 0],
        [1, 1],
        [3, 3],
      ].map((g) => ({ from: [g], gamma: 1 })),
      { budgetW: [1e4], ...fields },
    );

  test.each(CANCELLING)(
    '%s gives each pair of parallel channels a beam, unless the cap forbids it',
    (scheme) => {
      const solution = solve(pairs(), scheme);
      expect(solution.users.map(({ beam, order }) => [beam, order])).toEqual([
        [0, 1],
        [0, 2],
        [1, 1],
        [1, 2],
      ]);
      expect(solution.totalPowerW).toBeLessThan(solve(pairs(), 'pcuc').totalPowerW);
      expect(lost(solve(pairs({ maxClusterSize: 1 }), scheme))).toBeGreaterThan(0);
    },
  );

  test.each(CANCELLING)('%s shares fewer beams where cancellation is poor, and gains by it', (scheme) => {
    const problem = randomProblem({ seed: 3, cells: 2, users: 10, antennas: 4, load: 0.4, budgetW: 1e4 });
    const poor = { ...problem, sicResidual: 0.7 };
    const [ideal, aware] = [solve(problem, scheme), solve(poor, scheme)];
    const unaware = solveFast({ ...poor, customBeams: planOf(ideal) }, 'custom');
    expect([lost(aware), audit(poor, aware, scheme).findings]).toEqual([0, []]);
    expect(aware.beams.length).toBeGreaterThan(ideal.beams.length);
    expect(lost(unaware) > 0 || aware.totalPowerW < 0.99 * unaware.totalPowerW).toBe(true);
  });
});

test.each(SEARCHES)(
  'the fast engine’s %s does as well as the reference engine’s, on the whole',
  async (scheme) => {
    let [extraLost, logRatio, both] = [0, 0, 0];
    await forNetworks(25, (problem) => {
      const [fast, reference] = [solveFast(problem, scheme), solveByReference(problem, scheme)];
      extraLost += lost(fast) - lost(reference);
      if (lost(fast) + lost(reference) > 0) return;
      logRatio += Math.log(fast.totalPowerW / reference.totalPowerW);
      both++;
    });
    expect(extraLost).toBeLessThanOrEqual(0);
    expect(Math.exp(logRatio / both)).toSatisfy((ratio) => ratio > 0.95 && ratio < 1.002);
  },
);

test('coordinated-noma takes a binding budget into account', () => {
  const free = randomProblem({ seed: 5, cells: 3, users: 12, antennas: 4, load: 0.4, budgetW: 1e6 });
  const { users } = solveFast(free, 'coordinated-noma');
  const usedW = users.reduce((sum, { powerW }, user) => sum + (free.userCell[user] === 0 ? powerW : 0), 0);
  const tight = { ...free, budgetW: free.budgetW.with(0, 0.97 * usedW) };
  const solution = solveFast(tight, 'coordinated-noma');
  expect([lost(solution), audit(tight, solution, 'coordinated-noma').findings]).toEqual([0, []]);
  expect(lost(solveFast(tight, 'coordinated'))).toBeGreaterThan(0);
});

test('over 1,024 users, cells keep only their nearest users’ channels, and the searches still beat their rivals', () => {
  const sites = hexSites(7, 500).map(([xM, yM], i) => ({ id: `s${i}`, xM, yM, cells: [{ id: `c${i}` }] }));
  const network = parseScenario({ ...loadExample('paper'), grid: null, sites });
  const scenario = applySettings(network, { usersPerCell: 7, antennas: 3, rateMbps: 0.25, budgetW: 100 });
  const problem = problemOf(scenario, createDropSource(scenario).draw(1, 0));
  const engine = createFastEngine();
  engine.load(problem);
  for (const [scheme, rival] of [
    ['local', 'oma-mf'],
    ['coordinated-noma', 'coordinated'],
  ]) {
    const solution = engine.solve(scheme);
    expect([lost(solution), audit(problem, solution, scheme).findings]).toEqual([0, []]);
    expect(solution.totalPowerW).toBeLessThan(0.999 * engine.summarise(rival).totalPowerW);
  }
});

test('a cell too crowded to search gets the best of the rivals', () => {
  const problem = randomProblem({ seed: 1, cells: 1, users: 300, antennas: 2, load: 0.001 });
  const totalW = (scheme) => loaded(problem).summarise(scheme).totalPowerW;
  expect(totalW('local')).toBe(Math.min(totalW('oma-mf'), totalW('oma-mmse')));
});
