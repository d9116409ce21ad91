import { describe, expect, test } from 'vitest';
import { audit } from '@core/reference/audit';
import { createReferenceEngine } from '@core/reference/engine';
import { clustersOf } from '@core/reference/reception';
import { createFastEngine } from '@core/solver/engine';
import { PAPER_SCHEME_IDS } from '@core/model/schemes';
import { loadCase } from '../reference/problems.js';

const CASES = [
  'capped-clusters',
  'mixed-rates',
  'overloaded',
  'seven-cells',
  'seven-cells-in-outage',
  'tight-budget',
];
const ENGINES = { fast: createFastEngine, reference: createReferenceEngine };
const RUNS = Object.keys(ENGINES).flatMap((kind) => CASES.map((name) => [kind, name]));

const outagesOf = ({ users }) => users.map(({ outage }) => outage);
const powersOf = ({ users }) => users.map(({ powerW }) => powerW);

describe.each(RUNS)('the %s engine on the case %s', (kind, name) => {
  const { scenario, problem, expected } = loadCase(name);
  const engine = ENGINES[kind]();
  engine.load(problem);
  const ids = scenario.users.map(({ id }) => id);

  test.each(PAPER_SCHEME_IDS)('%s gives the same outages, clusters and powers', (scheme) => {
    const solution = engine.solve(scheme);
    const { outage, clusters, powerW } = expected.schemes[scheme];
    const asSets = (lists) =>
      lists
        .map((list) => list.toSorted().join())
        .filter(Boolean)
        .sort();
    expect(ids.filter((_, user) => solution.users[user].outage)).toEqual(outage);
    expect(asSets(clustersOf(solution).map((users) => users.map((user) => ids[user])))).toEqual(
      asSets(clusters),
    );
    powersOf(solution).forEach((power, user) =>
      expect(Math.abs(power - powerW[user])).toBeLessThanOrEqual(1e-4 * powerW[user]),
    );
    expect(audit(problem, solution, scheme).findings).toEqual([]);
  });

  test('coordinated finds the cone program’s optimum, or proves that there is none', () => {
    const solution = engine.solve('coordinated');
    const { servesEveryone, totalPowerW } = expected.schemes.coordinated;
    expect(solution.optimality).toBe(servesEveryone ? 'optimal' : 'impossible');
    expect([...new Set(outagesOf(solution).filter(Boolean))]).toEqual(servesEveryone ? [] : ['infeasible']);
    if (servesEveryone) expect(solution.totalPowerW / totalPowerW).toBeCloseTo(1, 4);
    expect(audit(problem, solution, 'coordinated').findings).toEqual([]);
  });

  test('the lower bound matches', () => {
    expect(engine.lowerBoundW() / expected.lowerBoundW).toBeCloseTo(1, 9);
  });
});
