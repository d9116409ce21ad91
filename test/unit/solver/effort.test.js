import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { spend, withinEffort } from '@core/reference/effort';
import { createReferenceEngine } from '@core/reference/engine';
import { readScenario } from '@core/scenario/parse';
import { Dual } from '@core/solver/coordinated/dual';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { loaded, randomProblem } from './networks.js';

test('where rounding keeps the dual from settling, the search goes on without it', () => {
  const scenario = readScenario(readFileSync('test/fixtures/slow/slow-solve.json'), 'slow-solve.json');
  const problem = problemOf(scenario, createDropSource(scenario).draw(scenario.seed, 0));
  const sweep = vi.spyOn(Dual.prototype, 'sweep');
  const { totalPowerW, outages } = loaded(problem).summarise('coordinated');
  expect(sweep.mock.calls.length).toBeLessThan(2000);
  expect(outages).toEqual([1, 10, 11]);
  expect(totalPowerW).toBeCloseTo(7.182703, 5);
});

test.each(['pcuc', 'coordinated'])(
  'a check of %s ends once its allowance is spent, and the next starts afresh',
  (scheme) => {
    const engine = createReferenceEngine();
    engine.load(randomProblem({ seed: 1, cells: 2, users: 6, antennas: 3, load: 1 }));
    const check = (spent) =>
      withinEffort(0, () => {
        spend(spent);
        return engine.solve(scheme);
      });
    expect(check(2e9 - 1000)).toBeNull();
    expect(check(0)).toEqual(engine.solve(scheme));
  },
);
