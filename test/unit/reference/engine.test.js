import { describe, expect, test } from 'vitest';
import { audit } from '@core/reference/audit';
import { whyTooLarge } from '@core/reference/engine';
import { isSearch, BEAM_SCHEME_IDS } from '@core/model/schemes';
import { smallProblem, solve } from './problems.js';

const outagesOf = ({ users }) => users.map(({ outage }) => outage);
const powersOf = ({ users }) => users.map(({ powerW }) => powerW);
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe('degenerate channels', () => {
  const twins = (gamma, options) =>
    smallProblem(
      [
        { gamma, from: [[1, 0]] },
        { gamma, from: [[1, 0]] },
      ],
      options,
    );

  test.each(['oma-zf', 'oma-mf', 'oma-mmse'])(
    '%s ends the linear growth of twins at the budget',
    (scheme) => {
      const solution = solve(twins(1, { budgetW: 1e12 }), scheme);
      expect(outagesOf(solution)).toEqual(['budget', null]);
      expect(powersOf(solution)).toEqual(near([0, 1]));
    },
  );

  test('a slow iteration still reaches its limit, γ / (1 − γ)', () => {
    const solution = solve(twins(0.999999, { budgetW: 1e7 }), 'oma-mf');
    expect(powersOf(solution).map((powerW) => powerW / 999_999)).toEqual(near([1, 1]));
  });

  test('linear growth in two cells ends in both, however far apart their budgets', () => {
    const pair = (cell, from) => [
      { cell, from },
      { cell, from },
    ];
    const problem = smallProblem([...pair(0, [[1], [0]]), ...pair(1, [[0], [1]])], { budgetW: [1e11, 1e12] });
    expect(outagesOf(solve(problem, 'oma-mf'))).toEqual(['budget', null, 'budget', null]);
  });

  test('twins share a NOMA beam, the lower index decoded first', () => {
    expect(solve(twins(1), 'pcuc').users).toEqual([
      { beam: 0, order: 1, powerW: 2, outage: null },
      { beam: 0, order: 2, powerW: 1, outage: null },
    ]);
  });

  test('no linear beams serve twins at γ = 1, and that is proved', () => {
    const solution = solve(twins(1, { budgetW: 1e9 }), 'coordinated');
    expect(solution.optimality).toBe('impossible');
    expect(outagesOf(solution)).toEqual(['infeasible', null]);
  });

  test('a user deaf to its cell’s only beam goes out on budget', () => {
    const solution = solve(smallProblem([{ from: [[2, 0]] }, { from: [[0, 1]] }]), 'noma');
    expect(outagesOf(solution)).toEqual([null, 'budget']);
    expect(solution.totalPowerW).toBeCloseTo(0.25, 12);
  });

  test.each(BEAM_SCHEME_IDS)('%s copes with a zero channel, an empty cell and unequal arrays', (scheme) => {
    const problem = smallProblem([
      { cell: 0, from: [[0, 0], [1], [1, 1, 1]] },
      { cell: 0, from: [[0, 2], [1], [0, 0, 0]] },
      { cell: 2, from: [[0, 0], [1], [3, 0, 4]] },
    ]);
    const solution = solve(problem, scheme);
    expect(outagesOf(solution)).toEqual(['no-signal', null, null]);
    expect(powersOf(solution)).toEqual(near([0, 1 / 4, 1 / 25]));
    expect(solution.beams.map(({ cell }) => cell)).toEqual([0, 2]);
    expect(audit(problem, solution, scheme).findings).toEqual([]);
  });

  test.each(BEAM_SCHEME_IDS.filter((id) => !isSearch(id)))(
    '%s keeps the beam of a user out of reach',
    (scheme) => {
      const solution = solve(smallProblem([{ from: [[0.01]] }]), scheme);
      expect(outagesOf(solution)).toEqual([scheme === 'coordinated' ? 'infeasible' : 'budget']);
      expect(solution).toMatchObject({ totalPowerW: 0, beams: [{ cell: 0 }] });
    },
  );
});

test('one cell’s budget can make coordination impossible while the sum of budgets would do', () => {
  const users = [
    { cell: 0, from: [[1], [0.1]] },
    { cell: 1, from: [[0.1], [1]] },
  ];
  expect(solve(smallProblem(users, { budgetW: [1.02, 1000] }), 'coordinated').optimality).toBe('optimal');
  expect(solve(smallProblem(users, { budgetW: [1.01, 1000] }), 'coordinated').optimality).toBe('impossible');
});

test('a network too large for the engine is named with its limit', () => {
  const problem = smallProblem(
    Array.from({ length: 300 }, (_, user) => ({ cell: user % 2, from: [[1], [1]] })),
  );
  expect(whyTooLarge(problem, 'oma-mf')).toBeNull();
  expect(whyTooLarge(problem, 'coordinated')).toMatch(/up to 250 users .* has 300/);
});
