import { describe, expect, test } from 'vitest';
import { audit } from '@core/reference/audit';
import { BEAM_SCHEME_IDS } from '@core/model/schemes';
import { smallProblem } from '../reference/problems.js';
import { loaded, randomProblem, withTwin } from './networks.js';

describe.each(BEAM_SCHEME_IDS)('%s', (scheme) => {
  test.each([
    ['identical', 1, 0],
    ['parallel', 3, 0],
    ['nearly parallel, 1e-4 apart', 1, 1e-4],
    ['nearly parallel, 1e-7 apart', 1, 1e-7],
    ['nearly parallel, 1e-11 apart', 1, 1e-11],
    ['all-zero', 0, 0],
    ['enormous, as on a site', 1e7, 1],
    ['vanishing', 1e-40, 1],
  ])('gives a valid answer for channels that are %s', (_, scale, nudge) => {
    for (let seed = 1; seed <= 18; seed++) {
      const problem = withTwin(seed, scale, nudge);
      const engine = loaded(problem);
      const solution = engine.solve(scheme);
      expect(audit(problem, solution, scheme).findings, `seed ${seed}`).toEqual([]);
      expect(engine.spectralRadius()).toBeLessThan(1 + 1e-6);
      expect(solution.users[1].outage === 'no-signal').toBe(scale === 0);
    }
  });

  test('solves a network without users', () => {
    const engine = loaded(randomProblem({ seed: 1, cells: 2, users: 0, antennas: 3, load: 1 }));
    expect(engine.solve(scheme)).toMatchObject({ totalPowerW: 0, users: [], beams: [] });
    expect([engine.lowerBoundW(), engine.spectralRadius()]).toEqual([0, 0]);
  });

  test('copes with a cell so crowded that powers overflow', () => {
    const problem = randomProblem({ seed: 3, cells: 1, users: 150, antennas: 4, load: 200, budgetW: 1e4 });
    const solution = loaded(problem).solve(scheme);
    expect(audit(problem, solution, scheme).findings).toEqual([]);
    expect(solution.users.map(({ outage }) => outage)).not.toContain('unsettled');
  });
});

test('zero forcing separates nearly parallel users at the power that theory gives', () => {
  const problem = smallProblem([{ from: [[1, 0]] }, { from: [[1, 1e-6]] }], { budgetW: 1e13 });
  expect(loaded(problem).solve('oma-zf').totalPowerW / 2e12).toBeCloseTo(1, 6);
});

test('powers that creep for a million iterations lose the user that the plain iteration loses', () => {
  const users = [
    { gamma: 1, from: [[1, 0]] },
    { gamma: 1.00002, from: [[0.5, 0]] },
    { gamma: 1e-9, from: [[1, 1]] },
  ];
  const engine = loaded(smallProblem(users, { budgetW: 1e6 }));
  const { iterations, totalPowerW, users: result } = engine.solve('oma-mf');
  const plain = engine.trace('oma-mf', 1e7);
  expect(result.map(({ outage }) => outage)).toEqual([null, 'budget', null]);
  expect(totalPowerW / plain.at(-1)[0]).toBeCloseTo(1, 6);
  expect(iterations).toBeLessThan(plain.length / 10);
});
