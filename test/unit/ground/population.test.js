import { createDropSource } from '../../support/drops.js';
import { layGround } from '@core/formats/rasters';
import { rasterFileOf } from '@core/formats/rasters/file';
import { holdBlob } from '@core/model/blobs';
import { densityOf, peopleIn, populationWarnings } from '@core/scenario/population';
import { areaDemands, demandMbps } from '@core/scenario/traffic';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/cli.js';
import { asciiGrid, geoTiff, hgtTile } from '../../support/grids.js';
import { scenarioOf, site } from '../radio/support.js';

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const within = (...polygons) => scenarioOf({ sites: [site('s', 0, 0)], boundary: { polygons } });
const square = within({ points: box(-1000, -1000, 1000, 1000) });
/** Samples of 100 m, with their edges on multiples of that. */
const GRID = { west: -2950, north: 2950, step: 100, side: 60 };
const gridOf = (peopleAt, grid = GRID, name = 'a.asc') =>
  rasterFileOf(name, Buffer.from(asciiGrid(grid, peopleAt)));

async function peopled(base, files, request = { crs: 'local' }) {
  const { scenario, blobs } = await layGround(base, { population: files, ...request });
  for (const bytes of blobs.values()) holdBlob(bytes);
  return scenario;
}

test('the sum counts parts of samples, leaves out holes, counts overlaps once, and follows the boundary', async () => {
  const scenario = await peopled(square, [gridOf(() => 2)]);
  expect(peopleIn(scenario)).toBeCloseTo(800, 1);
  expect(densityOf(scenario.population)(0, 0)).toBeCloseTo(200);
  const { boundary } = within(
    { points: box(-1030, -1010, 970, 990), holes: [box(-510, -520, -10, -20)] },
    { points: box(470, -1010, 1470, 990) },
  );
  expect(peopleIn({ ...scenario, boundary }) / (200 * (5 - 0.25))).toBeCloseTo(1, 2);
  const wide = { ...scenario, boundary: within({ points: box(0, 0, 6000, 1000) }).boundary };
  expect(populationWarnings(wide)).toEqual([expect.stringMatching(/^50% of the boundary lies beyond/)]);
});

test('thousandths and crowds are kept, and negative samples are empty', async () => {
  expect(peopleIn(await peopled(square, [gridOf(() => 0.003)]))).toBeCloseTo(1.2, 1);
  const crowd = gridOf((x, y) => (x === 50 && y === 50 ? 90_000 : -200));
  expect(peopleIn(await peopled(square, [crowd]))).toBeCloseTo(90_000, 0);
});

test('files on different grids keep their sums', async () => {
  const coarse = gridOf(() => 9, { west: -2870, north: 2910, step: 300, side: 20 }, 'b.asc');
  const scenario = await peopled(square, [coarse, gridOf((x) => (x < 0 ? 5 : -9999))]);
  expect(peopleIn(scenario) / (2 * 500 + 2 * 100)).toBeCloseTo(1, 2);
});

test('users are drawn inside the boundary in proportion to density, with the subscribers’ traffic', async () => {
  const base = within({ points: box(-1050, -1000, 1050, 1000) });
  const laid = await peopled(base, [gridOf((x) => (x < 0 ? 300 : 100))]);
  const scenario = {
    ...laid,
    traffic: { gbPerMonth: 10, busyHourShare: 0.075, growthPerYear: 0, subscriberShare: 0.5, rateMbps: 0.5 },
  };
  expect(areaDemands(scenario)[0].subscribers).toBeCloseTo(42_000, -1);
  expect(demandMbps(scenario) / 42_000).toBeCloseTo(0.0556, 4);
  const users = createDropSource(scenario).users(1, 0);
  const share = (test) => users.filter(test).length / users.length;
  expect(
    share(({ xM, yM }) => Math.abs(xM) <= 1050 && Math.abs(yM) <= 1000 && Math.hypot(xM, yM) >= 35),
  ).toBe(1);
  expect(Math.abs(share(({ xM }) => xM < 0) - 0.75)).toBeLessThan(0.02);
  expect(Math.abs(share(({ xM }) => Math.abs(xM) > 1000) - 1 / 21)).toBeLessThan(0.01);
});

const onEarth = { ...square, origin: { latitudeDeg: 44.5, longitudeDeg: -71.5 } };
const inDegrees = (name, valueAt, west = -71.52) =>
  rasterFileOf(
    name,
    geoTiff({ west, north: 44.52, step: 0.001, side: 41 }, valueAt, {
      GTModelTypeGeoKey: 2,
      GeographicTypeGeoKey: 4326,
    }),
  );
const hills = (lon, lat) => 600.5 + 2000 * (lon + 71.5) + 900 * (lat - 44.5);

test.each([
  ['an SRTM tile', rasterFileOf('N44W072.hgt', hgtTile(-72, 44, hills)), /holds heights, not people/],
  ['a terrain', inDegrees('a.tif', hills), /holds heights, not people/],
  ['people elsewhere', inDegrees('a.tif', () => 3, -60), /no population inside the boundary.*away/],
  ['nobody', inDegrees('a.tif', () => 0), /no population inside the boundary/],
])('%s is refused', async (_, file, message) => {
  await expect(peopled(onEarth, [file], {})).rejects.toThrow(message);
});

test('a file that comes without a word is told by its name or its roughness', async () => {
  const villages = (lon, lat) => (Math.round(1000 * (lon + 3 * lat)) % 4 === 0 ? 41.5 : 0);
  for (const file of [inDegrees('usa_ppp_2020.tif', () => 3.5), inDegrees('a.tif', villages)]) {
    const { scenario } = await layGround(onEarth, { unsorted: [file] });
    expect([scenario.population.source, scenario.ground, scenario.radio]).toEqual([
      file.name,
      undefined,
      onEarth.radio,
    ]);
  }
});

const BELGIUM = join(ROOT, '../shared/public/population/ghs-pop-belgium-1km-mollweide.tif');

test.skipIf(!existsSync(BELGIUM))('GHS-POP in Mollweide has its published sum', async () => {
  const base = {
    ...within({ points: box(-2e5, -2e5, 2e5, 2e5) }),
    origin: { latitudeDeg: 50.5, longitudeDeg: 4.5 },
  };
  const scenario = await peopled(base, [rasterFileOf('ghs.tif', readFileSync(BELGIUM))], {});
  expect(peopleIn(scenario) / 20_602_095.7).toBeCloseTo(1, 5);
});
