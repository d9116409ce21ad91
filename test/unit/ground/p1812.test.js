import { P1812 } from '@core/channel/path-loss/p1812/loss';
import { Profile, ZONE } from '@core/ground/profile';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../support/cli.js';
import { times } from '../radio/support.js';

const PUBLIC = join(ROOT, '../shared/public/p1812');
const USUAL = { timePercent: 50, deltaN: 45, n0: 325, polarisation: 'vertical' };

/** Each point is [distance in km, ground, clutter, zone]. */
function profileOf(points) {
  const profile = new Profile();
  profile.points = points.length;
  profile.hasZones = points.some((point) => point[3] !== undefined);
  profile.hasClutter = points.some((point) => point[2] > 0);
  points.forEach(([distanceKm, groundM, clutterM = 0, zone], index) => {
    profile.zones[index] = zone;
    profile.distanceM[index] = 1000 * distanceKm;
    profile.groundM[index] = groundM;
    profile.clutterM[index] = clutterM;
  });
  return profile;
}

const evenProfile = (lengthKm, steps, pointAt) =>
  profileOf(times(steps + 1, (index) => [(lengthKm * index) / steps, ...pointAt(index)]));

const lossDb = (conditions, profile, mastM, userM) =>
  new P1812({ ...USUAL, ...conditions }).lossDb(profile, mastM, userM, 45);

const freeSpaceDb = (carrierGHz, km) => 92.4 + 20 * Math.log10(carrierGHz * km);

/** Halfway along the profile, on the great circle from the transmitter to the receiver. */
function centreLatitudeDeg(ends, lengthKm) {
  const [latT, lonT, latR, lonR] = ends.map((degrees) => (degrees * Math.PI) / 180);
  const { sin, cos } = Math;
  const bearing = Math.atan2(
    cos(latR) * sin(lonR - lonT),
    cos(latT) * sin(latR) - sin(latT) * cos(latR) * cos(lonR - lonT),
  );
  const arc = lengthKm / (2 * 6371);
  return (Math.asin(sin(latT) * cos(arc) + cos(latT) * sin(arc) * cos(bearing)) * 180) / Math.PI;
}

describe('known answers', () => {
  test('a clear path between high antennas loses what free space does', () => {
    const level = evenProfile(2, 40, () => [0]);
    expect(lossDb({ carrierGHz: 2 }, level, 100, 100)).toBeCloseTo(freeSpaceDb(2, 2), 4);
  });

  test('a knife edge that just touches the line of sight adds 6.03 dB, and Bullington’s 6.37 dB to that', () => {
    // Midway along 2 km the Earth bulges by 500 / ae m, with ae = 6371 · 157 / 112 km.
    const edgeM = 100 - (500 * 112) / (6371 * 157);
    const profile = evenProfile(2, 40, (index) => [index === 20 ? edgeM : 0]);
    expect(lossDb({ carrierGHz: 2 }, profile, 100, 100) - freeSpaceDb(2, 2)).toBeCloseTo(6.033 + 6.366, 2);
  });

  test('a wall of clutter diffracts as ground of that height would, by ν = h √(2 d / (λ d₁ d₂))', () => {
    const nu = (30 + (500 * 0.5 * 1.5 * 112) / (6371 * 157)) * Math.sqrt((2 * 2000) / (0.1499 * 500 * 1500));
    const edgeDb = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
    const expectedDb = freeSpaceDb(2, 2) + edgeDb + (1 - Math.exp(-edgeDb / 6)) * 10.04;
    const profile = evenProfile(2, 40, (index) => [0, index === 10 ? 130 : 0]);
    expect(lossDb({ carrierGHz: 2 }, profile, 100, 100)).toBeCloseTo(expectedDb, 1);
  });

  test('far beyond the horizon only troposcatter is left', () => {
    const earthKm = (6371 * 157) / 112;
    const angle = (1000 * 400) / earthKm - 2 * Math.sqrt((2000 * 10) / earthKm);
    const expectedDb = 190.1 + 25 * Math.log10(2) + 20 * Math.log10(400) + 0.573 * angle - 0.15 * 325;
    expect(
      lossDb(
        { carrierGHz: 2 },
        evenProfile(400, 4000, () => [0]),
        10,
        10,
      ),
    ).toBeCloseTo(expectedDb, 1);
  });

  const hills = (index) => [200 + 150 * Math.sin(index / 7) * Math.cos(index / 23), index % 5 ? 0 : 12];

  test.each([50, 10, 1])(
    'for %i per cent of the time, a path loses the same in both directions',
    (timePercent) => {
      const there = lossDb({ carrierGHz: 0.8, timePercent }, evenProfile(30, 300, hills), 40, 2);
      const reversed = evenProfile(30, 300, (index) => hills(300 - index));
      expect(lossDb({ carrierGHz: 0.8, timePercent }, reversed, 2, 40)).toBeCloseTo(there, 6);
    },
  );

  test('ducts over the sea carry a signal far beyond the horizon for a small share of the time', () => {
    const [sea, land] = [ZONE.sea, ZONE.inland].map((zone) => evenProfile(150, 300, () => [0, 0, zone]));
    const [median, rare] = [50, 1].map((timePercent) => lossDb({ carrierGHz: 2, timePercent }, sea, 20, 20));
    expect(median - rare).toBeGreaterThan(40);
    expect(rare).toBeLessThan(lossDb({ carrierGHz: 2, timePercent: 1 }, land, 20, 20));
  });
});

function officialCases(file) {
  const lines = readFileSync(join(PUBLIC, 'validation_profiles', file), 'latin1').split(/\r?\n/);
  const rows = lines.map((line) => line.split(','));
  const find = (start) => rows.findIndex(([first]) => first.startsWith(start));
  const value = (start) => Number(rows[find(start)][1]);
  const first = find('Number of Points') + 1;
  const points = rows
    .slice(first, first + value('Number of Points'))
    .map(([km, groundM, , clutterM, zone]) => [km, groundM, clutterM, zone].map(Number));
  const ends = ['Tx LAT', 'Tx LON', 'Rx LAT', 'Rx LON'].map(value);
  return rows.slice(find('{Begin of Measurements') + 1, find('{End of Measurements')).map((row) => {
    const model = new P1812({
      carrierGHz: row[0] / 1000,
      timePercent: +row[14],
      deltaN: value('Average annual values dN'),
      n0: value('Average annual sea-level'),
      polarisation: +row[4] === 1 ? 'horizontal' : 'vertical',
    });
    return (
      model.lossDb(profileOf(points), +row[1], +row[3], centreLatitudeDeg(ends, points.at(-1)[0])) - row[17]
    );
  });
}

describe.skipIf(!existsSync(PUBLIC))('conformance', () => {
  const worst = (errorsDb) => Math.max(...errorsDb.map(Math.abs));

  test('the 63 official cases, within 0.001 dB', () => {
    const errorsDb = readdirSync(join(PUBLIC, 'validation_profiles')).flatMap(officialCases);
    expect(errorsDb).toHaveLength(63);
    expect(worst(errorsDb)).toBeLessThan(0.001);
  });

  test('the 300 cellular cases, within 0.001 dB', () => {
    const cases = JSON.parse(readFileSync(join(PUBLIC, 'cellular_cases_generated.json'), 'utf8'));
    const errorsDb = cases.map(
      ({ fGHz, p, htg, hrg, pol, latT, lonT, latR, lonR, DN, N0, h, R, stepKm, Lb }) => {
        const polarisation = pol === 1 ? 'horizontal' : 'vertical';
        const model = new P1812({ carrierGHz: fGHz, timePercent: p, deltaN: DN, n0: N0, polarisation });
        const profile = profileOf(h.map((groundM, index) => [index * stepKm, groundM, R[index]]));
        const latitudeDeg = centreLatitudeDeg([latT, lonT, latR, lonR], (h.length - 1) * stepKm);
        return model.lossDb(profile, htg, hrg, latitudeDeg) - Lb;
      },
    );
    expect(errorsDb).toHaveLength(300);
    expect(worst(errorsDb)).toBeLessThan(0.001);
  });
});
