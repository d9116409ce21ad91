import { expect, test } from 'vitest';
import { Fading } from '@core/channel/fading';
import { scenarioOf, site, times } from '../radio/support.js';

const USERS = 5_000;

/** Counting keys, the hardest kind for a generator to scatter. */
function read({ antennas = 100, cell = 0, amplitude = Math.SQRT2, shadowingDb = null } = {}) {
  const fading = new Fading(scenarioOf({ sites: [site('s', 0, 0, [{ antennas }, { antennas }])] }));
  const users = times(USERS, (user) => ({ keyA: 0, keyB: 2 * user + 1 }));
  const each = (value) => new Float64Array(USERS).fill(value);
  return fading.ofCell(cell, users, each(amplitude), shadowingDb && each(shadowingDb)).slice();
}

const mean = (values, term) => values.reduce((sum, value, i) => sum + term(value, i), 0) / values.length;
const normals = read();

test.each([
  [-4, 3.1671e-5],
  [-3, 1.3499e-3],
  [-1, 0.158655],
  [0, 0.5],
  [0.1, 0.539828],
  [2, 0.97725],
  [3.7, 0.9998922],
])('the share of variates below %f is the normal distribution’s', (x, share) => {
  const error = Math.sqrt((share * (1 - share)) / normals.length);
  expect(Math.abs(mean(normals, (value) => value < x) - share)).toBeLessThan(4 * error);
});

test('parts, antennas, users and cells are uncorrelated', () => {
  const bound = 4 / Math.sqrt(normals.length);
  for (const lag of [1, 2, 200])
    expect(Math.abs(mean(normals, (value, i) => value * normals.at(i - lag)))).toBeLessThan(bound);
  const other = read({ cell: 1 });
  expect(Math.abs(mean(normals, (value, i) => value * other[i]))).toBeLessThan(bound);
});

test('more antennas keep the first ones’ draws', () => {
  expect(read({ antennas: 3 }).subarray(6, 12)).toEqual(normals.subarray(200, 206));
});

test('each antenna’s own shadowing scales the same fading by a log-normal factor', () => {
  const gainDb = read({ shadowingDb: 8 }).map((value, i) => 20 * Math.log10(value / normals[i]));
  expect(gainDb[0]).toBeCloseTo(gainDb[1], 9);
  expect(mean(gainDb, (value) => value)).toBeCloseTo(0, 1);
  expect(Math.sqrt(mean(gainDb, (value) => value ** 2))).toBeCloseTo(8, 1);
  expect(Math.abs(mean(gainDb, (value, i) => value * gainDb.at(i - 2))) / 64).toBeLessThan(0.01);
});
