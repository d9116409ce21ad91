import { studentT95 } from '@core/analysis/statistics/distributions';
import {
  binomialShare,
  clusteredShare,
  mean,
  median,
  positiveMean,
  quantile,
  ratio,
} from '@core/analysis/statistics/estimates';
import { describe, expect, test } from 'vitest';
import { seeded } from './specs.js';

function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(Math.abs(actual[i] - value)).toBeLessThanOrEqual(1e-7 * value));
}

const X = [3, 1, 4, 1, 5, 9, 2, 6];
const Y = [2, 7, 1, 8, 2, 8, 1, 8];

describe('against values from SciPy', () => {
  test.each([
    [0, 100, 0, 0.03621669264517641],
    [1, 30, 0.0008435709266304788, 0.17216945563341265],
    [7, 50, 0.0581917003403721, 0.2673960024970084],
    [651, 10_000, 0.06034192238981058, 0.07011322250171591],
    [50, 50, 0.9288782635358024, 1],
    [3, 1e6, 6.186725501906401e-7, 8.767247788067677e-6],
    [5e5, 1e6, 0.49901951919531184, 0.5009804808046882],
  ])('the exact interval of %d in %d', (events, trials, low, high) => {
    expectNear(binomialShare(events, trials).interval, [low, high]);
  });

  test('Student’s factor', () => {
    expectNear(
      [1, 2, 9, 29, 999].map(studentT95),
      [12.706204736432095, 4.302652729911275, 2.2621571627409915, 2.045229642132703, 1.9623414611334487],
    );
  });

  test.each([
    [5, null],
    [6, [1, 6]],
    [9, [2, 8]],
    [20, [6, 15]],
    [100, [40, 61]],
    [1001, [470, 532]],
    [10_000, [4902, 5099]],
  ])('the ranks around the median of %d', (count, interval) => {
    expect(median(Array.from({ length: count }, (_, i) => i + 1))).toEqual({
      value: (count + 1) / 2,
      interval,
    });
  });

  test('percentiles, mean and ratio', () => {
    expectNear(
      [0.1, 0.5, 0.99].map((share) => quantile(X.toSorted(), share)),
      [1, 3.5, 8.79],
    );
    expectNear(mean(X).interval, [1.5773000437252445, 6.172699956274755]);
    const { value, interval } = ratio(X, Y);
    expectNear([value, ...interval], [0.8378378378378378, 0.3931173290107753, 1.78565580988047]);
  });

  test('a share whose members fail together', () => {
    const { value, interval } = clusteredShare([0, 0, 3, 0, 1, 0, 0, 6, 0, 0], 20);
    expectNear([value, ...interval], [0.05, 0.005046169983526469, 0.17958877368708176]);
  });
});

test('with no user in outage, the bound is that of the drops', () => {
  expect(clusteredShare(new Float64Array(100), 84)).toEqual(binomialShare(0, 100));
});

test('samples too small or too plain for an interval give none, and never NaN', () => {
  expect(mean([2])).toEqual({ value: 2, interval: null });
  expect(ratio([1, 2], [0, 0])).toBeNull();
  expect(ratio([], [])).toBeNull();
  expect(ratio([0, 0], [1, 2])).toEqual({ value: 0, interval: null });
  for (const affected of [[3], [4, 4, 4], [10, 10]]) {
    const { value, interval } = clusteredShare(affected, 10);
    expect(interval[0]).toBeLessThan(value);
    expect(interval[1]).toBeGreaterThanOrEqual(value);
  }
});

describe('intervals hold the truth in about 95% of seeded trials', () => {
  const TRIALS = 600;
  const draw = (one) => Float64Array.from({ length: 200 }, one);
  const CASES = {
    'system outage': [
      0.08,
      ({ uniform }) => binomialShare(draw(uniform).filter((u) => u < 0.08).length, 200),
    ],
    // A tenth of the drops lose 1 to 20 of their 50 users.
    'user outage': [
      0.021,
      ({ uniform }) =>
        clusteredShare(
          draw(() => (uniform() < 0.1 ? Math.ceil(20 * uniform()) : 0)),
          50,
        ),
    ],
    median: [1, ({ normal }) => median(draw(() => Math.exp(2 * normal())).sort())],
    mean: [Math.exp(0.5), ({ normal }) => positiveMean(draw(() => Math.exp(normal())))],
    ratio: [
      Math.exp(0.125) / 2,
      ({ normal }) => {
        const bottom = draw(() => Math.exp(normal()));
        return ratio(
          bottom.map((value) => (value * Math.exp(normal() / 2)) / 2),
          bottom,
        );
      },
    ],
  };

  test.each(Object.keys(CASES))('%s', (name) => {
    const [truth, estimate] = CASES[name];
    const random = seeded(2024);
    const intervals = Array.from({ length: TRIALS }, () => estimate(random).interval);
    const coverage = intervals.filter(([low, high]) => low <= truth && truth <= high).length / TRIALS;
    // Three standard errors of 600 trials below 95%; the exact intervals lie above it by design.
    expect(coverage).toBeGreaterThan(0.923);
    expect(coverage).toBeLessThan(0.99);
  });
});
