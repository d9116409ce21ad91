import { applySettings } from '@core/scenario/settings';
import { lastPassing } from '@core/analysis/capacity/ladder';
import { searchCapacity } from '@core/analysis/capacity/search';
import { studyResult } from '@core/analysis/study/result';
import { admitCapacity, runCapacity } from '@main/jobs/capacity-run';
import { ownThreadSolver } from '@main/jobs/chunks';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capacitySpec, seeded, shuffledSolvers, SMALL, solveHere, studySpec } from './specs.js';

const search = async (spec) => runCapacity(spec, await ownThreadSolver());

test('the boundary is found from any start', async () => {
  const small = fc.integer({ min: -2, max: 200 });
  const property = fc.asyncProperty(
    fc.nat(200),
    small,
    small,
    fc.integer({ min: 1, max: 20 }),
    async (count, last, start, stride) => {
      const found = await lastPassing(count, start, stride, (rung) => rung <= last);
      return found === Math.max(-1, Math.min(last, count - 1));
    },
  );
  await fc.assert(property, { seed: 1 });
});

describe('where each drop fails beyond its own known limit', () => {
  const values = Array.from({ length: 1000 }, (_, rung) => rung + 1);

  /** The limits are uniform from 0 to 1,000, so 10% of drops fail at 100. */
  async function searchLimits(seed) {
    const limits = Array.from({ length: 400 }, seeded(seed).uniform).map((share) => 1000 * share);
    let solves = 0;
    const solve = async (rung, drops, _yesOrNo, take) =>
      drops.every((drop) => (solves++, take(Number(values[rung] > limits[drop]))));
    const source = { users: () => 1, monotonic: 'always', solve };
    const answer = await searchCapacity(
      capacitySpec({ drops: 400 }),
      { values, start: 900, stride: 16 },
      source,
    );
    return { answer, solves, limits };
  }

  test('the answer is the quantile, for a few solves of each drop', async () => {
    const { answer, solves, limits } = await searchLimits(12_345);
    expect(answer.value).toBe(Math.floor(limits.toSorted((a, b) => a - b)[40]));
    expect(solves).toBeLessThan(6 * 400);
  });

  test('the interval holds the true capacity in about 95% of trials', async () => {
    let held = 0;
    for (let trial = 1; trial <= 100; trial++) {
      const [low, high] = (await searchLimits(7919 * trial)).answer.interval;
      if (low <= 100 && 100 <= high) held++;
      expect(high - low).toBeLessThan(120);
    }
    expect(held).toBeGreaterThanOrEqual(90);
  });
});

test.each([
  ['rateMbps', 'systemOutage', 'highest'],
  ['rateMbps', 'userOutage', 'highest'],
  ['budgetW', 'systemOutage', 'lowest'],
  ['usersPerCell', 'systemOutage', 'highest'],
  ['antennas', 'systemOutage', 'lowest'],
])(
  'varying %s, a study at the answer meets the %s target and one just beyond misses it',
  async (vary, measure, seeks) => {
    const scenario = applySettings(SMALL, { rateMbps: 0.3, budgetW: 0.01 });
    const spec = capacitySpec({
      scenario,
      vary,
      measure,
      schemes: ['pcuc'],
      maxOutage: measure === 'userOutage' ? 0.03 : 0.1,
    });
    const result = await search(spec);
    const { value, systemOutage, userOutage, interval, probes } = result.schemes.pcuc;
    const beyond =
      probes[probes.findIndex((probe) => probe.value === value) + (seeks === 'highest' ? 1 : -1)].value;
    const sweeps = [{ name: vary, values: [value, beyond] }];
    const { points } = studyResult(
      await solveHere(studySpec({ scenario, sweeps, drops: spec.drops, schemes: ['pcuc'] })),
    );
    expect(result.seeks).toBe(seeks);
    expect(points[0].schemes.pcuc).toMatchObject({ systemOutage, userOutage });
    expect(points[0].schemes.pcuc[measure]).toBeLessThanOrEqual(spec.maxOutage);
    expect(points[1].schemes.pcuc[measure]).toBeGreaterThan(spec.maxOutage);
    expect(Math.abs(beyond - value)).toBeLessThanOrEqual(Number.isInteger(value) ? 1 : 0.051 * value);
    expect(interval[0] <= value && value <= interval[1]).toBe(true);
  },
);

test('the number of workers does not change the result', async () => {
  expect(await runCapacity(capacitySpec(), await shuffledSolvers(3))).toEqual(await search(capacitySpec()));
});

test('no rate helps zero forcing with more users than antennas', async () => {
  const scenario = applySettings(SMALL, { usersPerCell: 5 });
  const { schemes } = await search(capacitySpec({ scenario, schemes: ['oma-zf'] }));
  expect(schemes['oma-zf']).toMatchObject({ value: null, systemOutage: null, interval: null });
});

test('a search that runs out of range says so', async () => {
  const scenario = applySettings(SMALL, { rateMbps: 1e-6, budgetW: 1000 });
  const { schemes } = await search(capacitySpec({ scenario, schemes: ['oma-mf'], vary: 'antennas' }));
  expect(schemes['oma-mf']).toMatchObject({ value: 1, atSearchLimit: true });
});

test('too few drops for the target give no interval, and say how many it takes', async () => {
  const { schemes, warnings } = await search(capacitySpec({ drops: 50, maxOutage: 0.01 }));
  expect(schemes.pcuc).toMatchObject({ systemOutage: 0, interval: null });
  expect(warnings).toEqual([expect.stringContaining('at least 368 drops')]);
});

test.each([
  [{ vary: 'alpha' }, /neither direction/],
  [{ vary: 'shadowing' }, /neither direction/],
  [{ vary: 'isdM' }, /hexagonal grid/],
  [{ vary: 'maxClusterSize', schemes: ['noma'] }, /only CCUC and PCUC/],
  [{ maxOutage: 5 }, /0.01 means 1%/],
])('refuses %j', (changes, reason) => {
  expect(() => admitCapacity(capacitySpec(changes))).toThrow(reason);
});
